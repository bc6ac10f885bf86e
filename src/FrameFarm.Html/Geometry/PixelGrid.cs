using SkiaSharp;

namespace FrameFarm.Html.Geometry;

/// <summary>
/// Puts edges and baselines on whole output pixels, as a browser does, so that they stay sharp.
/// </summary>
/// <param name="Scale">Output pixels to a CSS pixel.</param>
internal readonly record struct PixelGrid(float Scale)
{
    /// <summary>
    /// In CSS pixels. As in Chromium, a span no longer than this may round away to nothing.
    /// </summary>
    private const float ThinnestHairline = 1 / 16f;

    /// <summary>
    /// A half always rounds up, so that a move by whole pixels never changes a snapped size.
    /// </summary>
    public float Snap(float value) => MathF.Floor((value * Scale) + 0.5f) / Scale;

    public SKPoint Snap(SKPoint point) => new(Snap(point.X), Snap(point.Y));

    public SKRect Snap(SKRect rect)
    {
        var (left, right) = SnapSpan(rect.Left, rect.Right);
        var (top, bottom) = SnapSpan(rect.Top, rect.Bottom);
        return new SKRect(left, top, right, bottom);
    }

    public (float Start, float End) SnapSpan(float start, float end)
    {
        var first = Snap(start);
        var last = Snap(end);

        // A hairline keeps one pixel, wherever it falls.
        var isLostHairline = last == first && end - start > ThinnestHairline;
        return (first, isLostHairline ? first + (1 / Scale) : last);
    }
}
