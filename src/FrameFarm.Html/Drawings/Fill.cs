using FrameFarm.Html.Geometry;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Drawings;

/// <summary>A shape in one colour.</summary>
internal sealed record Fill(RoundedRect Shape, SKColor Color) : Drawing(Shape.Rect)
{
    /// <summary>Null if there would be nothing to see.</summary>
    public static Fill? Of(RoundedRect shape, SKColor color) =>
        color.Alpha > 0 && shape.Rect.HasArea() ? new Fill(shape, color) : null;

    public override bool Covers(SKRect area) => Color.Alpha == byte.MaxValue && Shape.Contains(area);

    public override void Draw(SKCanvas canvas, Budget budget)
    {
        using var paint = new SKPaint { Color = Color, IsAntialias = true };
        Shape.Draw(canvas, paint);
    }
}
