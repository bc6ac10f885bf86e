namespace FrameFarm.Animation.Expressions;

/// <summary>
/// A function that expressions can call. Its result may depend on nothing but its arguments and their scope.
/// </summary>
public delegate Value ExpressionFunction(Arguments arguments);

/// <summary>
/// The arguments of one call. Asking for the wrong count or kind throws an error that names the function.
/// </summary>
public sealed class Arguments(string function, IReadOnlyList<Value> values, Scope scope)
{
    /// <summary>All of them, in order.</summary>
    public IReadOnlyList<Value> Values => values;

    /// <summary>That of the expression which makes the call.</summary>
    public Scope Scope => scope;

    /// <summary>Checks that the number of arguments is one of those given.</summary>
    public Arguments Expect(params int[] counts)
    {
        if (counts.Contains(values.Count))
        {
            return this;
        }

        var noun = counts is [1] ? "argument" : "arguments";
        throw Error($"takes {string.Join(" or ", counts)} {noun}, not {values.Count}");
    }

    /// <summary>An argument that must be a number. In FrameFarm's own format, text may spell one.</summary>
    public double Number(int index) =>
        Convertible(index) is TextValue(var text) && JsNumber.IsNumber(text, out var number)
            ? number
            : At<NumberValue>(index, "a number").Number;

    /// <summary>An argument that must be text. In FrameFarm's own format, a number is its digits.</summary>
    public string Text(int index) =>
        Convertible(index) is NumberValue number ? number.ToString() : At<TextValue>(index, "text").Text;

    /// <summary>An argument that may be left out.</summary>
    public string Text(int index, string fallback) => index < values.Count ? Text(index) : fallback;

    /// <summary>An argument that must be a list.</summary>
    public ListValue List(int index) => At<ListValue>(index, "a list");

    /// <summary>All the arguments as numbers, or the items of a single list.</summary>
    public double[] Numbers()
    {
        var items = values is [ListValue list] ? list.Items : values;
        return [.. items.Select(item => Truth.NumberIn(item) ?? Operators.NumberFor($"{function}()", item))];
    }

    /// <summary>
    /// An error to throw. The complaint follows the function's name, as in "needs a number above 0".
    /// </summary>
    public AnimationException Error(string complaint) => new($"{function}() {complaint}.");

    private Value? Convertible(int index) =>
        scope.ConvertsArguments ? values.ElementAtOrDefault(index) : null;

    private T At<T>(int index, string kind)
        where T : Value
    {
        var value = values.ElementAtOrDefault(index);
        var mayBeAmount = typeof(T) == typeof(NumberValue) && Convertible(index) is TextValue;
        var advice = mayBeAmount
            ? ". To read a cell such as $12,500, give it the type number in \"inputs\""
            : "";
        return value as T
            ?? throw Error($"needs {kind} as argument {index + 1}, not {value?.Kind ?? "nothing"}{advice}");
    }
}
