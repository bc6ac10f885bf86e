using SkiaSharp;

namespace FrameFarm.Html.Geometry;

/// <summary>The used widths of a margin, border or padding, in pixels.</summary>
internal readonly record struct Edges(float Top, float Right, float Bottom, float Left)
{
    public float Horizontal => Left + Right;

    public float Vertical => Top + Bottom;

    public static Edges operator +(Edges a, Edges b) =>
        new(a.Top + b.Top, a.Right + b.Right, a.Bottom + b.Bottom, a.Left + b.Left);

    public static Edges operator *(Edges a, float factor) =>
        new(a.Top * factor, a.Right * factor, a.Bottom * factor, a.Left * factor);

    public Edges AtLeastZero() =>
        new(Math.Max(0, Top), Math.Max(0, Right), Math.Max(0, Bottom), Math.Max(0, Left));

    /// <summary>What is left of the rectangle inside these edges.</summary>
    public SKRect Shrink(SKRect rect)
    {
        var left = rect.Left + Left;
        var top = rect.Top + Top;
        return new SKRect(left, top, Math.Max(left, rect.Right - Right), Math.Max(top, rect.Bottom - Bottom));
    }
}
