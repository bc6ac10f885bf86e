using FrameFarm.Html.Geometry;
using SkiaSharp;

namespace FrameFarm.Html.Drawings;

/// <summary>
/// Builds drawings out of others. Null is the drawing of nothing, and nothing is wrapped that need not be.
/// </summary>
internal static class Compose
{
    public static Drawing? Stack(params ReadOnlySpan<Drawing?> backToFront)
    {
        // Most boxes paint one thing, which needs no list.
        var count = 0;
        var last = default(Drawing);
        foreach (var item in backToFront)
        {
            if (item is not null)
            {
                count++;
                last = item;
            }
        }

        if (count <= 1)
        {
            return last;
        }

        var items = new Drawing[count];
        count = 0;
        foreach (var item in backToFront)
        {
            if (item is not null)
            {
                items[count++] = item;
            }
        }

        return new Stacked(new(items));
    }

    public static Drawing? At(this Drawing? content, SKPoint offset) =>
        content.Transform(SKMatrix.CreateTranslation(offset.X, offset.Y));

    public static Drawing? Transform(this Drawing? content, in SKMatrix matrix) =>
        content is null || matrix.IsIdentity ? content : new Transformed(content, matrix);

    public static Drawing? ClipTo(this Drawing? content, RoundedRect shape) =>
        content.ClipTo(new InsideClip(shape));

    public static Drawing? ClipTo(this Drawing? content, ClipRegion? clip)
    {
        if (content is null || clip is null || clip.Spares(content.Bounds))
        {
            return content;
        }

        var leavesSome = clip.Bounds.HasArea() && clip.Bounds.IntersectsWith(content.Bounds);
        return leavesSome ? new Clipped(content, clip) : null;
    }

    public static Drawing? Blend(this Drawing? content, SKBlendMode mode, float opacity = 1)
    {
        if (content is null || opacity <= 0)
        {
            return null;
        }

        var changesNothing = opacity >= 1 && mode == SKBlendMode.SrcOver;
        return changesNothing ? content : new Blended(content, new Blending(mode, opacity));
    }

    /// <summary>Keeps blend modes inside the content from reaching what lies behind it.</summary>
    public static Drawing? Isolate(this Drawing? content) =>
        content is null ? null : new Blended(content, new Blending(SKBlendMode.SrcOver, 1));
}
