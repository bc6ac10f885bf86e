using FrameFarm.Html.Collections;
using FrameFarm.Html.Geometry;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Drawings.Effects;

/// <param name="Mode">How this layer's alpha is combined with that of the layers under it.</param>
internal readonly record struct MaskLayer(
    Drawing? Shape,
    SKBlendMode Mode = SKBlendMode.SrcOver,
    bool ByLuminance = false
);

/// <summary>Content that shows only as far as a mask is opaque.</summary>
/// <param name="Layers">The bottom one first.</param>
internal sealed record Masked(Drawing Content, ValueList<MaskLayer> Layers) : Drawing(Content.Bounds)
{
    public override Cost Cost => Cost.Whole;

    public override void Draw(SKCanvas canvas, Budget budget)
    {
        // One pixel more holds the content's anti-aliasing.
        var bounds = Bounds.Grown(1);
        var depth = canvas.SaveLayer(bounds, null);
        Content.Draw(canvas, budget);

        // The layers are combined in a layer of their own, whose alpha then multiplies the content.
        new Blending(SKBlendMode.DstIn).BeginLayer(canvas, bounds);
        foreach (var layer in Layers)
        {
            using var luminance = layer.ByLuminance ? SKColorFilter.CreateLumaColor() : null;
            using var paint = new SKPaint { BlendMode = layer.Mode, ColorFilter = luminance };
            canvas.SaveLayer(bounds, paint);
            layer.Shape?.Draw(canvas, budget);
            canvas.Restore();
        }

        canvas.RestoreToCount(depth);
    }
}
