using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>
/// Layout measures in 64ths of a pixel, as Chromium does. Floats hold such lengths, and their sums, exactly.
/// </summary>
internal static class LayoutUnits
{
    private const int StepsPerPixel = 64;

    public const float Step = 1f / StepsPerPixel;

    /// <summary>
    /// The longest length, which is where Chromium's 32-bit count of steps ends. Anything longer is cut to
    /// this, so that no sum is ever infinite.
    /// </summary>
    public const float Longest = 1 << 25;

    /// <summary>Drops what is finer than a step.</summary>
    public static float Snap(double pixels) =>
        double.IsNaN(pixels)
            ? 0
            : (float)(Math.Truncate(Math.Clamp(pixels, -Longest, Longest) * StepsPerPixel) / StepsPerPixel);

    /// <summary>To the nearest step, with halves away from zero.</summary>
    public static float Round(double pixels) => Snap(pixels + Math.CopySign(Step / 2, pixels));

    /// <summary>The used length, or null for a keyword or a percentage of an indefinite basis.</summary>
    public static float? Used(this Length length, float? basis) =>
        length.TryResolve(basis) is { } pixels ? Snap(pixels) : null;

    /// <summary>A used gap. <c>normal</c>, and a percentage of an indefinite basis, count as zero.</summary>
    public static float UsedGap(this Length gap, float? basis) => Snap(Math.Max(0, gap.Resolve(basis ?? 0)));

    /// <summary>
    /// Used margins or padding. Auto, and a percentage of an indefinite basis, count as zero.
    /// </summary>
    public static Edges Used(this in Sides<Length> sides, float? basis) =>
        new(
            Snap(sides.Top.Resolve(basis ?? 0)),
            Snap(sides.Right.Resolve(basis ?? 0)),
            Snap(sides.Bottom.Resolve(basis ?? 0)),
            Snap(sides.Left.Resolve(basis ?? 0))
        );
}
