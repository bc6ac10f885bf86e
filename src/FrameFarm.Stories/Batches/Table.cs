using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Limits;

namespace FrameFarm.Stories.Batches;

/// <summary>CSV as one separator divides it, with the record that is then most like a header.</summary>
internal sealed partial class Table
{
    private const string Separators = ",;\t|";
    private const int RecordsSampled = 50;
    private const int MostTitles = 10;

    private readonly List<Record> _sample;
    private readonly HashSet<string> _wanted;
    private readonly char _separator;
    private readonly int _titles;

    private Table(string text, char separator, HashSet<string> wanted)
    {
        _separator = separator;
        _wanted = wanted;
        _sample = [.. RecordsOf(text, separator).Take(RecordsSampled)];
        var best = _sample
            .Take(MostTitles)
            .Index()
            .DefaultIfEmpty()
            .MaxBy(record => record.Item is null ? 0 : WantedIn(record.Item));
        _titles = best.Item is not null && WantedIn(best.Item) > 0 ? best.Index : CountTitlesByShape();
    }

    private Record? Header => _sample.ElementAtOrDefault(_titles);

    /// <summary>
    /// More is better: first for columns that are wanted, then for rows that fit the header, then for
    /// columns.
    /// </summary>
    private (int, bool, int, int) Merit =>
        Header is not { } header
            ? default
            : (
                WantedIn(header),
                header.Filled > 1,
                _sample.Skip(_titles).Count(row => row.Cells.Length == header.Cells.Length),
                header.Filled
            );

    public static List<Row> Read(
        string text,
        string path,
        LimitSet limits,
        IEnumerable<string> wanted,
        Action<string>? note
    )
    {
        // Excel may name the separator in a line of its own, which is emptied so that lines keep their
        // numbers.
        var named = SeparatorLine().Match(text);
        text = text[named.Length..];
        var names = wanted.Select(Spelling.Plain).ToHashSet();
        var table = (named.Success ? named.Groups[1].Value : Separators)
            .Select(separator => new Table(text, separator, names))
            .MaxBy(reading => reading.Merit)!;
        if (table.Header is not { } header)
        {
            return [];
        }

        if (table._titles > 0)
        {
            note?.Invoke(
                $"{path}: The header is on line {header.Line}. What is above it is taken for a title."
            );
        }

        if (
            header
                .Cells.Where(name => name != "")
                .GroupBy(Spelling.Plain)
                .FirstOrDefault(same => same.Count() > 1) is
            { } repeated
        )
        {
            var both = string.Join("\" and \"", repeated.Distinct());
            throw new StoryException(
                new Diagnostic(
                    path,
                    header.Line,
                    1,
                    "",
                    $"Two columns are named \"{both}\". Rename one of them."
                )
            );
        }

        // Nothing is separated in a table of one column, so a spreadsheet puts no quotes round 1,50 there.
        var body = RecordsOf(text, header.Cells.Length == 1 && !named.Success ? '\0' : table._separator)
            .Skip(table._titles + 1);
        var records = DataLimits.Gather(body, record => record.Cells.Length, path, limits);
        foreach (var (record, kind) in Asides(records))
        {
            note?.Invoke(
                $"{path}: Line {record.Line} looks like a row of {kind}, and is rendered as any other. "
                    + "Remove it if it is one."
            );
        }

        return [.. records.Select((record, index) => ToRow(record, header.Cells, index + 1))];
    }

    /// <summary>The rows that a spreadsheet's author may not mean as data.</summary>
    private static IEnumerable<(Record, string)> Asides(List<Record> rows)
    {
        if (
            rows is [var first, var second, ..]
            && first.Filled < second.Filled
            && !first.Cells.Any(cell => cell.Any(char.IsDigit))
            && first.Cells.Zip(second.Cells).All(cell => cell.First == "" || cell.Second.Any(char.IsDigit))
        )
        {
            yield return (first, "units");
        }

        if (rows is [_, .., var last] && Total().IsMatch(last.Cells.First(cell => cell != "")))
        {
            yield return (last, "totals");
        }
    }

    private static Row ToRow(Record record, string[] names, int number) =>
        FaultOf(record, names) is { } fault
            ? new Row(number, [], fault)
            : new Row(
                number,
                new JsonObject(
                    names.Zip(record.Cells.Select(ToValue), KeyValuePair.Create).Where(cell => cell.Key != "")
                )
            );

    private static string? FaultOf(Record record, string[] names)
    {
        var unnamed = record.Cells.Where(
            (cell, at) => cell != "" && string.IsNullOrEmpty(names.ElementAtOrDefault(at))
        );
        var needed = Array.FindLastIndex(names, name => name != "") + 1;
        return record.HasStrayQuote
                ? $"A quote on line {record.Line} is out of place. "
                    + "Put the whole value in quotes, and double those in it."
            : unnamed.FirstOrDefault() is { } cell
                ? $"\"{cell}\" on line {record.Line} has no column. "
                    + "Name every column in the header, and put quotes round a value such "
                    + "as \"1,50\" that has the separator in it."
            : record.Cells.Length < needed
                ? $"Line {record.Line} has {record.Cells.Length} of the {needed} values that the header names."
            : null;
    }

    /// <summary>A number keeps the digits that it was written with. 007 and 1,50 are text.</summary>
    private static JsonNode? ToValue(string cell) =>
        PlainNumber().IsMatch(cell) ? JsonNode.Parse(cell) : JsonValue.Create(cell);

    private static IEnumerable<Record> RecordsOf(string text, char separator)
    {
        var hasStrayQuote = false;
        using var parser = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = $"{separator}",
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                BadDataFound = bad => hasStrayQuote |= bad.Field.TrimStart().StartsWith('"'),
            }
        );
        for (
            var (line, followsGap) = (1, false);
            parser.Read();
            (line, hasStrayQuote) = (parser.RawRow + 1, false)
        )
        {
            var record = new Record(
                Array.ConvertAll(parser.Record!, cell => cell.Trim()),
                line,
                hasStrayQuote,
                followsGap
            );
            followsGap = record.Filled == 0;
            if (!followsGap)
            {
                yield return record;
            }
        }
    }

    private int WantedIn(Record record) =>
        record.Cells.Select(Spelling.Plain).Distinct().Count(_wanted.Contains);

    /// <summary>
    /// A title is narrower than the header, and is either one cell or set off by an empty line.
    /// </summary>
    private int CountTitlesByShape()
    {
        for (var at = 1; at < Math.Min(_sample.Count - 1, MostTitles); at++)
        {
            var record = _sample[at];
            var widestAbove = _sample.Take(at).Max(above => above.Filled);
            var hasNames =
                record.Cells.Count(cell => cell.Any(char.IsLetter)) * 2 > record.Filled || record.FollowsGap;
            var isBelowHeader = _sample
                .Take(at)
                .Any(above =>
                    above.Filled > 1 && above.Cells.Length == record.Cells.Length && above.Cells[^1] != ""
                );
            if (
                hasNames
                && !isBelowHeader
                && record.Filled > widestAbove
                && (widestAbove == 1 || record.FollowsGap)
            )
            {
                return at;
            }
        }

        return 0;
    }

    [GeneratedRegex(@"^(?=.{1,15}\z)-?(0|[1-9][0-9]*)(\.[0-9]+)?\z")]
    private static partial Regex PlainNumber();

    [GeneratedRegex("""^\s*"?sep=([^\w\n" ])"?.*""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex("^(grand )?(totals?|sum):?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    private sealed record Record(string[] Cells, int Line, bool HasStrayQuote, bool FollowsGap)
    {
        public int Filled { get; } = Cells.Count(cell => cell != "");
    }
}
