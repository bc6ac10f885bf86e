using FrameFarm.Html.Drawings;
using FrameFarm.Html.Drawings.Effects;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Borders;

/// <summary>Paints <c>box-shadow</c>: https://www.w3.org/TR/css-backgrounds-3/#box-shadow</summary>
internal static class BoxShadows
{
    /// <param name="isHidden">
    /// An opaque background will cover the box, so the shadows need not be cut out from under it.
    /// </param>
    public static Drawing? Outer(ComputedStyle style, in BoxFrame frame, bool isHidden)
    {
        var box = frame.Outer;
        var shadows = BackToFront(style, inset: false, (shadow, color) =>
        {
            var shape = box.Spread(shadow.Spread).Moved(new SKPoint(shadow.X, shadow.Y));
            return shape.Rect.HasArea() ? Place(shape, hole: null, shadow, color) : null;
        });
        return isHidden ? shadows : shadows.ClipTo(new OutsideClip(box));
    }

    public static Drawing? Inset(ComputedStyle style, in BoxFrame frame)
    {
        var inside = frame.Area(BoxArea.Padding);
        var shadows = BackToFront(style, inset: true, (shadow, color) =>
        {
            var hole = inside.Spread(-shadow.Spread).Moved(new SKPoint(shadow.X, shadow.Y));

            // An inner shadow is cast by all that is outside the hole. So much of that is drawn that the blur
            // of its own outer edge cannot reach the box.
            var margin = MathF.Ceiling(FilterChain.BlurReach * shadow.Blur / 2) + 1;
            var surround = inside.Rect.Joined(hole.Rect).Grown(margin);
            return Place(new RoundedRect(surround), hole, shadow, color);
        });
        return shadows.ClipTo(inside);
    }

    private static Drawing? BackToFront(
        ComputedStyle style,
        bool inset,
        Func<Shadow, SKColor, Drawing?> paint
    )
    {
        var shadows = style.Border.Shadows.Reverse();
        var visible = shadows.Where(shadow => shadow.Inset == inset && shadow.Color is not { Alpha: 0 });
        return Compose.Stack([.. visible.Select(shadow => paint(shadow, shadow.Color ?? style.Ink.Color))]);
    }

    // The shape is made at the origin and then moved, so that a box that moves keeps the same blurred pixels.
    private static Drawing? Place(RoundedRect shape, RoundedRect? hole, Shadow shadow, SKColor color)
    {
        var back = SKPoint.Empty - shape.Rect.Location;

        // A blur radius is two standard deviations: https://www.w3.org/TR/css-backgrounds-3/#shadow-blur
        var sigma = shadow.Blur / 2;
        var fill = new ShadowFill(shape.Moved(back), hole?.Moved(back), sigma, color);
        return fill.At(shape.Rect.Location);
    }

    private sealed record ShadowFill(RoundedRect Shape, RoundedRect? Hole, float Sigma, SKColor Color)
        : Drawing(Shape.Rect.Grown(FilterChain.BlurReach * Sigma))
    {
        public override Cost Cost =>
            Sigma switch
            {
                >= SoftSigma => Cost.Soft,
                > 0 => Cost.Costly,
                _ => Cost.Cheap,
            };

        public override void Draw(SKCanvas canvas, Budget budget)
        {
            using var blur = Sigma > 0 ? SKMaskFilter.CreateBlur(SKBlurStyle.Normal, Sigma) : null;
            using var paint = new SKPaint
            {
                Color = Color,
                IsAntialias = true,
                MaskFilter = blur,
            };
            if (Hole is { } hole)
            {
                Shape.DrawAround(hole, canvas, paint);
            }
            else
            {
                Shape.Draw(canvas, paint);
            }
        }
    }
}
