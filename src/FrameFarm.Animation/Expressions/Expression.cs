using FrameFarm.Limits;

namespace FrameFarm.Animation.Expressions;

/// <summary>An expression, parsed once to be evaluated many times.</summary>
internal static class Expression
{
    /// <summary>Whether a story means the text as an expression.</summary>
    public static bool IsExpression(string text) => text.StartsWith('=');

    /// <summary>
    /// Parses text, whose leading <c>=</c> is optional, into the function that evaluates it.
    /// </summary>
    /// <exception cref="AnimationException">
    /// The text is not an expression. The function throws the same for a wrong value.
    /// </exception>
    public static Func<Scope, Value> Parse(
        string text,
        Registry<ExpressionFunction> functions,
        Budget budget
    ) => new ExpressionParser(text, functions, budget).Parse();
}
