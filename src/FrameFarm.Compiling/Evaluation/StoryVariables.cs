using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Compiling.Evaluation;

/// <summary>The variables that come from outside a story.</summary>
internal static class StoryVariables
{
    /// <summary>What errors call their JSON.</summary>
    private const string Origin = "--vars";

    /// <summary>The variables in a JSON or YAML file, as JSON.</summary>
    public static string ReadFile(string path, LimitSet limits)
    {
        var text = TextFile.ReadAsUtf8(path, limits);
        var budget = new Budget(limits);
        var isYaml = Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML";
        var file = isYaml ? YamlReader.Read(text, path, budget) : JsonReader.Read(text, path, budget);
        return DatumJson.ObjectOf(file.Fields).ToJsonString();
    }

    public static IReadOnlyDictionary<string, Datum> In(ReadOnlySpan<byte> json, Budget budget) =>
        JsonReader.Read(json, Origin, budget).Fields;

    public static void SetFromJson(Scope scope, ReadOnlySpan<byte> json)
    {
        foreach (var (name, datum) in In(json, scope.Budget))
        {
            Blaming(name, () =>
            {
                Set(scope, name, datum.ToValue(asTyped: true), datum);
                return true;
            });
        }
    }

    public static void Set(Scope scope, string name, Value value, Datum place) =>
        place.Blaming(() => scope.Declare(name, value));

    /// <summary>Runs a step whose errors are the fault of one variable's value, and marks them so.</summary>
    public static T Blaming<T>(string name, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (StoryException error) when (error.Variable is null)
        {
            throw new StoryException(error.Diagnostic, error.InnerException) { Variable = name };
        }
    }

    public static string CamelCase(string name)
    {
        var words = name.Split('-');
        return words[0] + string.Concat(words.Skip(1).Select(Capitalised));
    }

    private static string Capitalised(string word) =>
        word.Length == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..];
}
