using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>How far relative and sticky boxes move from their place in flow.</summary>
internal static class Offsets
{
    /// <summary>
    /// CSS 2.2 section 9.4.3: of two opposite insets, the top one wins, and the one on the start side.
    /// </summary>
    public static SKPoint Relative(
        in Sides<Length> inset,
        float? basisWidth,
        float? basisHeight,
        bool isRightToLeft
    )
    {
        var left = inset.Left.Used(basisWidth);
        var right = -inset.Right.Used(basisWidth);
        var x = isRightToLeft ? (right ?? left) : (left ?? right);
        var y = inset.Top.Used(basisHeight) ?? -inset.Bottom.Used(basisHeight);
        return new SKPoint(x ?? 0, y ?? 0);
    }

    /// <summary>
    /// Nothing is ever scrolled, so a sticky box only moves if it starts outside its insets.
    /// https://drafts.csswg.org/css-position-3/#stickypos-insets
    /// </summary>
    /// <param name="limits">
    /// What the border box may not be pushed out of: the containing block, less the margins.
    /// </param>
    public static SKPoint Sticky(in Sides<Length> inset, SKRect frame, SKRect limits, SKRect scrollport)
    {
        // How far the box is past each inset, or null where that is auto.
        var pastLeft = scrollport.Left + inset.Left.Used(scrollport.Width) - frame.Left;
        var pastRight = frame.Right - scrollport.Right + inset.Right.Used(scrollport.Width);
        var pastTop = scrollport.Top + inset.Top.Used(scrollport.Height) - frame.Top;
        var pastBottom = frame.Bottom - scrollport.Bottom + inset.Bottom.Used(scrollport.Height);

        var x = Pull(pastLeft, limits.Right - frame.Right) - Pull(pastRight, frame.Left - limits.Left);
        var y = Pull(pastTop, limits.Bottom - frame.Bottom) - Pull(pastBottom, frame.Top - limits.Top);
        return new SKPoint(x, y);

        static float Pull(float? wanted, float room) => Math.Max(0, Math.Min(wanted ?? 0, room));
    }
}
