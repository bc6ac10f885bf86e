using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Positioning;

/// <summary>How far relative and sticky boxes move from their place in flow.</summary>
internal static class Offsets
{
    public static SKPoint Relative(
        in Sides<Length> inset,
        float? basisWidth,
        float? basisHeight,
        bool isRightToLeft
    )
    {
        var left = inset.Left.Used(basisWidth);
        var right = -inset.Right.Used(basisWidth);
        var y = inset.Top.Used(basisHeight) ?? -inset.Bottom.Used(basisHeight) ?? 0;
        return new SKPoint((isRightToLeft ? right ?? left : left ?? right) ?? 0, y);
    }

    /// <summary>
    /// Nothing is ever scrolled, so a sticky box only moves if it starts outside its insets.
    /// </summary>
    /// <param name="limits">
    /// What the border box may not be pushed out of: the containing block, less the margins.
    /// </param>
    public static SKPoint Sticky(in Sides<Length> inset, SKRect frame, SKRect limits, SKRect scrollport)
    {
        return new SKPoint(
            Pull(scrollport.Left + inset.Left.Used(scrollport.Width) - frame.Left, limits.Right - frame.Right)
                - Pull(
                    frame.Right - scrollport.Right + inset.Right.Used(scrollport.Width),
                    frame.Left - limits.Left
                ),
            Pull(scrollport.Top + inset.Top.Used(scrollport.Height) - frame.Top, limits.Bottom - frame.Bottom)
                - Pull(
                    frame.Bottom - scrollport.Bottom + inset.Bottom.Used(scrollport.Height),
                    frame.Top - limits.Top
                )
        );

        static float Pull(float? wanted, float room) => Math.Max(0, Math.Min(wanted ?? 0, room));
    }
}
