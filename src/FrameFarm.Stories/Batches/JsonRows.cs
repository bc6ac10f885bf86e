using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Limits;
using FrameFarm.Stories.Tables;

namespace FrameFarm.Stories.Batches;

/// <summary>Reads a batch's rows from a JSON list of objects, or from JSON Lines.</summary>
internal static partial class JsonRows
{
    public static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
    };

    /// <summary>The text from its first value on.</summary>
    public static ReadOnlySpan<char> WithoutOpeningComments(string json) =>
        json.AsSpan(OpeningComments().Match(json).Length);

    public static List<Row> ReadList(string text, string path, TableLimits limits) =>
        [.. ParseWhole(text, path, limits).EnumerateArray().Select(ToRow)];

    public static List<Row> ReadLines(string text, string path, TableLimits limits)
    {
        // An object that opens on a line of its own is spread over the file, and is its only row.
        if (FilledLines(text).FirstOrDefault()?.Trim() == "{")
        {
            return [ToRow(ParseWhole(text, path, limits), 0)];
        }

        // Lines are far cheaper to count than to parse, so too many of them are refused first.
        limits.Count(FilledLines(text).Count());
        return [.. FilledLines(text).Select((line, index) => ReadLine(line, index, limits))];
    }

    /// <summary>JSON can spell half of a character, which no text can hold.</summary>
    public static bool CanBeWritten(JsonNode node)
    {
        try
        {
            using var nowhere = new Utf8JsonWriter(Stream.Null);
            node.WriteTo(nowhere);
            return true;
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }

    private static IEnumerable<string> FilledLines(string text)
    {
        using var lines = new StringReader(WithoutOpeningComments(text).ToString());
        while (lines.ReadLine() is { } line)
        {
            if (!WithoutOpeningComments(line).IsEmpty)
            {
                yield return line;
            }
        }
    }

    private static JsonElement ParseWhole(string text, string path, TableLimits limits)
    {
        var json = Encoding.UTF8.GetBytes(text);
        try
        {
            limits.Count(ValuesIn(json));
            return JsonElement.Parse(json, Lenient);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The stories' own reader is slower, and explains mistakes better.
            JsonReader.Read(json, path, new Budget(limits.AsStory));
            throw new StoryException(new Diagnostic(path, $"This is not valid JSON: {error.Message}"), error);
        }
    }

    private static int ValuesIn(byte[] json)
    {
        var options = new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        var tokens = new Utf8JsonReader(json, options);
        var count = 0;
        while (tokens.Read())
        {
            var isValue =
                tokens.TokenType
                is not (JsonTokenType.PropertyName or JsonTokenType.EndObject or JsonTokenType.EndArray);
            count += isValue && tokens.CurrentDepth > 0 ? 1 : 0;
        }

        return count;
    }

    private static Row ReadLine(string line, int index, TableLimits limits)
    {
        try
        {
            var json = Encoding.UTF8.GetBytes(line.TrimEnd().TrimEnd(','));

            // The line has been counted as one value already.
            limits.Count(Math.Max(0, ValuesIn(json) - 1));
            return ToRow(JsonElement.Parse(json, Lenient), index);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var reason = error.Message.Split(" LineNumber:")[0];
            return new Row(index + 1, [], $"This line is not one whole JSON object: {reason}");
        }
    }

    private static Row ToRow(JsonElement element, int index)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            return new Row(index + 1, [], "This is not an object. Write it as {\"name\": \"value\"}.");
        }

        var values = JsonObject.Create(element)!;
        return CanBeWritten(values)
            ? new Row(index + 1, values)
            : new Row(index + 1, [], "A text has half of a \\uD800\\uDC00 pair. Write the character itself.");
    }

    [GeneratedRegex(@"^(\s+|//.*|/\*[\s\S]*?\*/)*")]
    private static partial Regex OpeningComments();
}
