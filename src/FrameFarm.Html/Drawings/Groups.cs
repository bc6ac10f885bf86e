using FrameFarm.Html.Collections;
using FrameFarm.Html.Geometry;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Drawings;

// The four drawings that the rasterizer looks inside, so that each tile gets only the parts that touch it.

/// <summary>Drawings one over another, the first at the back.</summary>
internal sealed record Stacked(ValueList<Drawing> Items) : Drawing(BoundsOf(Items))
{
    public override void Draw(SKCanvas canvas, Budget budget)
    {
        foreach (var item in Items)
        {
            budget.Check();
            item.Draw(canvas, budget);
        }
    }

    private static SKRect BoundsOf(ValueList<Drawing> items)
    {
        var bounds = SKRect.Empty;
        foreach (var item in items)
        {
            bounds = bounds.Joined(item.Bounds);
        }

        return bounds;
    }
}

/// <summary>Content seen through a matrix, which may have perspective.</summary>
internal sealed record Transformed(Drawing Content, SKMatrix Matrix) : Drawing(Matrix.Bound(Content.Bounds))
{
    public override void Draw(SKCanvas canvas, Budget budget)
    {
        canvas.Save();
        canvas.Concat(Matrix);
        Content.Draw(canvas, budget);
        canvas.Restore();
    }
}

/// <summary>Content that shows only inside a region.</summary>
internal sealed record Clipped(Drawing Content, ClipRegion Clip)
    : Drawing(SKRect.Intersect(Content.Bounds, Clip.Bounds))
{
    public override void Draw(SKCanvas canvas, Budget budget)
    {
        canvas.Save();
        Clip.Apply(canvas);
        Content.Draw(canvas, budget);
        canvas.Restore();
    }
}

/// <summary>Drawn on a clear layer, which is then blended as one with what lies behind.</summary>
internal sealed record Blended(Drawing Content, Blending Blending) : Drawing(Content.Bounds)
{
    public override void Draw(SKCanvas canvas, Budget budget)
    {
        // One pixel more holds the content's anti-aliasing.
        Blending.BeginLayer(canvas, Bounds.Grown(1));
        Content.Draw(canvas, budget);
        canvas.Restore();
    }
}

internal readonly record struct Blending(SKBlendMode Mode, float Opacity = 1)
{
    /// <summary>Starts a layer that is blended this way when the canvas is restored.</summary>
    public void BeginLayer(SKCanvas canvas, SKRect bounds)
    {
        using var paint = new SKPaint { BlendMode = Mode, ColorF = new SKColorF(0, 0, 0, Opacity) };
        canvas.SaveLayer(bounds, paint);
    }
}
