using System.Globalization;
using System.Text;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Limits;

namespace FrameFarm.Native.Templates;

/// <summary>
/// Fills Mustache templates from a story's variables. Unlike in plain Mustache, a variable that is missing is
/// an error.
/// </summary>
/// <param name="escape">What <c>{{name}}</c> goes through, and <c>{{{name}}}</c> does not.</param>
internal sealed class Mustache(
    Scope scope,
    Registry<ExpressionFunction> functions,
    Func<string, string> escape
)
{
    /// <summary>What writing a part counts for against the limit on a story's size.</summary>
    private const int LettersPerPart = 8;

    private readonly StringBuilder _text = new();

    /// <summary>The open sections' values, each with its index if it is an item of a list.</summary>
    private readonly Stack<(Value Item, int? Index)> _sections = [];
    private readonly HashSet<string> _checked = [];
    private readonly Dictionary<string, Func<Scope, Value>> _parsed = [];
    private readonly Budget _budget = scope.Budget;
    private long _work;

    /// <summary>The offset of the part that is being written.</summary>
    private int _at;

    /// <summary>Is told of a section whose name looks misspelt, and of its offset.</summary>
    public Action<string, int>? Warn { get; init; }

    public TemplateTrace? Trace { get; init; }

    /// <exception cref="AnimationException">The template is broken, or a variable is missing.</exception>
    public string Fill(string template) =>
        HasTags(template) ? Fill(TemplateParser.Parse(template, _budget)) : template;

    /// <summary>
    /// The same, but a tag that stands alone gives its value as it is, so a list stays a list.
    /// </summary>
    public Value Evaluate(string template)
    {
        if (!HasTags(template))
        {
            return template;
        }

        var parts = TemplateParser.Parse(template, _budget);
        return parts is [TemplatePart.Insertion alone] ? ValueOf(alone) : Fill(parts);
    }

    /// <summary>Leaves nothing that could end a tag or an attribute, even one without quotes.</summary>
    /// <remarks>
    /// A style element decodes no entities, so the signs in lengths and colours, which can end nothing, stay.
    /// </remarks>
    public static string EscapeHtml(string text) => string.Concat(text.Select(EscapeLetter));

    private static string EscapeLetter(char letter)
    {
        var isHarmless =
            !char.IsAscii(letter) || char.IsAsciiLetterOrDigit(letter) || letter is '.' or '#' or '%' or '-';
        return isHarmless
            ? letter.ToString()
            : string.Create(CultureInfo.InvariantCulture, $"&#{(int)letter};");
    }

    private static bool HasTags(string template) => template.Contains("{{", StringComparison.Ordinal);

    private string Fill(List<TemplatePart> parts)
    {
        _text.Clear();
        try
        {
            Write(parts);
        }
        catch (AnimationException error)
        {
            error.Offset = _at;
            throw;
        }

        return _text.ToString();
    }

    private void Write(List<TemplatePart> parts)
    {
        // Sections that write nothing still take time, so parts count too.
        _work += (parts.Count + 1) * LettersPerPart;
        _budget.Limits.CheckSoFar(Limit.StorySize, _work);
        foreach (var part in parts)
        {
            _budget.Limits.CheckSoFar(Limit.StorySize, _text.Length);
            _budget.Check();
            _at = part.Start;
            switch (part)
            {
                case TemplatePart.Literal literal:
                    Append(literal.Text, part);
                    break;
                case TemplatePart.Insertion insertion:
                    var text = ValueOf(insertion).ToString();
                    Append(insertion.IsEscaped ? escape(text) : text, part);
                    break;
                case TemplatePart.Section { IsInverted: false } section:
                    WriteSection(section);
                    break;
                case TemplatePart.Section inverted when !Truth.Of(FindSection(inverted.Name)):
                    Write(inverted.Parts);
                    break;
                case TemplatePart.Partial:
                    throw new AnimationException(
                        "Partials, {{> name}}, are not supported. Keep a scene in a file of its own instead."
                    );
            }
        }
    }

    private void Append(string text, TemplatePart part)
    {
        if (text.Length > 0)
        {
            Trace?.Add(_text.Length, part.Start, isLiteral: part is TemplatePart.Literal);
            _text.Append(text);
        }
    }

    private void WriteSection(TemplatePart.Section section)
    {
        var value = FindSection(section.Name);
        if (value is ListValue(var items))
        {
            foreach (var (index, item) in items.Index())
            {
                WriteWith(item, index);
            }
        }
        else if (Truth.Of(value))
        {
            WriteWith(value!, index: null);
        }

        void WriteWith(Value item, int? index)
        {
            _sections.Push((item, index));
            Write(section.Parts);
            _sections.Pop();
        }
    }

    private Value ValueOf(TemplatePart.Insertion insertion)
    {
        var source = insertion.Source;
        if (!insertion.IsExpression)
        {
            return Find(source) ?? throw Missing(source);
        }

        if (!_parsed.TryGetValue(source, out var formula))
        {
            formula = new ExpressionParser(source, functions, _budget, Find).Parse();
            _parsed[source] = formula;
        }

        var value = formula(scope);
        return value is NumberValue { Typed: null, Number: var number }
            ? JsNumber.WithoutNoise(number)
            : value;
    }

    private Value? Find(string name)
    {
        if (name == ".")
        {
            return _sections.FirstOrDefault().Item;
        }

        // The innermost section that has the name hides the outer ones, and the story's variables.
        var parts = name.Split('.');
        var inSections = SectionObjects().Select(section => section.Fields.GetValueOrDefault(parts[0]));
        var first = inSections.FirstOrDefault(found => found is not null)
            ?? scope.Find(parts[0])
            ?? OfInnermostList(parts[0]);
        return FieldPath.Follow(first, parts.AsSpan(1));
    }

    private IEnumerable<ObjectValue> SectionObjects() =>
        _sections.Select(section => section.Item).OfType<ObjectValue>();

    /// <summary>A variable may hide <c>item</c> and <c>index</c>, but none is called <c>@index</c>.</summary>
    private Value? OfInnermostList(string name) =>
        (name, _sections.FirstOrDefault(section => section.Index is not null)) switch
        {
            ("item", var list) => list.Item,
            ("index" or "@index", { Index: { } index }) => new NumberValue(index),
            _ => null,
        };

    private Value? FindSection(string name)
    {
        var value = Find(name);
        var first = name.Split('.')[0];
        if (
            value is null
            && _checked.Add(first)
            && Find(first) is null
            && Spelling.Nearest(first, Names()) is { } nearest
        )
        {
            Warn?.Invoke(
                $"There is no variable \"{first}\", so its section counts as empty. Did you mean \"{nearest}\"?",
                _at
            );
        }

        return value;
    }

    private IEnumerable<string> Names() =>
        SectionObjects().SelectMany(section => section.Fields.Keys).Concat(scope.Names);

    private AnimationException Missing(string name)
    {
        var advice = name.Any(letter => letter is '(' or '[' or '+' or '*' or '/')
            ? "To work out an expression, start the tag with =."
            : FieldPath.Advice(name, Find, Names()) ?? $"Set it in \"vars\", or with --var {name}=...";
        return new AnimationException($"The template needs the variable \"{name}\". {advice}")
        {
            Variable = name.Split('.')[0],
        };
    }
}
