using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Limits;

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

    /// <summary>
    /// A row that is wrong by itself is given with its fault, so that the others can go on.
    /// </summary>
    /// <param name="wanted">
    /// Names that columns are expected to have, by which a header is told from a title.
    /// </param>
    /// <param name="note">Is told of lines that are passed over.</param>
    /// <param name="inputs">The story's variables, whose types decide what a cell stands for.</param>
    /// <exception cref="StoryException">The file as a whole cannot be read, or has no rows.</exception>
    public static IReadOnlyList<Row> Read(
        string path,
        LimitSet limits,
        IEnumerable<string>? wanted = null,
        Action<string>? note = null,
        IReadOnlyList<StoryInput>? inputs = null
    )
    {
        wanted = (wanted ?? []).Concat(inputs?.Select(input => input.Name) ?? []);
        var text = TextFile.Read(path, limits);
        var rows = (Path.GetExtension(path).ToUpperInvariant(), WithoutOpeningComments(text)) switch
        {
            (".CSV" or ".TSV", _) => Table.Read(text, path, limits, wanted, note),
            (_, ['[', ..]) => ReadList(text, path, limits),
            (".JSON" or ".JSONL" or ".NDJSON", _) or (_, ['{', ..]) => ReadLines(text, path, limits),
            _ => Table.Read(text, path, limits, wanted, note),
        };
        return rows.Count > 0
            ? rows
            : throw new StoryException(new Diagnostic(path, "There are no rows. Give one for each video."));
    }

    private static string WithoutOpeningComments(string json) => json[OpeningComments().Match(json).Length..];

    private static List<Row> ReadList(string text, string path, LimitSet limits) =>
        [.. ParseWhole(text, path, limits)!.AsArray().Select(ToRow)];

    private static List<Row> ReadLines(string text, string path, LimitSet limits)
    {
        // An object that opens on a line of its own is spread over the file, and is its only row.
        var firstLine = WithoutOpeningComments(text).Split('\n', 2)[0];
        if (firstLine.Trim() == "{")
        {
            return [ToRow(ParseWhole(text, path, limits), 0)];
        }

        // Lines are far cheaper to count than to parse, so too many of them are refused first.
        var lines = DataLimits.Gather(FilledLines(text), _ => 1, path, limits);
        return DataLimits.Gather(lines.Select(ReadLine), row => row.Values.Count, path, limits);
    }

    private static IEnumerable<string> FilledLines(string text)
    {
        using var lines = new StringReader(WithoutOpeningComments(text));
        while (lines.ReadLine() is { } line)
        {
            if (WithoutOpeningComments(line) != "")
            {
                yield return line;
            }
        }
    }

    private static JsonNode? ParseWhole(string text, string path, LimitSet limits)
    {
        // The stories' own reader explains mistakes better.
        JsonReader.Read(Encoding.UTF8.GetBytes(text), path, new Budget(limits));
        return JsonNode.Parse(text, null, Lenient);
    }

    private static Row ReadLine(string line, int index)
    {
        try
        {
            return ToRow(JsonNode.Parse(line.TrimEnd().TrimEnd(','), null, Lenient), index);
        }
        catch (JsonException error)
        {
            var reason = error.Message.Split(" LineNumber:")[0];
            return new Row(index + 1, [], $"This line is not one whole JSON object: {reason}");
        }
    }

    private static Row ToRow(JsonNode? node, int index) =>
        node is JsonObject values
            ? new Row(index + 1, values)
            : new Row(index + 1, [], "This is not an object. Write it as {\"name\": \"value\"}.");

    [GeneratedRegex(@"^(\s+|//.*|/\*[\s\S]*?\*/)*")]
    private static partial Regex OpeningComments();
}
