using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories.Batches;

/// <summary>Reads a batch's rows from CSV with a header, a JSON list of objects, or JSON Lines.</summary>
internal static partial class RowFile
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
    };

    /// <summary>A row that is wrong by itself is given with its fault, so that the others can go on.</summary>
    /// <exception cref="StoryException">The file as a whole cannot be read, or has no rows.</exception>
    public static IReadOnlyList<Row> Read(string path)
    {
        var text = Encoding.UTF8.GetString(TextFile.ReadAsUtf8(path)).ReplaceLineEndings("\n");
        List<Row> rows = (Path.GetExtension(path).ToUpperInvariant(), text.TrimStart()) switch
        {
            (".CSV" or ".TSV", _) => ReadTable(text, path),
            (_, ['[', ..]) => ReadList(text, path),
            (".JSONL" or ".NDJSON", _) or (_, ['{', ..]) =>
                [.. text.Split('\n').Where(line => !string.IsNullOrWhiteSpace(line)).Select(ReadLine)],
            _ => ReadTable(text, path),
        };
        return rows.Count > 0 ? rows : throw new StoryException(new Diagnostic(path, "There are no rows. Give one for each video."));
    }

    private static List<Row> ReadList(string text, string path)
    {
        try
        {
            return [.. JsonNode.Parse(text, null, Lenient)!.AsArray().Select(ToRow)];
        }
        catch (JsonException error)
        {
            var (line, column) = ((int?)error.LineNumber + 1 ?? 0, (int?)error.BytePositionInLine + 1 ?? 0);
            throw new StoryException(new Diagnostic(path, line, column, "", $"This is not a JSON list: {ReasonOf(error)}"), error);
        }
    }

    private static Row ReadLine(string line, int index)
    {
        try
        {
            return ToRow(JsonNode.Parse(line, null, Lenient), index);
        }
        catch (JsonException error)
        {
            return new Row(index + 1, [], $"This line is not one whole JSON object: {ReasonOf(error)}");
        }
    }

    private static Row ToRow(JsonNode? node, int index) => node is JsonObject values
        ? new Row(index + 1, values)
        : new Row(index + 1, [], "This is not an object. Write it as {\"name\": \"value\"}.");

    private static string ReasonOf(JsonException error) => error.Message.Split(" LineNumber:")[0];

    private static List<Row> ReadTable(string text, string path)
    {
        var records = ReadRecords(text).Where(record => !record.Cells.All(string.IsNullOrWhiteSpace)).ToList();
        if (records is not [var header, .. var body])
        {
            return [];
        }

        var names = header.Cells.Select(name => name.Trim()).ToArray();
        if (names.Where(name => name.Length > 0).CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new StoryException(new Diagnostic(path, $"Two columns are named \"{repeated}\". Rename one of them."));
        }

        return [.. body.Select((record, index) => FaultOf(record, names) is { } fault
            ? new Row(index + 1, [], fault)
            : new Row(index + 1, new JsonObject(ValuesOf(record))))];

        IEnumerable<KeyValuePair<string, JsonNode?>> ValuesOf(Record record) =>
            names.Zip(record.Cells.Select(ToValue), KeyValuePair.Create).Where(cell => cell.Key.Length > 0);
    }

    private static string? FaultOf(Record record, string[] names)
    {
        var unnamed = record.Cells.Where(
            (cell, at) => !string.IsNullOrWhiteSpace(cell) && string.IsNullOrEmpty(names.ElementAtOrDefault(at)));
        var needed = Array.FindLastIndex(names, name => name.Length > 0) + 1;
        return record.HasStrayQuote ? "A quote is out of place. Put the whole value in quotes, and double those inside it."
            : unnamed.FirstOrDefault() is { } cell
                ? $"\"{cell}\" has no column. Name every column in the first line, and quote values with commas."
            : record.Cells.Length < needed ? $"It has {record.Cells.Length} of the {needed} values that the header names."
            : null;
    }

    /// <summary>A cell is a number only if it prints again just as it was written, so 007 and 1.50 stay text.</summary>
    private static JsonNode? ToValue(string cell) =>
        PlainNumber().IsMatch(cell) ? JsonValue.Create(decimal.Parse(cell, CultureInfo.InvariantCulture)) : JsonValue.Create(cell);

    private static IEnumerable<Record> ReadRecords(string text)
    {
        // Excel may name the separator in a line of its own. Otherwise it is the one that the header uses most.
        var header = Quoted().Replace(text.TrimStart('\n', ' '), "").Split('\n', 2)[0];
        var separator = ",;\t|".MaxBy(candidate => header.AsSpan().Count(candidate));
        text = text.StartsWith($"sep={separator}\n", StringComparison.OrdinalIgnoreCase) ? text[6..] : text;

        var hasStrayQuote = false;
        using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{separator}",
            TrimOptions = TrimOptions.Trim,
            BadDataFound = bad => hasStrayQuote |= bad.Field.TrimStart().StartsWith('"'),
        });
        while (parser.Read())
        {
            yield return new Record(parser.Record!, hasStrayQuote);
            hasStrayQuote = false;
        }
    }

    [GeneratedRegex(@"^(?!-0\z)(?=.{1,15}\z)-?(0|[1-9][0-9]*)(\.(?!0{6})[0-9]*[1-9])?\z")]
    private static partial Regex PlainNumber();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    private sealed record Record(string[] Cells, bool HasStrayQuote);
}
