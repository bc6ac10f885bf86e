namespace FrameFarm.Html.Style;

internal enum LengthKind : byte
{
    /// <summary>Pixels alone.</summary>
    Fixed,

    /// <summary>Depends on a basis that layout or paint supplies, even if the percentage is zero.</summary>
    Relative,

    /// <summary>Also stands for <c>none</c> in a maximum size and <c>normal</c> in a gap.</summary>
    Auto,
    MinContent,
    MaxContent,
    FitContent,
    Stretch,

    /// <summary>Only in <c>flex-basis</c>.</summary>
    Content,
}

/// <summary>
/// A computed length: pixels plus a percentage, or a sizing keyword. Every other unit is already resolved.
/// </summary>
internal readonly record struct Length(
    LengthKind Kind,
    float Pixels = 0,
    float Percent = 0,
    LengthFormula? Formula = null
)
{
    public static Length Zero => default;

    public static Length Auto => new(LengthKind.Auto);

    public bool IsAuto => Kind == LengthKind.Auto;

    public bool IsFixed => Kind == LengthKind.Fixed;

    public bool IsRelative => Kind == LengthKind.Relative;

    public bool IsKeyword => Kind > LengthKind.Relative;

    public static Length FromPixels(float pixels) => new(LengthKind.Fixed, pixels);

    public static Length FromPercent(float percent) => new(LengthKind.Relative, 0, percent);

    /// <summary>The length in pixels. A keyword gives zero.</summary>
    public float Resolve(float basis)
    {
        if (!IsRelative)
        {
            return Pixels;
        }

        return Formula?.Resolve(basis) ?? Pixels + (Percent * basis / 100);
    }

    /// <summary>The length in pixels, or null for a keyword or a percentage of an indefinite basis.</summary>
    public float? TryResolve(float? basis) =>
        Kind switch
        {
            LengthKind.Fixed => Pixels,
            LengthKind.Relative when basis is { } known => Resolve(known),
            _ => null,
        };
}

/// <summary>
/// A math function, such as <c>min()</c>, that cannot be simplified until its percentages have a basis.
/// </summary>
internal abstract record LengthFormula
{
    public abstract float Resolve(float basis);
}

/// <summary>A horizontal and a vertical length: a position, a size or a corner's radii.</summary>
internal readonly record struct LengthPair(Length X, Length Y)
{
    public static LengthPair Center => new(Length.FromPercent(50), Length.FromPercent(50));
}
