using System.Diagnostics;
using FrameFarm.Limits;

namespace FrameFarm.Animation.Expressions;

internal static class Operators
{
    public static Value Unary(string symbol, Value operand) =>
        (symbol, operand) switch
        {
            ("not", NumberValue(var number)) => Truth(!IsTrue(number)),
            ("-", NumberValue(var number)) => -number,
            (_, NumberValue) => operand,
            _ => throw new AnimationException($"\"{symbol}\" needs a number, not {operand.Kind}."),
        };

    public static Value Binary(string symbol, Value left, Value right, Budget budget) =>
        (left, right) switch
        {
            (NumberValue(var a), NumberValue(var b)) => Apply(symbol, a, b),
            (TextValue, _) or (_, TextValue) when symbol == "+" => Join(
                left.ToString(),
                right.ToString(),
                budget
            ),
            (ListValue(var a), ListValue(var b)) when symbol is "+" or "-" or "*" or "/" or "%" => Pairwise(
                symbol,
                a,
                b
            ),
            _ => throw new AnimationException(
                $"\"{symbol}\" cannot combine {left.Kind} with {right.Kind}."
                    + (left is TextValue || right is TextValue ? " toNumber() turns text into a number." : "")
            ),
        };

    public static Value Item(Value list, Value index)
    {
        var items = (list as ListValue)?.Items
            ?? throw new AnimationException($"Only a list has items, and this is {list.Kind}.");
        var at = JsNumber.Round(NumberFor("An index", index));
        return at >= 0 && at < items.Count
            ? items[(int)at]
            : throw new AnimationException(
                $"There is no item {index}: items count from 0, and there are {items.Count}."
            );
    }

    public static bool IsTrue(double number) => number is < 0 or > 0;

    public static double NumberFor(string user, Value value) =>
        (value as NumberValue)?.Number
        ?? throw new AnimationException($"{user} needs a number, not {value.Kind}.");

    private static double Truth(bool condition) => condition ? 1 : 0;

    /// <summary>
    /// Joining a variable to itself doubles it, so a short story could otherwise fill the memory.
    /// </summary>
    private static string Join(string left, string right, Budget budget)
    {
        budget.Limits.CheckSoFar(Limit.StorySize, (long)left.Length + right.Length);
        budget.Check();
        return left + right;
    }

    private static Value Pairwise(string symbol, IReadOnlyList<Value> left, IReadOnlyList<Value> right) =>
        left.Count == right.Count
            ? Value.Of(
                left.Zip(right, (a, b) => Apply(symbol, NumberFor("A list", a), NumberFor("A list", b)))
            )
            : throw new AnimationException(
                $"\"{symbol}\" needs lists of one length, not of {left.Count} and {right.Count}."
            );

    private static double Apply(string symbol, double a, double b) =>
        symbol switch
        {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" => a / b,
            "%" => a % b,
            "<" => Truth(a < b),
            ">" => Truth(a > b),
            "<=" => Truth(a <= b),
            ">=" => Truth(a >= b),
            "==" => Truth(a == b),
            "!=" => Truth(a != b),
            "and" => Truth(IsTrue(a) && IsTrue(b)),
            "or" => Truth(IsTrue(a) || IsTrue(b)),
            _ => throw new UnreachableException(),
        };
}
