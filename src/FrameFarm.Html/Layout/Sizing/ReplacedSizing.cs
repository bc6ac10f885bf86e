using FrameFarm.Html.Images;
using FrameFarm.Html.Layout.Boxes;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Sizing;

/// <summary>The border-box size of a replaced element, by CSS 2.2 sections 10.3.2, 10.4 and 10.6.2.</summary>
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
        // What the element lacks comes from the default object size, 300 by 150 pixels.
        var rim = sizer.Rim;
        var natural = sizer.Box.NaturalSize;
        var zoom = sizer.Box.Source.Zoom;
        var naturalWidth = LayoutUnits.Snap(natural.Width ?? (Picture.DefaultWidth * zoom)) + rim.Horizontal;
        var naturalHeight = LayoutUnits.Snap(natural.Height ?? (Picture.DefaultHeight * zoom)) + rim.Vertical;

        // With no ratio, or with both sizes set, neither axis depends on the other.
        if (sizer.Ratio is not { } ratio || (across.Size is not null && down.Size is not null))
        {
            return new SKSize(
                across.Size ?? across.Limits.Clamp(naturalWidth),
                down.Size ?? down.Limits.Clamp(naturalHeight)
            );
        }

        // Section 10.3.2: the width follows a set height.
        if (down.Size is { } height)
        {
            return new SKSize(across.Limits.Clamp(ratio.WidthFor(height)), height);
        }

        // Section 10.6.2: the height follows a set width. An element with nothing but a ratio fills its room,
        // as a block would.
        if (across.Size is not null || natural is { Width: null, Height: null })
        {
            var unknownRoom =
                (sizer.Style.Width.IsRelative ? Picture.DefaultWidth * zoom : 0) + rim.Horizontal;
            var room = sizer.FillWidth ?? unknownRoom;
            var width = across.Size ?? across.Limits.Clamp(ratio.WidthsFor(down.Limits).Clamp(room));
            return new SKSize(width, down.Limits.Clamp(ratio.HeightFor(width)));
        }

        var wanted = natural.Width is null
            ? new SKSize(ratio.WidthFor(naturalHeight), naturalHeight)
            : new SKSize(naturalWidth, ratio.HeightFor(naturalWidth));
        return ResolveConstraintViolation(wanted, ratio, across.Limits, down.Limits);
    }

    /// <summary>
    /// The table of section 10.4 comes to this: keep the ratio as far as the limits of the other axis allow.
    /// https://www.w3.org/TR/CSS22/visudet.html#min-max-widths
    /// </summary>
    private static SKSize ResolveConstraintViolation(
        SKSize wanted,
        Ratio ratio,
        SizeRange widths,
        SizeRange heights
    )
    {
        var limitedWidth = widths.Clamp(wanted.Width);
        if (limitedWidth == wanted.Width && heights.Clamp(wanted.Height) == wanted.Height)
        {
            return wanted;
        }

        var width = widths.Clamp(ratio.WidthsFor(heights).Clamp(wanted.Width));
        return new SKSize(width, heights.Clamp(ratio.HeightFor(limitedWidth)));
    }

    /// <summary>What the style says of one axis: a size, unless that is automatic, and the limits.</summary>
    private readonly record struct SizedAxis(float? Size, SizeRange Limits)
    {
        public static SizedAxis Free(float rim) => new(null, new SizeRange(rim, float.PositiveInfinity));
    }
}
