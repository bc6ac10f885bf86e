using System.Diagnostics;
using FrameFarm.Limits;

namespace FrameFarm.Animation.Expressions;

/// <summary>
/// What the operators of an expression do. There are no booleans: a comparison gives 1 or 0.
/// </summary>
internal static class Operators
{
    public static Value Unary(string symbol, Value operand) =>
        (symbol, operand) switch
        {
            ("not", _) => OneIf(!Truth.Of(operand)),
            ("-", NumberValue(var number)) => -number,
            (_, NumberValue) => operand,
            _ => throw new AnimationException($"\"{symbol}\" needs a number, not {operand.Kind}."),
        };

    public static Value Binary(string symbol, Value left, Value right, Budget budget)
    {
        if (left is NumberValue(var a) && right is NumberValue(var b))
        {
            return Apply(symbol, a, b);
        }

        if (symbol is "and" or "or")
        {
            return Apply(symbol, OneIf(Truth.Of(left)), OneIf(Truth.Of(right)));
        }

        var hasText = left is TextValue || right is TextValue;
        if (hasText && symbol == "+")
        {
            return Join(left.ToString(), right.ToString(), budget);
        }

        var isArithmetic = symbol is "+" or "-" or "*" or "/" or "%";
        if (isArithmetic && left is ListValue(var leftItems) && right is ListValue(var rightItems))
        {
            return Pairwise(symbol, leftItems, rightItems);
        }

        if (!isArithmetic && Compare(symbol, left, right) is { } outcome)
        {
            return outcome;
        }

        var advice = hasText ? " toNumber() turns text into a number." : "";
        throw new AnimationException($"\"{symbol}\" cannot combine {left.Kind} with {right.Kind}.{advice}");
    }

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

    /// <summary>As in JavaScript, NaN is false, like 0.</summary>
    public static bool IsTrue(double number) => number is < 0 or > 0;

    public static double NumberFor(string user, Value value) =>
        (value as NumberValue)?.Number
        ?? throw new AnimationException($"{user} needs a number, not {value.Kind}.");

    private static double OneIf(bool condition) => condition ? 1 : 0;

    /// <summary>
    /// Compares texts by the codes of their characters. Beside a number, text stands for the number that it
    /// spells. Null for values that cannot be compared.
    /// </summary>
    private static double? Compare(string symbol, Value left, Value right) =>
        (left, right) switch
        {
            (TextValue(var a), TextValue(var b)) => Apply(symbol, string.CompareOrdinal(a, b), 0),
            _ when Truth.NumberIn(left) is { } a && Truth.NumberIn(right) is { } b => Apply(symbol, a, b),
            (TextValue or NumberValue, TextValue or NumberValue) when symbol is "==" or "!=" => OneIf(
                (left.ToString() == right.ToString()) == (symbol == "==")
            ),
            _ => null,
        };

    /// <summary>
    /// A list that an expression spells out. It holds no other list, so it cannot multiply.
    /// </summary>
    public static ListValue List(IEnumerable<Value> items, Budget budget)
    {
        List<Value> list = [.. items.Select(item => item is TextValue ? item : NumberFor("A list", item))];
        var letters = list.OfType<TextValue>().Sum(item => (long)item.Text.Length);
        budget.Limits.CheckSoFar(Limit.StorySize, letters);
        return new ListValue(list);
    }

    /// <param name="path">One name, or several with dots between.</param>
    public static Value Field(Value owner, string path) =>
        FieldPath.Follow(owner, path.Split('.'))
        ?? throw new AnimationException($"This is {owner.Kind} that has no field \"{path}\".");

    /// <summary>
    /// Joining a variable to itself doubles it, so a short story could otherwise fill the memory.
    /// </summary>
    private static string Join(string left, string right, Budget budget)
    {
        budget.Limits.CheckSoFar(Limit.StorySize, (long)left.Length + right.Length);
        budget.Check();
        return left + right;
    }

    private static Value Pairwise(string symbol, IReadOnlyList<Value> left, IReadOnlyList<Value> right)
    {
        if (left.Count != right.Count)
        {
            throw new AnimationException(
                $"\"{symbol}\" needs lists of one length, not of {left.Count} and {right.Count}."
            );
        }

        return Value.Of(
            left.Zip(right, (a, b) => Apply(symbol, NumberFor("A list", a), NumberFor("A list", b)))
        );
    }

    private static double Apply(string symbol, double a, double b) =>
        symbol switch
        {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" => a / b,
            "%" => a % b,
            "<" => OneIf(a < b),
            ">" => OneIf(a > b),
            "<=" => OneIf(a <= b),
            ">=" => OneIf(a >= b),
            "==" => OneIf(a == b),
            "!=" => OneIf(a != b),
            "and" => OneIf(IsTrue(a) && IsTrue(b)),
            "or" => OneIf(IsTrue(a) || IsTrue(b)),
            _ => throw new UnreachableException(),
        };
}
