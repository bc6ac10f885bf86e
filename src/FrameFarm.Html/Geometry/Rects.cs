using SkiaSharp;

namespace FrameFarm.Html.Geometry;

/// <summary>Rectangle arithmetic that Skia lacks.</summary>
internal static class Rects
{
    /// <summary>Further than any page reaches, yet small enough for float arithmetic to stay sound.</summary>
    public static SKRect Everywhere => new(-1e7f, -1e7f, 1e7f, 1e7f);

    /// <summary>False too for a rectangle with an edge that is not a number.</summary>
    public static bool HasArea(this SKRect rect) => rect.Right > rect.Left && rect.Bottom > rect.Top;

    public static SKRect Moved(this SKRect rect, SKPoint by) =>
        new(rect.Left + by.X, rect.Top + by.Y, rect.Right + by.X, rect.Bottom + by.Y);

    public static SKRect Grown(this SKRect rect, float by) => SKRect.Inflate(rect, by, by);

    /// <summary>The bounds of both, to which a rectangle with no area adds nothing.</summary>
    public static SKRect Joined(this SKRect rect, SKRect other)
    {
        if (!rect.HasArea())
        {
            return other;
        }

        return other.HasArea() ? SKRect.Union(rect, other) : rect;
    }

    public static SKRect Around(ReadOnlySpan<SKPoint> points)
    {
        var bounds = new SKRect(float.MaxValue, float.MaxValue, float.MinValue, float.MinValue);
        foreach (var point in points)
        {
            bounds = SKRect.Union(bounds, new SKRect(point.X, point.Y, point.X, point.Y));
        }

        return points.IsEmpty ? SKRect.Empty : bounds;
    }
}
