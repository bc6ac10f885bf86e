namespace FrameFarm.Stories;

/// <summary>Evaluates an expression outside any story.</summary>
public static class Calculator
{
    /// <summary>Gives the value as JSON. The leading <c>=</c> is optional.</summary>
    /// <exception cref="StoryException">The expression or a variable is wrong.</exception>
    public static string EvaluateToJson(string expression, StoryOptions? options = null) => throw new NotImplementedException();
}
