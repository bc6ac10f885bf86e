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

    /// <summary>Enough to tell separators apart, without parsing a long file once for each.</summary>
    private const int RecordsSampled = 50;

    private const int MostTitles = 10;

    private readonly List<CsvRecord> _sample;
    private readonly HashSet<string> _wanted;
    private readonly char _separator;

    /// <summary>How many records stand above the header.</summary>
    private readonly int _titles;

    private Table(string text, char separator, HashSet<string> wanted)
    {
        _separator = separator;
        _wanted = wanted;
        _sample = [.. RecordsOf(text, separator).Take(RecordsSampled)];
        _titles = CountTitlesByNames() ?? CountTitlesByShape();
    }

    private CsvRecord? Header => _sample.ElementAtOrDefault(_titles);

    /// <summary>
    /// How likely this separator is the right one. More is better, and the earlier parts decide first.
    /// </summary>
    private (int WantedColumns, bool IsDivided, int FittingRows, int Columns) Merit
    {
        get
        {
            if (Header is not { } header)
            {
                return default;
            }

            var fittingRows = _sample.Skip(_titles).Count(row => row.Cells.Length == header.Cells.Length);
            return (WantedIn(header), header.Filled > 1, fittingRows, header.Filled);
        }
    }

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
        var separators = named.Success ? named.Groups[1].Value : Separators;
        var table = separators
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

        RefuseRepeatedNames(header, path);

        // Nothing is separated in a table of one column, so a spreadsheet puts no quotes round 1,50 there.
        var isOneColumn = header.Cells.Length == 1 && !named.Success;
        var body = RecordsOf(text, isOneColumn ? '\0' : table._separator).Skip(table._titles + 1);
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

    private static void RefuseRepeatedNames(CsvRecord header, string path)
    {
        var byName = header.Cells.Where(name => name != "").GroupBy(Spelling.Plain);
        if (byName.FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            var both = string.Join("\" and \"", repeated.Distinct());
            var message = $"Two columns are named \"{both}\". Rename one of them.";
            throw new StoryException(new Diagnostic(path, header.Line, 1, "", message));
        }
    }

    /// <summary>The rows that a spreadsheet's author may not mean as data.</summary>
    private static IEnumerable<(CsvRecord Row, string Kind)> Asides(List<CsvRecord> rows)
    {
        if (rows is [var first, var second, ..] && LooksLikeUnits(first, second))
        {
            yield return (first, "units");
        }

        if (rows is [_, .., var last] && Total().IsMatch(last.Cells.First(cell => cell != "")))
        {
            yield return (last, "totals");
        }
    }

    /// <summary>A row of units has gaps and no digits, and each of its words stands over a number.</summary>
    private static bool LooksLikeUnits(CsvRecord row, CsvRecord below) =>
        row.Filled < below.Filled
        && !row.Cells.Any(cell => cell.Any(char.IsDigit))
        && row.Cells.Zip(below.Cells).All(pair => pair.First == "" || pair.Second.Any(char.IsDigit));

    private static Row ToRow(CsvRecord record, string[] names, int number)
    {
        if (FaultOf(record, names) is { } fault)
        {
            return new Row(number, [], fault);
        }

        var columns = names.Zip(record.Cells.Select(ToValue), KeyValuePair.Create);
        return new Row(number, new JsonObject(columns.Where(column => column.Key != "")));
    }

    private static string? FaultOf(CsvRecord record, string[] names)
    {
        if (record.HasStrayQuote)
        {
            return $"A quote on line {record.Line} is out of place. "
                + "Put the whole value in quotes, and double those in it.";
        }

        var unnamed = record.Cells.Where((_, at) => string.IsNullOrEmpty(names.ElementAtOrDefault(at)));
        if (unnamed.FirstOrDefault(cell => cell != "") is { } stray)
        {
            return $"\"{stray}\" on line {record.Line} has no column. "
                + "Name every column in the header, and put quotes round a value such "
                + "as \"1,50\" that has the separator in it.";
        }

        var needed = Array.FindLastIndex(names, name => name != "") + 1;
        return record.Cells.Length < needed
            ? $"Line {record.Line} has {record.Cells.Length} of the {needed} values that the header names."
            : null;
    }

    /// <summary>A number keeps the digits that it was written with. 007 and 1,50 are text.</summary>
    private static JsonNode? ToValue(string cell) =>
        PlainNumber().IsMatch(cell) ? JsonNode.Parse(cell) : JsonValue.Create(cell);

    private static IEnumerable<CsvRecord> RecordsOf(string text, char separator)
    {
        var hasStrayQuote = false;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{separator}",
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // A quote inside a value that does not start with one, as in 12" vinyl, does no harm.
            BadDataFound = bad => hasStrayQuote |= bad.Field.TrimStart().StartsWith('"'),
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        var line = 1;
        var followsGap = false;
        while (parser.Read())
        {
            var cells = Array.ConvertAll(parser.Record!, cell => cell.Trim());
            var record = new CsvRecord(cells, line, hasStrayQuote, followsGap);
            if (record.Filled > 0)
            {
                yield return record;
            }

            followsGap = record.Filled == 0;
            line = parser.RawRow + 1;
            hasStrayQuote = false;
        }
    }

    private int WantedIn(CsvRecord record) =>
        record.Cells.Select(Spelling.Plain).Distinct().Count(_wanted.Contains);

    /// <summary>The header is the first record with the most wanted names. Null if none has any.</summary>
    private int? CountTitlesByNames()
    {
        var counts = _sample.Take(MostTitles).Select(WantedIn).ToList();
        var most = counts.DefaultIfEmpty().Max();
        return most > 0 ? counts.IndexOf(most) : null;
    }

    /// <summary>
    /// A title is narrower than the header, and is either one cell or set off by an empty line.
    /// </summary>
    private int CountTitlesByShape()
    {
        for (var at = 1; at < Math.Min(_sample.Count - 1, MostTitles); at++)
        {
            if (LooksLikeHeader(_sample[at], titles: _sample[..at]))
            {
                return at;
            }
        }

        return 0;
    }

    private static bool LooksLikeHeader(CsvRecord record, List<CsvRecord> titles)
    {
        var isMostlyWords = record.Cells.Count(cell => cell.Any(char.IsLetter)) * 2 > record.Filled;
        var widestTitle = titles.Max(title => title.Filled);
        var isSetOff = record.FollowsGap || (isMostlyWords && widestTitle == 1);
        return isSetOff && record.Filled > widestTitle && !titles.Exists(CouldBeItsHeader);

        bool CouldBeItsHeader(CsvRecord above) =>
            above.Filled > 1 && above.Cells.Length == record.Cells.Length && above.Cells[^1] != "";
    }

    /// <summary>A double is sure to keep only 15 digits, so anything longer stays text.</summary>
    [GeneratedRegex(@"^(?=.{1,15}\z)-?(0|[1-9][0-9]*)(\.[0-9]+)?\z")]
    private static partial Regex PlainNumber();

    [GeneratedRegex("""^\s*"?sep=([^\w\n" ])"?.*""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex("^(grand )?(totals?|sum):?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    private sealed record CsvRecord(string[] Cells, int Line, bool HasStrayQuote, bool FollowsGap)
    {
        public int Filled { get; } = Cells.Count(cell => cell != "");
    }
}
