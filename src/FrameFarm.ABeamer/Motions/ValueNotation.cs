using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;

namespace FrameFarm.ABeamer.Motions;

/// <summary>Turns a track's number into the value that is written.</summary>
internal sealed class ValueNotation
{
    /// <summary>
    /// Whole pixels within a 4K frame, each written when it is first wanted. Most moves ask for nothing else.
    /// </summary>
    private static readonly Value?[] UsualPixels = new Value[4096];

    private readonly Func<double, Scope, Value> _present;

    private ValueNotation(bool isNumeric, Func<double, Scope, Value> present)
    {
        IsNumeric = isNumeric;
        _present = present;
    }

    public static ValueNotation Number { get; } = new(isNumeric: true, (number, _) => number);

    public static ValueNotation Boolean { get; } = new(isNumeric: true, (number, _) => number > 0.5 ? 1 : 0);

    public static ValueNotation WholePixels { get; } =
        new(isNumeric: true, (number, _) => Pixels(JsNumber.Round(number)));

    /// <summary>Pixels that no <see cref="Motion.Rounding"/> touches.</summary>
    public static ValueNotation ExactPixels { get; } = new(isNumeric: true, (number, _) => Write(number));

    internal bool IsNumeric { get; }

    internal bool IsExpression { get; private init; }

    /// <summary>Gives each item an equal share of the numbers from 0 to 1.</summary>
    public static ValueNotation OfList(IReadOnlyList<Value> items)
    {
        return new ValueNotation(isNumeric: false, Item);

        Value Item(double number, Scope _) =>
            number >= 1 ? items[^1] : items[(int)(items.Count * Math.Clamp(number, 0, 1))];
    }

    /// <summary>Gives the text of an expression of <c>t</c>.</summary>
    public static ValueNotation OfExpression(Func<Scope, Value> expression)
    {
        return new ValueNotation(isNumeric: false, Evaluate) { IsExpression = true };

        Value Evaluate(double number, Scope scope)
        {
            scope.Input = number;
            return expression(scope).ToString();
        }
    }

    internal Value Present(double number, Scope scope) => _present(number, scope);

    private static Value Pixels(double whole)
    {
        if (whole >= 0 && whole < UsualPixels.Length)
        {
            return UsualPixels[(int)whole] ??= Write(whole);
        }

        return Write(whole);
    }

    private static string Write(double pixels) => JsNumber.Format(pixels) + "px";
}
