using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Sizing;

/// <summary>A preferred aspect ratio, as a conversion between the sides of a border box.</summary>
/// <param name="Rim">The border and padding.</param>
/// <param name="IsOfContent">The ratio is that of the content box.</param>
internal readonly record struct Ratio(float Value, Edges Rim, bool IsOfContent)
{
    /// <summary>
    /// Null if the box has none, or if it is degenerate: https://drafts.csswg.org/css-sizing-4/#aspect-ratio
    /// </summary>
    public static Ratio? Of(BlockBox box, BoxStyle style, Edges rim)
    {
        var (written, prefersNatural) = style.AspectRatio;
        var value = prefersNatural ? box.NaturalSize.Ratio ?? written : written ?? box.NaturalSize.Ratio;
        return value is > 0 and < float.PositiveInfinity
            ? new Ratio(value.Value, rim, prefersNatural || style.BoxSizing == BoxSizing.ContentBox)
            : null;
    }

    public float WidthFor(float height) => Convert(height, Value, Rim.Vertical, Rim.Horizontal);

    public float HeightFor(float width) => Convert(width, 1.0 / Value, Rim.Horizontal, Rim.Vertical);

    /// <summary>The transferred limits of CSS Sizing 4.</summary>
    public SizeRange WidthsFor(SizeRange heights) =>
        new(
            WidthFor(heights.Min),
            float.IsFinite(heights.Max) ? WidthFor(Math.Max(heights.Min, heights.Max)) : heights.Max
        );

    private float Convert(float size, double factor, float fromRim, float toRim)
    {
        // A ratio such as 4/3 is not exact as a float, and must not cost a whole step. A float is out by at
        // most 6e-8 of its value, which this makes up for.
        factor *= 1 + 1e-7;
        return IsOfContent
            ? LayoutUnits.Snap((size - fromRim) * factor) + toRim
            : Math.Max(toRim, LayoutUnits.Snap(size * factor));
    }
}
