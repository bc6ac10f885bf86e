using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FrameFarm.Limits;
using FrameFarm.Stories;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace FrameFarm.Compiling.Data;

/// <summary>Reads YAML 1.2, with anchors and merge keys, into data that know their line and column.</summary>
internal sealed partial class YamlReader
{
    private readonly Dictionary<AnchorName, Datum> _anchors = [];

    /// <summary>Where the brackets start that are being read.</summary>
    private readonly Stack<int> _brackets = [];
    private readonly Parser _events;
    private readonly string _yaml;
    private readonly string _file;
    private readonly Budget _budget;
    private int _count;
    private long _lettersCopied;

    private YamlReader(string yaml, string file, Budget budget)
    {
        _events = new Parser(new StringReader(yaml));
        _yaml = yaml;
        _file = file;
        _budget = budget;
    }

    /// <param name="yaml">Valid UTF-8.</param>
    public static Datum Read(ReadOnlySpan<byte> yaml, string file, Budget budget) =>
        new YamlReader(Encoding.UTF8.GetString(yaml), file, budget).ReadWhole();

    /// <summary>A scalar in quotes or with a tag is text. Any other is read by YAML's core schema.</summary>
    private static object? Resolve(Scalar scalar)
    {
        if (scalar.Style != ScalarStyle.Plain || !scalar.Tag.IsEmpty)
        {
            return scalar.Value;
        }

        return scalar.Value switch
        {
            "" or "~" or "null" or "Null" or "NULL" => null,
            "true" or "True" or "TRUE" => true,
            "false" or "False" or "FALSE" => false,
            var text => NumberOrText(text),
        };
    }

    private static object NumberOrText(string text)
    {
        var number = Number().IsMatch(text) ? double.Parse(text, CultureInfo.InvariantCulture) : double.NaN;
        return double.IsFinite(number) ? number : text;
    }

    /// <summary>Variables travel as JSON, where a point needs a digit on each side.</summary>
    private static bool IsJsonNumber(string text) =>
        text.Split('.') is [_] or [[.., >= '0' and <= '9'], [>= '0' and <= '9', ..]];

    // A leading plus is kept as text, where it means "relative", and so is a leading zero, as in a postcode.
    [GeneratedRegex(@"^-?((0|[1-9][0-9]*)(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?$")]
    private static partial Regex Number();

    [GeneratedRegex(@"^ *\t", RegexOptions.Multiline)]
    private static partial Regex TabInIndent();

    /// <summary>Only at the top level, since indented lines may be those of a text.</summary>
    [GeneratedRegex(@"^(\w+:|-)?\u00A0", RegexOptions.Multiline)]
    private static partial Regex NoBreakSpaceInSyntax();

    /// <summary>The last character of a match that starts a line.</summary>
    private Mark MarkAt(Match match) =>
        new(match.Index, _yaml.AsSpan(0, match.Index).Count('\n') + 1, match.Length);

    private Mark MarkAt(int index)
    {
        var before = _yaml.AsSpan(0, index);
        return new Mark(index, before.Count('\n') + 1, index - before.LastIndexOf('\n'));
    }

    private Datum ReadWhole()
    {
        if (NoBreakSpaceInSyntax().Match(_yaml) is { Success: true } space)
        {
            throw ErrorAt(
                MarkAt(space),
                "This is a no-break space, as text copied from a web page has. Type a plain one."
            );
        }

        try
        {
            _events.Consume<StreamStart>();
            if (!_events.TryConsume<DocumentStart>(out _))
            {
                throw new StoryException(new Diagnostic(_file, "The file is empty."));
            }

            var root = ReadValue(depth: 0);
            _events.Consume<DocumentEnd>();
            return _events.Accept<DocumentStart>(out var second)
                ? throw ErrorAt(second.Start, "A second document starts here. Keep one to a file.")
                : root;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            throw Explain(error);
        }
    }

    private StoryException Explain(Exception error)
    {
        var mark = MarkOf(error);
        if (YamlSlips.HashInBrackets().Match(_yaml) is { Success: true } hash && hash.Index <= mark.Index)
        {
            return ErrorAt(
                MarkAt(hash),
                "This # starts a comment. Put quotes round a value that starts with #."
            );
        }

        var read = (int)(_events.Current?.End.Index ?? 0);
        var failed = mark.Index > read ? (int)mark.Index : _yaml.Length;
        if (UnclosedBrackets.Find(_yaml, read, failed, _brackets) is { } bracket)
        {
            var (opener, closer) = _yaml[bracket] == '{' ? ('{', '}') : ('[', ']');
            return ErrorAt(
                MarkAt(bracket),
                $"This is not valid YAML: this {opener} is never closed. End it with {closer}, "
                    + "or put quotes round the value if it is text."
            );
        }

        var mayBeEscape =
            error.Message.Contains("quoted scalar", StringComparison.Ordinal) && _yaml.Contains('\\');
        var advice = mayBeEscape
            ? "In double quotes a backslash starts an escape, "
                + "so write a path with / or in single quotes. Close each quote."
            : "Indent with spaces, close each bracket, "
                + "and put quotes round text that has \": \" or \" #\" in it or starts with one of { [ * & % @.";
        var cause = error is YamlException ? $": {error.Message.TrimEnd('.')}" : "";
        return ErrorAt(mark, $"This is not valid YAML{cause}. {advice}");
    }

    private Mark MarkOf(Exception error)
    {
        var blamesTab = error.Message.Contains(" tab ", StringComparison.Ordinal);
        if (blamesTab && TabInIndent().Match(_yaml) is { Success: true } tab)
        {
            return MarkAt(tab);
        }

        // The parser blames some faults on the start of the file, but none is earlier than what it has read.
        var read = _events.Current?.End ?? Mark.Empty;
        var blamed = (error as YamlException)?.End ?? Mark.Empty;
        return blamed.Index >= read.Index ? blamed : read;
    }

    /// <param name="field">The name that the value stands under, if any.</param>
    private Datum ReadValue(int depth, string? field = null)
    {
        var start = _events.Consume<ParsingEvent>();
        if (start is AnchorAlias alias)
        {
            return Copy(AnchorOf(alias), depth);
        }

        Count(At(start.Start, null), depth);
        var isInBrackets = UnclosedBrackets.IsOpening(start);
        if (isInBrackets)
        {
            _brackets.Push((int)start.Start.Index);
        }

        var content = start switch
        {
            MappingStart mapping => ReadFields(depth + 1, mapping.Style == MappingStyle.Flow),
            SequenceStart => ReadItems(depth + 1),
            _ => Resolve((Scalar)start),
        };
        if (isInBrackets)
        {
            _brackets.Pop();
        }

        var datum = At(start.Start, content, start as Scalar);
        var isUnquoted = start is Scalar { Style: ScalarStyle.Plain };
        if (isUnquoted && content is string text && YamlSlips.IsCutShort(field, text, TextAfter(start)))
        {
            throw ErrorAt(start.End, YamlSlips.HashAdvice);
        }

        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            _anchors[anchored.Anchor] = datum;
        }

        return datum;
    }

    private Datum AnchorOf(AnchorAlias alias) =>
        _anchors.GetValueOrDefault(alias.Value)
        ?? throw ErrorAt(
            alias.Start,
            $"No anchor &{alias.Value} comes before this. If the * is text, put quotes round it."
        );

    private List<Datum> ReadItems(int depth)
    {
        var items = new List<Datum>();
        while (!_events.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadValue(depth));
        }

        return items;
    }

    private OrderedDictionary<string, Datum> ReadFields(int depth, bool isInBraces)
    {
        var fields = new OrderedDictionary<string, Datum>();
        while (!_events.TryConsume<MappingEnd>(out _))
        {
            if (!_events.TryConsume<Scalar>(out var name))
            {
                throw ErrorAt(
                    _events.Current!.Start,
                    "A field's name must be text. If this is a {{variable}}, put quotes round the whole value."
                );
            }

            if (isInBraces && TextAfter(name).TrimStart() is [',' or '}', ..])
            {
                CheckLoneName(name, isFirst: fields.Count == 0);
            }

            var value = ReadValue(depth, name.Value);
            value.NamePlace = ((int)name.Start.Line, (int)name.Start.Column);
            if (!fields.TryAdd(name.Value, value))
            {
                throw value.ErrorAtName($"The field \"{name.Value}\" is given twice. Remove one.");
            }
        }

        // The merge key, https://yaml.org/type/merge.html: own fields win, and then those of the earlier
        // source.
        if (fields.Remove("<<", out var merged))
        {
            foreach (var (name, value) in merged.OneOrMany.SelectMany(source => source.Fields))
            {
                fields.TryAdd(name, value);
            }
        }

        return fields;
    }

    /// <summary>
    /// YAML allows a name with no value inside braces, but in a story it is most likely a slip.
    /// </summary>
    private void CheckLoneName(Scalar name, bool isFirst)
    {
        if (name.Value.Split(':', 2) is [var key, var rest] && key.All(char.IsAsciiLetter))
        {
            throw ErrorAt(name.Start, $"YAML needs a space after the colon. Write {key}: {rest}");
        }

        if (!isFirst)
        {
            throw ErrorAt(
                name.Start,
                $"\"{name.Value}\" stands alone, since a comma ends a value inside {{ }}. "
                    + "Put quotes round a value that has a comma in it."
            );
        }
    }

    /// <summary>A datum knows its one parent, so an alias cannot share that of its anchor.</summary>
    private Datum Copy(Datum original, int depth)
    {
        Count(original, depth);
        var content = original.Content;
        if (original.IsList)
        {
            content = original.Items.Select(item => Copy(item, depth + 1)).ToList();
        }
        else if (original.IsObject)
        {
            var fields = original.Fields.Select(field =>
                KeyValuePair.Create(field.Key, Copy(field.Value, depth + 1))
            );
            content = new OrderedDictionary<string, Datum>(fields);
        }

        var copy = original.Derive(content);
        copy.NamePlace = original.NamePlace;
        return copy;
    }

    /// <summary>Aliases of aliases multiply, so a few lines could otherwise fill the memory.</summary>
    private void Count(Datum place, int depth)
    {
        _lettersCopied += (place.Content as string)?.Length ?? 0;
        if (_lettersCopied > _budget.Limits[Limit.StorySize])
        {
            throw place.Past(_budget.Limits, Limit.StorySize);
        }

        if (DataLimits.Passed(_budget, depth, ++_count) is { } limit)
        {
            throw place.Past(_budget.Limits, limit);
        }
    }

    private Datum At(Mark mark, object? content, Scalar? scalar = null) =>
        new(content, _file, (int)mark.Line, (int)mark.Column)
        {
            Digits = content is double && IsJsonNumber(scalar!.Value) ? scalar.Value : null,
            Written = content is string text && text.AsSpan().ContainsAny("<{\n") ? AsWritten(scalar!) : null,
        };

    private WrittenScalar AsWritten(Scalar scalar)
    {
        var quote = scalar.Style switch
        {
            ScalarStyle.SingleQuoted => '\'',
            ScalarStyle.DoubleQuoted => '"',
            _ => default,
        };
        return new WrittenScalar(_yaml[(int)scalar.Start.Index..(int)scalar.End.Index], quote);
    }

    private StoryException ErrorAt(Mark mark, string message) => At(mark, null).Error(message);

    private ReadOnlySpan<char> TextAfter(ParsingEvent read) => _yaml.AsSpan((int)read.End.Index);
}
