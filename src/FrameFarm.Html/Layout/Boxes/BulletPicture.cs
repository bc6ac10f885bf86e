using FrameFarm.Html.Images;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>
/// A list's disc, circle or square. It compares by value, so that paint can see it unchanged.
/// </summary>
internal sealed class BulletPicture(BulletShape shape, SKColor color) : Picture
{
    public override object Identity => Look;

    /// <summary>
    /// A circle's line is a pixel wide and centred on the edge, so it spills out of the area.
    /// </summary>
    public override SKRect Reach(SKRect area) => SKRect.Inflate(area, 1, 1);

    private (BulletShape, SKColor) Look => (shape, color);

    public override void Draw(SKCanvas canvas, SKRect area, bool pixelated)
    {
        using var paint = new SKPaint
        {
            Color = color,
            IsAntialias = true,
            IsStroke = shape == BulletShape.Circle,
            StrokeWidth = 1,
        };
        if (shape == BulletShape.Square)
        {
            canvas.DrawRect(area, paint);
        }
        else
        {
            canvas.DrawOval(area, paint);
        }
    }

    public override bool Equals(object? obj) => obj is BulletPicture other && Look == other.Look;

    public override int GetHashCode() => Look.GetHashCode();
}
