using SkiaSharp;

namespace FrameFarm.Html.Geometry;

/// <summary>
/// Puts edges and baselines on whole output pixels, as a browser does, so that they stay sharp.
/// </summary>
/// <param name="Scale">Output pixels to a CSS pixel.</param>
internal readonly record struct PixelGrid(float Scale)
{
    public float Snap(float value) => MathF.Floor((value * Scale) + 0.5f) / Scale;

    public SKPoint Snap(SKPoint point) => new(Snap(point.X), Snap(point.Y));

    public SKRect Snap(SKRect rect)
    {
        var (left, right) = SnapSpan(rect.Left, rect.Right);
        var (top, bottom) = SnapSpan(rect.Top, rect.Bottom);
        return new SKRect(left, top, right, bottom);
    }

    // A hairline keeps one pixel, wherever it falls.
    private (float, float) SnapSpan(float start, float end)
    {
        var first = Snap(start);
        var last = Snap(end);
        return (first, last == first && end - start > 1 / 16f ? first + (1 / Scale) : last);
    }
}
