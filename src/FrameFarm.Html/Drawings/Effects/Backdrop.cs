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
    public Lens? Lens { get; init; }

    public override void Draw(SKCanvas canvas, Budget budget)
    {
        using var filter = CreateFilter();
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

    private SKImageFilter? CreateFilter()
    {
        // Mirroring keeps a blur from fading towards the edges.
        var source = SKImageFilter.CreateCrop(Bounds, SKShaderTileMode.Mirror);
        if (Lens is null)
        {
            return FilterChain.Create(Filters, CurrentColor, source);
        }

        using var before = FilterChain.Create([.. Filters.Span[..Lens.Index]], CurrentColor, source);
        using var lens = Lens.Create();
        var seen = SKImageFilter.CreateCompose(lens!, before!);
        ValueList<Filter> after = [.. Filters.Span[Lens.Index..]];
        if (after.IsEmpty || !Lens.EndsInLinearLight)
        {
            return FilterChain.Create(after, CurrentColor, seen);
        }

        // As in Chromium, the functions after an SVG filter go on in its colour space.
        using var encoded = seen;
        using var toLinear = SKColorFilter.CreateSrgbToLinearGamma();
        using var toSrgb = SKColorFilter.CreateLinearToSrgbGamma();
        using var filtered = FilterChain.Create(
            after,
            CurrentColor,
            SKImageFilter.CreateColorFilter(toLinear, encoded)
        );
        return SKImageFilter.CreateColorFilter(toSrgb, filtered);
    }
}

/// <summary>A filter that is none of CSS's functions.</summary>
/// <param name="Index">How many of the functions come before it.</param>
internal abstract record Lens(int Index)
{
    public abstract bool EndsInLinearLight { get; }

    public abstract SKImageFilter? Create();
}
