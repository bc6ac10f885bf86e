using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FrameFarm.Animation;
using FrameFarm.Compiling.Inputs;

namespace FrameFarm.Stories.Previews;

/// <summary>A variable as the form shows it. Values are text, since a page would read 3.50 as 3.5.</summary>
/// <param name="Kind">The name of its type, or "json" for an object.</param>
/// <param name="Value">What the story has for it, as one would type that.</param>
/// <param name="Edit">The JSON that the page has set it to, if it has.</param>
internal sealed partial record FormField(
    string Name,
    string Kind,
    string? Description,
    bool IsRequired,
    string Value,
    string? Edit
)
{
    private static readonly JsonSerializerOptions AsTyped = new()
    {
        // The page only ever shows it as text.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <param name="given">What the command line and the row set.</param>
    /// <param name="settled">The variables of the last good story.</param>
    /// <param name="isSettledNow">That story is the one that has just been read.</param>
    public static List<FormField> ListFor(
        IReadOnlyList<StoryInput> inputs,
        JsonObject given,
        JsonObject edits,
        IReadOnlyDictionary<string, JsonElement> settled,
        bool isSettledNow
    )
    {
        var declared = inputs.Select(input => input.Name).ToHashSet();

        // A variable that is set under another spelling, as first-name is by firstName, is still one variable.
        var spellings = declared.Select(Spelling.Plain).ToHashSet();
        var others = edits
            .Select(edit => edit.Key)
            .Concat(settled.Keys)
            .Where(name => spellings.Add(Spelling.Plain(name)))
            .Order(StringComparer.Ordinal);
        return [.. inputs.Concat(others.Select(name => new StoryInput(name))).Select(Describe)];

        FormField Describe(StoryInput input)
        {
            var outside = Find(given, input.Name);
            var edit = Find(edits, input.Name);
            var inStory = settled.TryGetValue(input.Name, out var known)
                ? JsonNode.Parse(known.GetRawText())
                : null;
            var isTemplate = input.Default?.ToString().Contains("{{", StringComparison.Ordinal) == true;
            var asWritten = outside ?? (isTemplate ? inStory : input.Default);

            // The story has a list's true as 1, and an object's fields in another order.
            var isAsWritten = !isSettledNow || asWritten is JsonArray or JsonObject;
            var value = isAsWritten ? asWritten ?? inStory : inStory ?? asWritten;
            var kind = input.Type?.ToString().ToLowerInvariant()
                ?? KindOf(input.Default ?? outside ?? inStory ?? edit);
            var json = edit?.ToJsonString(AsTyped);
            return new FormField(input.Name, kind, input.Description, input.IsRequired, TextOf(value), json);
        }

        JsonNode? Find(JsonObject values, string name) =>
            values[name]
            ?? values.FirstOrDefault(one => !declared.Contains(one.Key) && AreOneName(one.Key, name)).Value;
    }

    /// <summary>As for a table's columns, case, spaces, dashes and underscores make no difference.</summary>
    public static bool AreOneName(string one, string other) => Spelling.Plain(one) == Spelling.Plain(other);

    private static string KindOf(JsonNode? value) =>
        value?.GetValueKind() switch
        {
            JsonValueKind.Number => "number",
            JsonValueKind.True or JsonValueKind.False => "boolean",
            JsonValueKind.Array => "list",
            JsonValueKind.Object => "json",
            JsonValueKind.String when HexColour().IsMatch(value.ToString()) => "colour",
            _ => "text",
        };

    private static string TextOf(JsonNode? value) =>
        value?.GetValueKind() is JsonValueKind.String ? value.ToString() : value?.ToJsonString(AsTyped) ?? "";

    [GeneratedRegex(@"^#([0-9a-fA-F]{3}){1,2}\z")]
    private static partial Regex HexColour();
}
