using FrameFarm.Html.Geometry;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Scene;

/// <summary>Changes how other content is drawn, and leaves its geometry alone.</summary>
internal abstract class EffectNode : SvgNode
{
    private readonly SvgNode _content;

    protected EffectNode(SvgNode content, SKRect reach)
    {
        _content = content;
        Box = content.Box;
        Reach = reach;
    }

    protected override ReadOnlySpan<SvgNode> Children => new(in _content);

    public sealed override void Draw(SKCanvas canvas, Budget budget)
    {
        if (!Reach.IsEmpty)
        {
            var saved = canvas.Save();
            Draw(canvas, _content, budget);
            canvas.RestoreToCount(saved);
        }
    }

    /// <summary>May leave clips and layers open.</summary>
    protected abstract void Draw(SKCanvas canvas, SvgNode content, Budget budget);

    /// <summary>
    /// A layer's bounds are rounded in device pixels, and anti-aliasing may touch one more than the geometry
    /// does.
    /// </summary>
    protected static void OpenLayer(SKCanvas canvas, SKRect bounds, SKPaint? paint)
    {
        var pixel = canvas.TotalMatrix.TryInvert(out var toLocal)
            ? toLocal.MapRect(SKRect.Create(1, 1)).Size
            : SKSize.Empty;
        canvas.SaveLayer(SKRect.Inflate(bounds, pixel.Width, pixel.Height), paint);
    }
}

/// <summary>
/// Content drawn apart, then laid down through a paint: an opacity, a blend mode or a filter.
/// </summary>
internal sealed class LayerNode(SvgNode inner, SKPaint paint, SKRect reach) : EffectNode(inner, reach)
{
    protected override void Draw(SKCanvas canvas, SvgNode content, Budget budget)
    {
        OpenLayer(canvas, content.Reach, paint);
        content.Draw(canvas, budget);
    }
}

/// <summary>Content that shows only inside a region.</summary>
internal sealed class ClipNode(SvgNode inner, ClipRegion clip)
    : EffectNode(inner, SKRect.Intersect(inner.Reach, clip.Bounds))
{
    protected override void Draw(SKCanvas canvas, SvgNode content, Budget budget)
    {
        clip.Apply(canvas);
        content.Draw(canvas, budget);
    }
}

/// <summary>The shape of a <c>clipPath</c> element that has only one.</summary>
internal sealed record OutlineClip(SKPath Path) : ClipRegion(Path.Bounds)
{
    public override void Apply(SKCanvas canvas) => canvas.ClipPath(Path, antialias: true);
}

/// <summary>
/// Content that shows only as far as a mask is opaque, or with luminance as far as it is bright.
/// </summary>
internal sealed class MaskNode(SvgNode inner, SvgNode mask, bool usesLuminance)
    : EffectNode(inner, SKRect.Intersect(inner.Reach, mask.Reach))
{
    protected override void Draw(SKCanvas canvas, SvgNode content, Budget budget)
    {
        using var luminance = usesLuminance ? SKColorFilter.CreateLumaColor() : null;
        using var keepCovered = new SKPaint { BlendMode = SKBlendMode.DstIn, ColorFilter = luminance };
        OpenLayer(canvas, Reach, null);
        content.Draw(canvas, budget);
        canvas.SaveLayer(keepCovered);
        mask.Draw(canvas, budget);
    }
}
