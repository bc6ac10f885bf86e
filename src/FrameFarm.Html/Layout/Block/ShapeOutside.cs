using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Block;

/// <summary>Turns a float's <c>shape-outside</c> into a polygon.</summary>
internal static class ShapeOutside
{
    /// <summary>The chords of a quarter circle, which then stray from it by 0.05% of its radius.</summary>
    private const int StepsPerCorner = 24;

    /// <summary>Null if the float has no <c>shape-outside</c>.</summary>
    public static FloatShape? Of(Sizer sizer, LayoutResult result)
    {
        if (sizer.Style.ShapeOutside is null)
        {
            return null;
        }

        var borderBox = SKRect.Create(sizer.Margin.Left, sizer.Margin.Top, result.Width, result.Height);

        // The shape snaps to layout units, and not to pixels.
        var grid = new PixelGrid(1 / LayoutUnits.Step);
        var frame = new BoxFrame(
            borderBox,
            sizer.Box.Style.Border.Radii,
            sizer.Margin,
            sizer.Border,
            sizer.Padding,
            grid
        );
        var margin = sizer.Style.ShapeMargin.Resolve(sizer.BasisWidth ?? 0);
        return ClipPaths.ForClipPath(sizer.Style.ShapeOutside, frame) switch
        {
            PolygonClip polygon => new FloatShape(polygon.Points, margin),
            InsideClip rounded => new FloatShape([.. Flatten(rounded.Shape)], margin),
            _ => null,
        };
    }

    /// <summary>A polygon for a rounded box, clockwise from its bottom right corner.</summary>
    private static IEnumerable<SKPoint> Flatten(RoundedRect shape)
    {
        var rect = shape.Rect;
        (SKPoint Radii, float X, float Y)[] corners =
        [
            (shape.BottomRight, rect.Right - shape.BottomRight.X, rect.Bottom - shape.BottomRight.Y),
            (shape.BottomLeft, rect.Left + shape.BottomLeft.X, rect.Bottom - shape.BottomLeft.Y),
            (shape.TopLeft, rect.Left + shape.TopLeft.X, rect.Top + shape.TopLeft.Y),
            (shape.TopRight, rect.Right - shape.TopRight.X, rect.Top + shape.TopRight.Y),
        ];
        foreach (var (quarter, (radii, x, y)) in corners.Index())
        {
            var steps = radii.IsEmpty ? 0 : StepsPerCorner;
            for (var step = 0; step <= steps; step++)
            {
                var quarterTurns = quarter + ((double)step / StepsPerCorner);
                var (sine, cosine) = double.SinCosPi(quarterTurns / 2);
                yield return new SKPoint(
                    x + LayoutUnits.Round(radii.X * cosine),
                    y + LayoutUnits.Round(radii.Y * sine)
                );
            }
        }
    }
}
