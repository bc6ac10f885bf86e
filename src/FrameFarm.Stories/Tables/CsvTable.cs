using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace FrameFarm.Stories.Tables;

/// <summary>Reads CSV with the separator that makes the best table of it.</summary>
internal static partial class CsvTable
{
    private const string Separators = ",;\t|";

    /// <summary>Null if the text has no records.</summary>
    /// <param name="wanted">Names that columns are expected to have.</param>
    public static Table? Read(string text, TableLimits limits, IReadOnlyList<string> wanted)
    {
        // Excel may name the separator in a line of its own, which is emptied so that lines keep their
        // numbers.
        var named = SeparatorLine().Match(text);
        text = text[named.Length..];
        var separators = named.Success ? named.Groups[1].Value : Separators;
        var (separator, head) = separators
            .Select(one => (Separator: one, Head: new TableHead(RecordsOf(text, one), wanted)))
            .MaxBy(reading => reading.Head.Merit);
        if (head.Header is not { } header)
        {
            return null;
        }

        // Nothing is separated in a table of one column, so a spreadsheet puts no quotes round 1,50 there.
        var isOneColumn = header.Cells.Length == 1 && !named.Success;
        var body = RecordsOf(text, isOneColumn ? '\0' : separator).Skip(head.Titles + 1);
        return new Table(header, head.Titles > 0, limits.Gather(body), IsSheet: false);
    }

    private static IEnumerable<TableRecord> RecordsOf(string text, char separator)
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
            var record = new TableRecord(cells, line, followsGap) { HasStrayQuote = hasStrayQuote };
            if (record.Filled > 0)
            {
                yield return record;
            }

            followsGap = record.Filled == 0;
            line = parser.RawRow + 1;
            hasStrayQuote = false;
        }
    }

    [GeneratedRegex("""^\s*"?sep=([^\w\n" ])"?.*""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();
}
