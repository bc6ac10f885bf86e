using System.Collections.Immutable;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Playback;
using FrameFarm.Stories;

namespace FrameFarm.Compiling.Data;

/// <summary>
/// A piece of a story's data that knows where it is written. Asking it for the wrong kind throws an error
/// that says so.
/// </summary>
internal sealed class Datum : IPlace
{
    private readonly string _file;
    private readonly int _line;
    private readonly int _column;
    private Datum? _parent;
    private string? _name;
    private int _index;

    /// <param name="content">
    /// Null, a bool, a double, a string, a list of data, an ordered dictionary of them, or a target that code
    /// has selected.
    /// </param>
    public Datum(object? content, string file, int line = 0, int column = 0)
    {
        Content = content;
        _file = file;
        _line = line;
        _column = column;
        if (content is List<Datum> items)
        {
            for (var index = 0; index < items.Count; index++)
            {
                items[index]._parent = this;
                items[index]._index = index;
            }
        }
        else if (content is OrderedDictionary<string, Datum> fields)
        {
            foreach (var (name, child) in fields)
            {
                child._parent = this;
                child._name = name;
            }
        }
    }

    public object? Content { get; }

    /// <summary>Where the name of this field is written.</summary>
    public (int Line, int Column)? NamePlace { get; set; }

    /// <summary>How a number is written in the file.</summary>
    public string? Digits { get; init; }

    /// <summary>How a text is written in the file, if it may be markup, CSS or a template.</summary>
    public WrittenScalar? Written { get; init; }

    public FilePlace Place => new(_file, _line, _column);

    public TextState State { get; private init; }

    /// <summary>The names of the fields that have been looked for, if they are being noted.</summary>
    public HashSet<string>? Asked { get; private set; }

    public string File => _file;

    public bool IsList => Content is List<Datum>;

    public bool IsObject => Content is OrderedDictionary<string, Datum>;

    public IReadOnlyList<Datum> Items => Content as List<Datum> ?? throw Mismatch("a list, [...]");

    public IReadOnlyList<Datum> AtLeastOneItem =>
        Items is { Count: > 0 } items ? items : throw Error("The list is empty. Give it at least one item.");

    /// <summary>The items of a list; anything else stands for a list of itself.</summary>
    public IReadOnlyList<Datum> OneOrMany => IsList ? Items : [this];

    public IReadOnlyDictionary<string, Datum> Fields =>
        Content as OrderedDictionary<string, Datum> ?? throw Mismatch("an object, {...}");

    /// <summary>A number stands for its digits, and any settled value for what it prints as.</summary>
    public string Text =>
        Content switch
        {
            string text => text,
            _ when State == TextState.Settled => ToValue(asTyped: true).ToString(),
            double number => JsNumber.Format(number),
            _ => throw Mismatch("text in quotes"),
        };

    /// <summary>Text that holds just a number stands for it.</summary>
    public double Number =>
        Content switch
        {
            double number => number,
            string text when JsNumber.IsNumber(text, out var number) => number,
            _ => throw Mismatch("a number"),
        };

    /// <summary>Values have no booleans, so a settled one counts as a condition does.</summary>
    public bool Flag =>
        Content as bool?
        ?? (State == TextState.Settled ? Truth.Of(ToValue()) : throw Mismatch("true or false"));

    /// <summary>The way here from the root, as in <c>scenes[0].steps</c>.</summary>
    private string Path
    {
        get
        {
            if (_parent is null)
            {
                return "";
            }

            if (_name is null)
            {
                return $"{_parent.Path}[{_index}]";
            }

            return _parent._parent is null ? _name : $"{_parent.Path}.{_name}";
        }
    }

    /// <summary>A field of this object, unless it is absent or null.</summary>
    public Datum? this[string name]
    {
        get
        {
            Asked?.Add(name);
            return Fields.GetValueOrDefault(name) is { Content: not null } child ? child : null;
        }
    }

    /// <summary>
    /// An element's attribute as a story's data, so that it is read, and blamed, as any other.
    /// </summary>
    public static Datum At(NamedPlace place, object content)
    {
        var said = place.Diagnose(message: "");
        return new Datum(content, said.File, said.Line, said.Column)
        {
            _parent = new Datum(null, said.File),
            _name = said.Path,
            State = TextState.Filled,
        };
    }

    /// <summary>Starts <see cref="Asked"/> for this object and those in its fields.</summary>
    public void NoteWhatIsAsked()
    {
        if (IsObject)
        {
            Asked ??= [];
            foreach (var field in Fields.Values)
            {
                field.NoteWhatIsAsked();
            }
        }
    }

    /// <summary>The fields of a field that is an object, or none if it is absent.</summary>
    public IEnumerable<KeyValuePair<string, Datum>> FieldsOf(string name) =>
        this[name]?.Fields ?? Enumerable.Empty<KeyValuePair<string, Datum>>();

    public Datum Required(string name)
    {
        if (this[name] is { } given)
        {
            return given;
        }

        if (Fields.TryGetValue(name, out var empty))
        {
            throw empty.Empty();
        }

        var advice = Spelling.Nearest(name, Fields.Keys) is { } misspelt
            ? $"Is \"{misspelt}\" meant to be it?"
            : "Add it.";
        throw Error($"The field \"{name}\" is missing. {advice}");
    }

    /// <summary>Refuses any field but these.</summary>
    /// <param name="kind">What the object is, such as "a scene".</param>
    public void AllowOnly(IReadOnlyCollection<string> names, string kind)
    {
        foreach (var (name, child) in Fields)
        {
            if (!names.Contains(name))
            {
                throw child.ErrorAtName(
                    $"\"{name}\" is not a field of {kind}. {Spelling.Suggest(name, names)}"
                );
            }
        }
    }

    public int WholeNumber(int least, int most) => WholeNumber(Number, least, most);

    /// <summary>A whole number from 1 to a limit.</summary>
    public int WholeNumber(LimitSet limits, Limit limit)
    {
        Check(limits, limit, Number);
        return WholeNumber(1, (int)limits[limit]);
    }

    /// <summary>Blames this datum if an amount that follows from it is over a limit.</summary>
    public void Check(LimitSet limits, Limit limit, double amount)
    {
        // Written this way round, the test refuses NaN too.
        if (!(amount <= limits[limit]))
        {
            throw Past(limits, limit, amount);
        }
    }

    public StoryException Past(LimitSet limits, Limit limit, double? amount = null) =>
        Error(limits.Refusal(limit, amount).Message);

    /// <summary>Checks a number that was worked out from this datum.</summary>
    public int WholeNumber(double number, int least, int most) =>
        double.IsInteger(number) && number >= least && number <= most
            ? (int)number
            : throw Error(
                $"This must be a whole number from {least} to {most}, not {JsNumber.Format(number)}."
            );

    /// <summary>The index of the name that this datum gives, as the name itself or as its number.</summary>
    public int Choice(params string[] names)
    {
        var index = Content is double number
            ? WholeNumber(number, 0, names.Length - 1)
            : Array.IndexOf(names, Text);
        return index >= 0
            ? index
            : throw Error($"\"{Text}\" is not allowed here. {Spelling.Suggest(Text, names)}");
    }

    /// <summary>The data as an expression sees it. Nothing in it is evaluated.</summary>
    /// <param name="asTyped">
    /// Whether numbers are to print as they are written, as a price of 1.50 must.
    /// </param>
    public Value ToValue(bool asTyped = false) =>
        Content switch
        {
            bool flag => flag ? 1 : 0,
            double number => new NumberValue(number)
            {
                Typed = asTyped && Digits != JsNumber.Format(number) ? Digits : null,
            },
            string text => text,
            List<Datum> items => new ListValue([.. items.Select(item => item.ToValue(asTyped))]),
            null => throw Mismatch("a number, text, a list or an object"),
            _ => ToObject(asTyped),
        };

    /// <summary>Data that the story does not hold as such, and that is blamed on this place.</summary>
    public Datum Derive(object? content) => Derive(content, State);

    /// <param name="digits">How a number is to print, if not as JavaScript would have it.</param>
    public Datum Derive(object? content, TextState state, string? digits = null) =>
        new(content, _file, _line, _column)
        {
            State = state,
            _parent = _parent,
            _name = _name,
            _index = _index,
            Digits = digits ?? (Equals(content, Content) ? Digits : null),
            Written = ReferenceEquals(content, Content) ? Written : null,
        };

    /// <summary>The same field, to be blamed at a place inside its text.</summary>
    public Datum WrittenAt(FilePlace place) =>
        new(content: null, place.File, place.Line, place.Column)
        {
            _parent = _parent,
            _name = _name,
            _index = _index,
        };

    /// <summary>Makes paths start here, to spare messages the wrapping round a story.</summary>
    public Datum AsRoot()
    {
        _parent = null;
        return this;
    }

    public Diagnostic Diagnose(string message) => new(_file, _line, _column, Path, message);

    public StoryException Error(string message) => new(Diagnose(message));

    /// <summary>Blames this datum for a fault that does not know where it stands.</summary>
    public StoryException Error(Exception fault) =>
        new(Diagnose(fault.Message)) { Variable = (fault as AnimationException)?.Variable };

    public StoryException ErrorAtName(string message)
    {
        var (line, column) = NamePlace ?? (_line, _column);
        return new StoryException(Diagnose(message) with { Line = line, Column = column });
    }

    public StoryException Empty() =>
        ErrorAtName(
            _file.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
                ? "This is null. Give it a value."
                : "This has no value. In YAML, put quotes round text that starts with #."
        );

    /// <summary>
    /// Runs a step that may fail without knowing where it stands, and blames this datum if it does.
    /// </summary>
    public T Blaming<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is AnimationException or LimitException)
        {
            throw Error(error);
        }
    }

    public void Blaming(Action step) =>
        Blaming(() =>
        {
            step();
            return true;
        });

    public StoryException Mismatch(string wanted)
    {
        const int LongestQuote = 40;
        var found = Content switch
        {
            null => "null",
            bool flag => flag ? "true" : "false",
            double => Text,
            string text => $"\"{(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}\"",
            _ => IsList ? "a list" : "an object",
        };
        return Error($"This must be {wanted}, not {found}.");
    }

    private ObjectValue ToObject(bool asTyped)
    {
        var given = Fields.Where(field => field.Value.Content is not null);
        return new ObjectValue(
            given.ToImmutableDictionary(field => field.Key, field => field.Value.ToValue(asTyped))
        );
    }
}
