using FrameFarm.Html.Drawings;
using FrameFarm.Html.Drawings.Effects;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Paint.Backgrounds;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint;

/// <summary>
/// Paints <c>-webkit-box-reflect</c>: a mirror image beside the box, and under it where they meet.
/// </summary>
internal static class Reflections
{
    public static Drawing? Add(
        Drawing? content,
        ComputedStyle style,
        in BoxFrame frame,
        PictureLibrary pictures
    )
    {
        if (content is null || style.Effects.Reflection is not { } reflection)
        {
            return content;
        }

        var shown = content;
        if (NinePieces.CanPaint(reflection.Mask, pictures))
        {
            shown = new Masked(
                content,
                [new MaskLayer(NinePieces.Paint(reflection.Mask, style, frame, pictures))]
            );
        }

        return Compose.Stack(shown.Transform(Mirror(reflection, frame.Outer.Rect)), content);
    }

    private static SKMatrix Mirror(Reflection reflection, SKRect box)
    {
        var across = reflection.Gap.Resolve(box.Width);
        var down = reflection.Gap.Resolve(box.Height);
        return reflection.Side switch
        {
            Side.Top => SKMatrix.CreateScaleTranslation(1, -1, 0, (2 * box.Top) - down),
            Side.Bottom => SKMatrix.CreateScaleTranslation(1, -1, 0, (2 * box.Bottom) + down),
            Side.Left => SKMatrix.CreateScaleTranslation(-1, 1, (2 * box.Left) - across, 0),
            _ => SKMatrix.CreateScaleTranslation(-1, 1, (2 * box.Right) + across, 0),
        };
    }
}
