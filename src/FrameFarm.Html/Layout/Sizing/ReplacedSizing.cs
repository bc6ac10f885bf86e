using FrameFarm.Html.Images;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Sizing;

/// <summary>The border-box size of a replaced element, by CSS 2 sections 10.3.2, 10.4 and 10.6.2.</summary>
internal static class ReplacedSizing
{
    public static SKSize Size(Sizer sizer) => Solve(sizer, Across(sizer), Down(sizer));

    /// <summary>The width that the box would have without its own width properties.</summary>
    public static float ContentWidth(Sizer sizer) =>
        Solve(sizer, SizedAxis.Free(sizer.Rim.Horizontal), Down(sizer)).Width;

    public static float ContentHeight(Sizer sizer) =>
        Solve(sizer, Across(sizer), SizedAxis.Free(sizer.Rim.Vertical)).Height;

    private static SizedAxis Across(Sizer sizer)
    {
        var limits = sizer.WidthLimits();
        var fills = sizer.Style.Width.IsAuto && sizer.AutoWidth == AutoSize.Stretch;
        var width = fills ? sizer.FillWidth : sizer.ResolveWidth(sizer.Style.Width);
        return new SizedAxis(sizer.ForcedWidth ?? (width is { } set ? limits.Clamp(set) : null), limits);
    }

    private static SizedAxis Down(Sizer sizer)
    {
        var limits = sizer.HeightLimits(null);
        var fills = sizer.Style.Height.IsAuto && sizer.AutoHeight == AutoSize.Stretch;
        var height = fills ? sizer.FillHeight : sizer.ResolveHeight(sizer.Style.Height, null);
        return new SizedAxis(sizer.ForcedHeight ?? (height is { } set ? limits.Clamp(set) : null), limits);
    }

    private static SKSize Solve(Sizer sizer, SizedAxis across, SizedAxis down)
    {
        var rim = sizer.Rim;
        var natural = sizer.Box.NaturalSize;
        var naturalWidth = LayoutUnits.Snap(natural.Width ?? Picture.DefaultWidth) + rim.Horizontal;
        var naturalHeight = LayoutUnits.Snap(natural.Height ?? Picture.DefaultHeight) + rim.Vertical;
        if (sizer.Ratio is not { } ratio || (across.Size is not null && down.Size is not null))
        {
            return new SKSize(
                across.Size ?? across.Limits.Clamp(naturalWidth),
                down.Size ?? down.Limits.Clamp(naturalHeight)
            );
        }

        if (down.Size is { } height)
        {
            return new SKSize(across.Limits.Clamp(ratio.WidthFor(height)), height);
        }

        if (across.Size is not null || natural is { Width: null, Height: null })
        {
            var unknownRoom = (sizer.Style.Width.IsRelative ? Picture.DefaultWidth : 0) + rim.Horizontal;
            var width = across.Size
                ?? across.Limits.Clamp(ratio.WidthsFor(down.Limits).Clamp(sizer.FillWidth ?? unknownRoom));
            return new SKSize(width, down.Limits.Clamp(ratio.HeightFor(width)));
        }

        // The table of section 10.4 comes to this: keep the ratio as far as the limits of the other axis
        // allow.
        var wanted = natural.Width is null ? ratio.WidthFor(naturalHeight) : naturalWidth;
        var wantedHeight = natural.Width is null ? naturalHeight : ratio.HeightFor(naturalWidth);
        var limitedWidth = across.Limits.Clamp(wanted);
        var limitedHeight = down.Limits.Clamp(wantedHeight);
        var widths = ratio.WidthsFor(down.Limits);
        return limitedWidth == wanted && limitedHeight == wantedHeight
            ? new SKSize(wanted, wantedHeight)
            : new SKSize(
                across.Limits.Clamp(widths.Clamp(wanted)),
                down.Limits.Clamp(ratio.HeightFor(limitedWidth))
            );
    }

    private readonly record struct SizedAxis(float? Size, SizeRange Limits)
    {
        public static SizedAxis Free(float rim) => new(null, new SizeRange(rim, float.PositiveInfinity));
    }
}
