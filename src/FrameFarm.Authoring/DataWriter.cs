using System.Collections;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Bundles;
using FrameFarm.Stories;

namespace FrameFarm.Authoring;

/// <summary>
/// Turns a program's values into a story's data. Each delegate becomes a function of the story's expressions,
/// whose answers are noted while the story is checked. The bundle carries those answers, so no renderer needs
/// the program.
/// </summary>
internal sealed class DataWriter
{
    // No chapter is called this, and markers are how the compiler tells when a step falls.
    private const string CallbackMark = "\u0001";

    private readonly List<RecordedFunction> _functions = [];
    private readonly List<Action<int>> _callbacks = [];

    public static string Time(double seconds) => JsNumber.Format(seconds) + "s";

    public static JsonNode? Json(object? value) => JsonSerializer.SerializeToNode(value);

    /// <summary>An expression that calls a delegate.</summary>
    /// <param name="arguments">The variables that it is given, with commas between.</param>
    public string Call(Func<double[], object> run, string arguments)
    {
        _functions.Add(new RecordedFunction(run));
        return $"={NameOf(_functions.Count - 1)}({arguments})";
    }

    /// <summary>Text that stays text, even if it looks like an expression or a template.</summary>
    public string Text(string text) =>
        Expression.IsExpression(text) || text.Contains("{{", StringComparison.Ordinal)
            ? Call(_ => text, "")
            : text;

    public string Callback(Action<int> callback)
    {
        _callbacks.Add(callback);
        return CallbackMark + (_callbacks.Count - 1).ToString(CultureInfo.InvariantCulture);
    }

    public JsonObject Variables(IDictionary<string, object?> variables) =>
        new(variables.Select(variable => KeyValuePair.Create(variable.Key, Value(variable.Value ?? ""))));

    public JsonObject Values(object values)
    {
        if (values is IDictionary dictionary)
        {
            var names = dictionary.Keys.Cast<string>();
            return new JsonObject(names.Select(name => Property(name, dictionary[name])));
        }

        var properties = values.GetType().GetProperties();
        return new JsonObject(
            properties.Select(property => Property(property.Name, property.GetValue(values)))
        );
    }

    public void AddFunctionsTo(Toolkit toolkit)
    {
        foreach (var (index, function) in _functions.Index())
        {
            toolkit.Vocabulary.Functions.Add(NameOf(index), call =>
            {
                var answer = function.Answer(string.Join(' ', call.Values), call.Numbers());
                return answer.GetValueKind() == JsonValueKind.Number ? (double)answer : (string)answer!;
            });
        }
    }

    /// <summary>For each function, a list of its calls: the arguments and then the answer.</summary>
    public JsonObject Calls()
    {
        var calls = new JsonObject();
        foreach (var (index, function) in _functions.Index())
        {
            calls[NameOf(index)] = function.ListCalls();
        }

        return calls;
    }

    /// <summary>
    /// Runs the callbacks in the order of time, and makes their steps plain labels, which no output shows.
    /// </summary>
    public void RunCallbacks(StoryOutline outline, JsonNode story)
    {
        foreach (var marker in outline.Markers.Where(marker => IsCallback(marker.Name)))
        {
            var index = int.Parse(marker.Name[CallbackMark.Length..], CultureInfo.InvariantCulture);
            _callbacks[index].Invoke(marker.Frame);
        }

        Unmark(story);
    }

    private static bool IsCallback(string marker) =>
        marker.StartsWith(CallbackMark, StringComparison.Ordinal);

    private static void Unmark(JsonNode? node)
    {
        if (node is JsonObject step && step["marker"]?.ToString() is { } name && IsCallback(name))
        {
            step.Remove("marker");
            step["label"] = name;
        }

        var children = node switch
        {
            JsonObject fields => fields.Select(field => field.Value),
            JsonArray items => items,
            _ => [],
        };
        foreach (var child in children)
        {
            Unmark(child);
        }
    }

    private static string NameOf(int function) =>
        string.Create(CultureInfo.InvariantCulture, $"delegate{function}");

    /// <summary>
    /// A file's values are templates. A program's may be anyone's words, so only its markup is one.
    /// </summary>
    private KeyValuePair<string, JsonNode?> Property(string name, object? value)
    {
        var isMarkup = name is "html" or "innerHTML";
        if (isMarkup && value is string markup && !Expression.IsExpression(markup))
        {
            return new(name, markup);
        }

        return new(name, Value(value));
    }

    private JsonNode? Value(object? value) =>
        value switch
        {
            Func<int, object> byIndex => Call(given => byIndex((int)given[0]), "elIndex"),
            string text => Text(text),
            _ => Json(value),
        };
}
