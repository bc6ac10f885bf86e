using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using SkiaSharp;

namespace FrameFarm.Html.Raster;

/// <summary>
/// A drawing at its place in the frame, which can tell a tile the steps that paint its share.
/// </summary>
/// <param name="bounds">The pixels that it may touch.</param>
internal abstract class Placed(SKRectI bounds)
{
    protected SKRectI Bounds { get; } = bounds;

    /// <param name="floor">
    /// Where the open clip or layer starts, or zero. The steps from there on are dropped once hidden.
    /// </param>
    public static void Collect(Placed[] backToFront, SKRectI tile, List<Step> steps, int floor)
    {
        foreach (var item in backToFront)
        {
            var bounds = item.Bounds;
            var sharesRows = bounds.Top < tile.Bottom && bounds.Bottom > tile.Top;
            if (sharesRows && bounds.Left < tile.Right && bounds.Right > tile.Left)
            {
                item.Collect(tile, steps, floor);
            }
        }
    }

    protected abstract void Collect(SKRectI tile, List<Step> steps, int floor);

    /// <summary>
    /// Adds the content's steps between this step and an end, or nothing if it has none here.
    /// </summary>
    protected static void Enclose(Step start, Placed[] content, SKRectI tile, List<Step> steps)
    {
        steps.Add(start);
        var floor = steps.Count;
        Collect(content, tile, steps, floor);
        if (steps.Count == floor)
        {
            steps.RemoveAt(floor - 1);
        }
        else
        {
            steps.Add(EndStep.Instance);
        }
    }
}

/// <summary>A drawing that the rasterizer does not look inside.</summary>
/// <param name="sprite">Null if the drawing is drawn straight into the frame.</param>
internal sealed class PlacedLeaf(SKRectI bounds, Drawing drawing, SKMatrix matrix, SpriteStep? sprite)
    : Placed(bounds)
{
    private readonly DotStep? _dot = drawing is Fill fill ? DotStep.For(fill, matrix, bounds) : null;

    private Step Step => field ??= (Step?)sprite ?? new DrawStep(drawing, matrix);

    protected override void Collect(SKRectI tile, List<Step> steps, int floor)
    {
        // What is opaque all over the tile hides the steps before it.
        if (Bounds.Contains(tile) && matrix.IsUpright() && drawing.Covers(matrix.Unmap(tile)))
        {
            steps.RemoveRange(floor, steps.Count - floor);
        }

        // A dot writes straight to the frame, which it may do only while no clip or layer is open.
        var isUnenclosed = floor == 0;
        steps.Add(isUnenclosed && _dot is not null ? _dot : Step);
    }
}

/// <summary>
/// Clipped content. Each tile gets the cheapest step that will do: none, a rectangle or the clip.
/// </summary>
internal sealed class PlacedClip(SKRectI bounds, ClipStep step, Placed[] content) : Placed(bounds)
{
    public bool Spares(SKRectI area) => step.Matrix.IsUpright() && step.Clip.Spares(step.Matrix.Unmap(area));

    public void DropMask() => step = step with { Mask = null };

    protected override void Collect(SKRectI tile, List<Step> steps, int floor)
    {
        var part = SKRectI.Intersect(Bounds, tile);
        if (Spares(tile))
        {
            Collect(content, tile, steps, floor);
        }
        else if (Spares(part))
        {
            Enclose(new NarrowStep(part), content, part, steps);
        }
        else
        {
            Enclose(step, content, tile, steps);
        }
    }
}

/// <summary>Content that is painted apart, and then blended as one.</summary>
/// <param name="isRead">A backdrop inside reads the layer.</param>
internal sealed class PlacedLayer(SKRectI bounds, Blending blending, bool isRead, Placed[] content)
    : Placed(bounds)
{
    protected override void Collect(SKRectI tile, List<Step> steps, int floor)
    {
        var start = steps.Count;
        var part = SKRectI.Intersect(Bounds, tile);
        Enclose(new LayerStep(blending, part, isRead), content, part, steps);

        // A lone sprite is a layer already. It is still kept inside the part, on which a clip round it may
        // have relied.
        var hasOneStep = steps.Count == start + 3; // With the layer's start and end.
        if (hasOneStep && steps[start + 1] is SpriteStep sprite && blending.Mode == SKBlendMode.SrcOver)
        {
            steps[start] = new NarrowStep(part);
            steps[start + 1] = sprite with { Opacity = sprite.Opacity * blending.Opacity };
        }
    }
}
