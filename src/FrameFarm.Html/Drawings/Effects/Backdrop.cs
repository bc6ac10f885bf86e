using FrameFarm.Html.Collections;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Drawings.Effects;

/// <summary>
/// What already lies behind a shape, seen through a <c>backdrop-filter</c>. It reads no pixel outside its
/// bounds.
/// </summary>
/// <param name="Mask">The filter shows only as far as this is opaque.</param>
internal sealed record Backdrop(
    RoundedRect Shape,
    ValueList<Filter> Filters,
    SKColor CurrentColor,
    float Opacity,
    Drawing? Mask
) : Drawing(Shape.Rect)
{
    public override void Draw(SKCanvas canvas, Budget budget)
    {
        // Mirroring keeps a blur from fading towards the edges.
        using var filter = FilterChain.Create(
            Filters,
            CurrentColor,
            SKImageFilter.CreateCrop(Bounds, SKShaderTileMode.Mirror)
        );
        using var paint = new SKPaint { ColorF = new SKColorF(0, 0, 0, Opacity) };
        var depth = canvas.Save();
        Shape.Clip(canvas);
        var layer = new SKCanvasSaveLayerRec
        {
            Bounds = Bounds,
            Backdrop = filter,
            Paint = paint,
        };
        canvas.SaveLayer(layer);
        if (Mask is not null)
        {
            new Blending(SKBlendMode.DstIn).BeginLayer(canvas, Bounds);
            Mask.Draw(canvas, budget);
        }

        canvas.RestoreToCount(depth);
    }
}
