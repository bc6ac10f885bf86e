using System.Globalization;
using System.Text.Json.Nodes;
using FrameFarm.Animation;

namespace FrameFarm.Authoring;

/// <summary>
/// A program's delegate, which runs once for each set of arguments and has its answers noted.
/// </summary>
internal sealed class RecordedFunction(Func<double[], object> run)
{
    /// <summary>Each holds a call's arguments and then its answer.</summary>
    private readonly OrderedDictionary<string, JsonArray> _calls = [];

    /// <summary>Gives a number or a text.</summary>
    /// <param name="key">The arguments as text.</param>
    public JsonNode Answer(string key, double[] arguments)
    {
        if (!_calls.TryGetValue(key, out var call))
        {
            call = [.. arguments.Select(number => (JsonNode)number), ToJson(run(arguments))];
            _calls[key] = call;
        }

        return call[^1]!;
    }

    public JsonArray ListCalls() => new([.. _calls.Values.Select(call => call.DeepClone())]);

    private static JsonNode ToJson(object answer)
    {
        if (answer is string text)
        {
            return text;
        }

        var number = Convert.ToDouble(answer, CultureInfo.InvariantCulture);
        if (!double.IsFinite(number))
        {
            throw new AnimationException("A delegate gave a number that is not finite.");
        }

        return number;
    }
}
