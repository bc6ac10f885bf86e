using System.Text;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Html.Files;
using FrameFarm.Limits;

namespace FrameFarm.Compiling.Evaluation;

/// <summary>The variables that come from outside a story.</summary>
internal static class StoryVariables
{
    /// <summary>What errors call their JSON.</summary>
    private const string Origin = "--vars";

    /// <summary>
    /// One JSON object for them all, in which the order of the options makes no difference.
    /// </summary>
    /// <param name="texts">Variables that hold text, and that win over those in the JSON.</param>
    public static byte[] ToJson(string? json, IReadOnlyDictionary<string, string> texts, Budget budget)
    {
        var variables = new SortedDictionary<string, Value>(StringComparer.Ordinal);
        var given = SavedText.Decode(Encoding.UTF8.GetBytes(json ?? "{}")).Text;
        foreach (var (name, datum) in In(Encoding.UTF8.GetBytes(given), budget))
        {
            variables[name] = datum.ToValue(asTyped: true);
        }

        foreach (var (name, text) in texts)
        {
            variables[CamelCase(name)] = text;
        }

        return ValueJson.ObjectOf(variables);
    }

    /// <summary>The variables in a JSON or YAML file, as JSON.</summary>
    public static string ReadFile(string path, LimitSet limits)
    {
        var text = TextFile.ReadAsUtf8(path, limits);
        var budget = new Budget(limits);
        var isYaml = Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML";
        var file = isYaml ? YamlReader.Read(text, path, budget) : JsonReader.Read(text, path, budget);
        var variables = file.Fields.ToDictionary(
            field => field.Key,
            field => field.Value.ToValue(asTyped: true)
        );
        return Encoding.UTF8.GetString(ValueJson.ObjectOf(variables));
    }

    public static IReadOnlyDictionary<string, Datum> In(ReadOnlySpan<byte> json, Budget budget) =>
        JsonReader.Read(json, Origin, budget).Fields;

    public static void SetFromJson(Scope scope, ReadOnlySpan<byte> json)
    {
        foreach (var (name, datum) in In(json, scope.Budget))
        {
            Set(scope, name, datum.ToValue(asTyped: true), datum);
        }
    }

    public static void Set(Scope scope, string name, Value value, Datum place) =>
        place.Blaming(() => scope.Declare(name, value));

    public static string CamelCase(string name)
    {
        var words = name.Split('-');
        return words[0] + string.Concat(words.Skip(1).Select(Capitalised));
    }

    private static string Capitalised(string word) =>
        word.Length == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..];
}
