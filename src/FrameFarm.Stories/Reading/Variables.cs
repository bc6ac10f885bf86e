using System.Text;
using FrameFarm.Animation.Expressions;
using FrameFarm.Html.Files;

namespace FrameFarm.Stories.Reading;

/// <summary>The variables that come from outside a story.</summary>
internal static class Variables
{
    private const string Origin = "--vars";

    /// <summary>
    /// One JSON object for them all, in which the order of the options makes no difference.
    /// </summary>
    public static byte[] ToJson(StoryOptions options)
    {
        var variables = new SortedDictionary<string, Value>(StringComparer.Ordinal);
        var given = SavedText.Decode(Encoding.UTF8.GetBytes(options.VarsJson ?? "{}")).Text;
        foreach (var (name, datum) in JsonReader.Read(Encoding.UTF8.GetBytes(given), Origin).Fields)
        {
            variables[name] = datum.ToValue(asTyped: true);
        }

        foreach (var (name, text) in options.Vars)
        {
            variables[CamelCase(name)] = text;
        }

        return ValueJson.ObjectOf(variables);
    }

    /// <summary>The variables in a JSON or YAML file, as JSON.</summary>
    public static string ReadFile(string path)
    {
        var text = TextFile.ReadAsUtf8(path);
        var isYaml = Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML";
        var file = isYaml ? YamlReader.Read(text, path) : JsonReader.Read(text, path);
        var variables = file.Fields.ToDictionary(
            field => field.Key,
            field => field.Value.ToValue(asTyped: true)
        );
        return Encoding.UTF8.GetString(ValueJson.ObjectOf(variables));
    }

    public static void SetFromJson(Scope scope, ReadOnlySpan<byte> json)
    {
        foreach (var (name, datum) in JsonReader.Read(json, Origin).Fields)
        {
            Set(scope, name, datum.ToValue(asTyped: true), datum);
        }
    }

    public static void Set(Scope scope, string name, Value value, Datum place) =>
        place.Blaming(() => scope.Declare(name, value));

    public static string CamelCase(string name) =>
        string.Concat(
            name.Split('-')
                .Select(
                    (word, index) =>
                        index == 0 || word.Length == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]
                )
        );
}
