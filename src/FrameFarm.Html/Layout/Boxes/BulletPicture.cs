using FrameFarm.Html.Images;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>
/// A list's disc, circle, square or triangle. It compares by value, so that paint can see it unchanged.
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
        else if (shape is BulletShape.Disc or BulletShape.Circle)
        {
            canvas.DrawOval(area, paint);
        }
        else
        {
            using var outline = new SKPathBuilder();
            outline.AddPoly(Corners(), close: true);
            using var path = outline.Detach();
            path.Transform(SKMatrix.CreateScaleTranslation(area.Width, area.Height, area.Left, area.Top));
            canvas.DrawPath(path, paint);
        }
    }

    public override bool Equals(object? obj) => obj is BulletPicture other && Look == other.Look;

    public override int GetHashCode() => Look.GetHashCode();

    /// <summary>Those of a triangle with equal sides, in a square whose side is 1.</summary>
    private SKPoint[] Corners() =>
        shape switch
        {
            BulletShape.Right => [new(0, 0), new(0.86f, 0.5f), new(0, 1)],
            BulletShape.Left => [new(1, 0), new(0.14f, 0.5f), new(1, 1)],
            _ => [new(0, 0.07f), new(0.5f, 0.93f), new(1, 0.07f)],
        };
}
