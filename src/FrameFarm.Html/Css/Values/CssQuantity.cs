using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

internal enum Dimension : byte
{
    Number,
    Length,
    Angle,
    Time,
    Resolution,
    Flex,
}

/// <summary>
/// A number in the canonical unit of its dimension (px, deg, s, dppx, fr), with any part that awaits a basis.
/// </summary>
internal readonly record struct CssQuantity(
    Dimension Dimension,
    double Value,
    double? Percent = null,
    LengthFormula? Formula = null
)
{
    /// <summary>
    /// Chromium holds no length beyond this. Its layout counts sixty-fourths of a pixel in 32 bits, which
    /// reach to just under 2^25 pixels.
    /// </summary>
    public const double Limit = 33_554_428;

    /// <summary>100% of a length that layout will supply.</summary>
    public static CssQuantity WholeBasis => new(Dimension.Length, 0, 100);

    public bool IsRelative => Percent is not null || Formula is not null;

    public static CssQuantity Number(double value) => new(Dimension.Number, value);

    public static CssQuantity Pixels(double value) => new(Dimension.Length, value);

    public static CssQuantity Of(Length length) =>
        new(Dimension.Length, length.Pixels, length.IsRelative ? length.Percent : null, length.Formula);

    /// <summary>Makes a result safe to lay out with: NaN is zero, and infinity is merely large.</summary>
    public static float Finite(double value) =>
        double.IsNaN(value) ? 0 : (float)Math.Clamp(value, -Limit, Limit);

    public CssQuantity Plus(CssQuantity other)
    {
        if (Formula is not null || other.Formula is not null)
        {
            return MathFormula.Defer("+", [this, other]);
        }

        double? percent = IsRelative || other.IsRelative ? (Percent ?? 0) + (other.Percent ?? 0) : null;
        return new(Dimension, Value + other.Value, percent);
    }

    public CssQuantity Times(double factor) =>
        Formula is null
            ? new(Dimension, Value * factor, Percent * factor)
            : MathFormula.Defer("*", [this, Number(factor)]);

    public double Resolve(float basis) => Formula?.Resolve(basis) ?? Value + ((Percent ?? 0) * basis / 100);

    public Length ToLength()
    {
        var kind = IsRelative ? LengthKind.Relative : LengthKind.Fixed;
        return new(kind, Finite(Value), Finite(Percent ?? 0), Formula);
    }
}
