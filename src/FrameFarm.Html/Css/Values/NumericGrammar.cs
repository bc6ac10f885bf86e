using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

/// <param name="PrefersNatural"><c>auto</c> was written too, so a picture's own ratio comes first.</param>
internal sealed record RatioValue(float Width, float Height, bool PrefersNatural);

/// <summary>
/// Numbers, lengths and angles. A literal under the minimum is invalid, while the result of a math function
/// is clamped: https://drafts.csswg.org/css-values-4/#calc-range
/// </summary>
internal static class NumericGrammar
{
    private const float Any = float.NegativeInfinity;

    public static float? Number(this ValueReader reader, float min = Any) =>
        reader.Scalar(Dimension.Number, null, min);

    /// <param name="whole">The number that 100% stands for.</param>
    public static float? NumberOrPercent(this ValueReader reader, float whole = 1, float min = Any) =>
        reader.Scalar(Dimension.Number, CssQuantity.Number(whole), min);

    public static float? Percent(this ValueReader reader, float min = Any) =>
        reader.Next?.Kind == CssTokenKind.Number ? null : reader.NumberOrPercent(100, min);

    /// <summary>
    /// A literal must be written as an integer. A math function's result is rounded, halves upwards.
    /// </summary>
    public static int? Integer(this ValueReader reader, float min = Any)
    {
        if (reader.Next is { Kind: CssTokenKind.Number, IsInteger: false })
        {
            return null;
        }

        if (reader.Read(Dimension.Number, whole: null, min) is not { } number)
        {
            return null;
        }

        return double.ConvertToInteger<int>(Math.Floor(number.Value + 0.5));
    }

    /// <summary>A length that takes no percentage.</summary>
    public static float? Pixels(this ValueReader reader, float min = Any) =>
        reader.Scalar(Dimension.Length, null, min);

    /// <summary>In pixels. CSS Backgrounds and Borders 3 fixes the widths of the three keywords.</summary>
    public static float? LineWidth(this ValueReader reader) =>
        reader.Keyword("thin", "medium", "thick") switch
        {
            "thin" => reader.Context.Zoom,
            "medium" => 3 * reader.Context.Zoom,
            "thick" => 5 * reader.Context.Zoom,
            _ => reader.Pixels(min: 0),
        };

    /// <summary>
    /// A length whose percentages are of the font size. It is first read without them, since looking at the
    /// font makes a value one that each element must read again.
    /// </summary>
    public static float? FontRelative(this ValueReader reader, float min = Any) =>
        reader.Pixels(min) ?? reader.Scalar(Dimension.Length, Units.Find("em", reader.Context), min);

    public static Length? LengthOrPercent(this ValueReader reader, float min = Any) =>
        reader.Read(Dimension.Length, CssQuantity.WholeBasis, min)?.ToLength();

    public static Length? LengthOrAuto(this ValueReader reader, float min = Any) =>
        reader.Take("auto") ? Length.Auto : reader.LengthOrPercent(min);

    /// <summary>In degrees. A bare zero is allowed, as it is in transforms, filters and gradients.</summary>
    public static float? Angle(this ValueReader reader) => reader.Scalar(Dimension.Angle, null, Any);

    /// <param name="whole">What 100% is, or null where percentages are not allowed.</param>
    public static float? Scalar(
        this ValueReader reader,
        Dimension dimension,
        CssQuantity? whole = null,
        float min = Any
    ) => reader.Read(dimension, whole, min) is { } quantity ? CssQuantity.Finite(quantity.Value) : null;

    /// <summary>What is left of 100% after a length.</summary>
    public static Length FromFarEdge(Length length) =>
        CssQuantity.WholeBasis.Plus(CssQuantity.Of(length).Times(-1)).ToLength();

    private static CssQuantity? Read(
        this ValueReader reader,
        Dimension dimension,
        CssQuantity? whole,
        float min
    )
    {
        if (reader.Next is not { } token)
        {
            return null;
        }

        var isBareZero =
            token is { Kind: CssTokenKind.Number, Number: 0 }
            && dimension is Dimension.Length or Dimension.Angle;
        var found = isBareZero
            ? new CssQuantity(dimension, 0)
            : new Calculation(reader, whole).Evaluate(token);
        var isLiteralTooSmall = token.Kind != CssTokenKind.Function && token.Number < min;
        if (found is not { } quantity || quantity.Dimension != dimension || isLiteralTooSmall)
        {
            return null;
        }

        reader.Position++;
        if (!quantity.IsRelative)
        {
            return quantity with { Value = Math.Max(quantity.Value, min) };
        }

        // The sign of calc(50% - 10px) is not known until layout, so its clamp waits too.
        var mayBeNegative = quantity.Formula is not null || quantity.Value < 0 || quantity.Percent < 0;
        return min == 0 && mayBeNegative ? MathFormula.Defer(MathFormula.NotNegative, [quantity]) : quantity;
    }
}
