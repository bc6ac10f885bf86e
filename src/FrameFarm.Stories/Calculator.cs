using System.Text;
using System.Text.Encodings.Web;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Limits;

namespace FrameFarm.Stories;

/// <summary>Evaluates an expression outside any story.</summary>
internal static class Calculator
{
    /// <summary>Gives the value as JSON. The leading <c>=</c> is optional.</summary>
    /// <exception cref="StoryException">The expression or a variable is wrong.</exception>
    public static string EvaluateToJson(string expression, StoryOptions? options = null)
    {
        options ??= new StoryOptions();
        var now = (options.Now ?? DateTimeOffset.UtcNow).ToUnixTimeMilliseconds();
        var budget = new Budget(options.Limits);
        var scope = new Scope(options.Seed, () => now, budget);
        StoryVariables.SetFromJson(scope, options.VariablesAsJson(budget));
        var place = new Datum(expression, file: "");
        var value = place.Blaming(() =>
            Expression.Parse(expression, new Vocabulary().Functions, budget)(scope)
        );
        return Encoding.UTF8.GetString(ValueJson.Of(value, JavaScriptEncoder.UnsafeRelaxedJsonEscaping));
    }
}
