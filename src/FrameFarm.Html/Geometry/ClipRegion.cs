using FrameFarm.Html.Collections;
using SkiaSharp;

namespace FrameFarm.Html.Geometry;

/// <summary>An area outside which nothing is drawn.</summary>
internal abstract record ClipRegion(SKRect Bounds)
{
    /// <summary>True only if clipping would change nothing in the area.</summary>
    public virtual bool Spares(SKRect area) => false;

    public abstract void Apply(SKCanvas canvas);
}

internal sealed record InsideClip(RoundedRect Shape) : ClipRegion(Shape.Rect)
{
    public override bool Spares(SKRect area) => Shape.Contains(area);

    public override void Apply(SKCanvas canvas) => Shape.Clip(canvas);
}

internal sealed record OutsideClip(RoundedRect Shape) : ClipRegion(Rects.Everywhere)
{
    public override bool Spares(SKRect area) => !Shape.Rect.IntersectsWith(area);

    public override void Apply(SKCanvas canvas) => Shape.Clip(canvas, SKClipOperation.Difference);
}

/// <summary>All but some rectangles. A clip for each would nest as deep as there are many.</summary>
internal sealed record GapsClip(ValueList<SKRect> Gaps) : ClipRegion(Rects.Everywhere)
{
    public override void Apply(SKCanvas canvas)
    {
        foreach (var gap in Gaps)
        {
            if (!canvas.QuickReject(gap))
            {
                new RoundedRect(gap).Clip(canvas, SKClipOperation.Difference);
            }
        }
    }
}

/// <param name="IsSmooth">
/// False where two clips share an edge, along which anti-aliasing would leave a seam.
/// </param>
internal sealed record PolygonClip(ValueList<SKPoint> Points, bool EvenOdd = false, bool IsSmooth = true)
    : ClipRegion(Rects.Around(Points.Span))
{
    public override void Apply(SKCanvas canvas)
    {
        using var outline = new SKPathBuilder
        {
            FillType = EvenOdd ? SKPathFillType.EvenOdd : SKPathFillType.Winding,
        };
        outline.AddPoly(Points.Span, close: true);
        using var path = outline.Detach();
        canvas.ClipPath(path, SKClipOperation.Intersect, IsSmooth);
    }
}

/// <param name="Data">SVG path data, measured from <paramref name="Origin"/>.</param>
internal sealed record PathClip(string Data, SKPoint Origin, bool EvenOdd)
    : ClipRegion(Measure(Data).Moved(Origin))
{
    public override void Apply(SKCanvas canvas)
    {
        using var path = Parse(Data);
        path.FillType = EvenOdd ? SKPathFillType.EvenOdd : SKPathFillType.Winding;
        path.Transform(SKMatrix.CreateTranslation(Origin.X, Origin.Y));
        canvas.ClipPath(path, SKClipOperation.Intersect, antialias: true);
    }

    private static SKPath Parse(string data) => SKPath.ParseSvgPathData(data) ?? new SKPath();

    private static SKRect Measure(string data)
    {
        using var path = Parse(data);
        return path.Bounds;
    }
}
