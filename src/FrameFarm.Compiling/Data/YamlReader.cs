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

    private static object? Resolve(Scalar scalar) =>
        scalar.Style != ScalarStyle.Plain || !scalar.Tag.IsEmpty
            ? scalar.Value
            : scalar.Value switch
            {
                "" or "~" or "null" or "Null" or "NULL" => null,
                "true" or "True" or "TRUE" => true,
                "false" or "False" or "FALSE" => false,
                var text
                    when Number().IsMatch(text)
                        && double.Parse(text, CultureInfo.InvariantCulture) is var number
                        && double.IsFinite(number) => number,
                var text => text,
            };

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

    private Datum ReadWhole()
    {
        if (NoBreakSpaceInSyntax().Match(_yaml) is { Success: true } space)
        {
            throw At(MarkAt(space), null)
                .Error("This is a no-break space, as text copied from a web page has. Type a plain one.");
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
                ? throw At(second.Start, null).Error("A second document starts here. Keep one to a file.")
                : root;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            // The parser blames some faults on the start of the file, and is then no earlier than what it has
            // read.
            var read = _events.Current?.End ?? Mark.Empty;
            var blamed = (error as YamlException)?.End ?? Mark.Empty;
            var tabbed = error.Message.Contains(" tab ", StringComparison.Ordinal)
                ? TabInIndent().Match(_yaml)
                : Match.Empty;
            var mark =
                tabbed.Success ? MarkAt(tabbed)
                : blamed.Index >= read.Index ? blamed
                : read;
            if (YamlSlips.HashInBrackets().Match(_yaml) is { Success: true } hash && hash.Index <= mark.Index)
            {
                throw At(MarkAt(hash), null)
                    .Error("This # starts a comment. Put quotes round a value that starts with #.");
            }

            var advice =
                error.Message.Contains("quoted scalar", StringComparison.Ordinal) && _yaml.Contains('\\')
                    ? "In double quotes a backslash starts an escape, "
                        + "so write a path with / or in single quotes. Close each quote."
                    : "Indent with spaces, close each bracket, "
                        + "and put quotes round text that has \": "
                        + "\" or \" #\" in it or starts with one of { [ * & % @.";
            throw At(mark, null).Error($"This is not valid YAML: {error.Message.TrimEnd('.')}. {advice}");
        }
    }

    private Datum ReadValue(int depth, string? field = null)
    {
        var start = _events.Consume<ParsingEvent>();
        if (start is AnchorAlias alias)
        {
            return Copy(
                _anchors.GetValueOrDefault(alias.Value)
                    ?? throw At(start.Start, null)
                        .Error(
                            $"No anchor &{alias.Value} comes before this. If the * is text, put quotes round it."
                        ),
                depth
            );
        }

        Count(At(start.Start, null), depth);
        var datum = At(
            start.Start,
            start switch
            {
                MappingStart mapping => ReadFields(depth + 1, mapping.Style == MappingStyle.Flow),
                SequenceStart => ReadItems(depth + 1),
                _ => Resolve((Scalar)start),
            },
            (start as Scalar)?.Value
        );
        if (
            start is Scalar { Style: ScalarStyle.Plain }
            && datum.Content is string text
            && YamlSlips.IsCutShort(field, text, _yaml.AsSpan((int)start.End.Index))
        )
        {
            throw At(start.End, null).Error(YamlSlips.HashAdvice);
        }

        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            _anchors[anchored.Anchor] = datum;
        }

        return datum;
    }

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
            var name = _events.TryConsume<Scalar>(out var scalar)
                ? scalar
                : throw At(_events.Current!.Start, null)
                    .Error(
                        "A field's name must be text. If this is a {{variable}}, put quotes round the whole value."
                    );
            var standsAlone = isInBraces && _yaml.AsSpan((int)name.End.Index).TrimStart() is [',' or '}', ..];
            if (standsAlone && name.Value.Split(':', 2) is [var key, var rest] && key.All(char.IsAsciiLetter))
            {
                throw At(name.Start, null).Error($"YAML needs a space after the colon. Write {key}: {rest}");
            }

            if (standsAlone && fields.Count > 0)
            {
                throw At(name.Start, null)
                    .Error(
                        $"\"{name.Value}\" stands alone, since a comma ends a value inside {{ }}. "
                            + "Put quotes round a value that has a comma in it."
                    );
            }

            var value = ReadValue(depth, name.Value);
            value.NamePlace = ((int)name.Start.Line, (int)name.Start.Column);
            if (!fields.TryAdd(name.Value, value))
            {
                throw value.ErrorAtName($"The field \"{name.Value}\" is given twice. Remove one.");
            }
        }

        if (fields.Remove("<<", out var merged))
        {
            foreach (
                var (name, value) in (merged.IsList ? merged.Items : [merged]).SelectMany(source =>
                    source.Fields
                )
            )
            {
                fields.TryAdd(name, value);
            }
        }

        return fields;
    }

    private Datum Copy(Datum original, int depth)
    {
        Count(original, depth);
        var copy = original.Derive(
            original switch
            {
                { IsList: true } => original.Items.Select(item => Copy(item, depth + 1)).ToList(),
                { IsObject: true } => new OrderedDictionary<string, Datum>(
                    original.Fields.Select(pair => KeyValuePair.Create(pair.Key, Copy(pair.Value, depth + 1)))
                ),
                _ => original.Content,
            }
        );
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

    private Datum At(Mark mark, object? content, string? text = null) =>
        new(content, _file, (int)mark.Line, (int)mark.Column)
        {
            // Variables travel as JSON, which has no .5 or 5.
            Digits =
                content is double
                && $" {text} ".Split('.') is [_] or [[.., >= '0' and <= '9'], [>= '0' and <= '9', ..]]
                    ? text
                    : null,
        };
}
