using FrameFarm.Html.Collections;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Sizing;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Block;

/// <summary>
/// The outline that lines flow round in place of a float's margin box (CSS Shapes 1), measured from that
/// box's corner.
/// </summary>
internal sealed record FloatShape(ValueList<SKPoint> Outline, float Margin)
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

    /// <summary>
    /// How far left and right the shape reaches between two heights, or null if it is not there.
    /// </summary>
    public (float Left, float Right)? Extent(float top, float bottom)
    {
        var left = float.PositiveInfinity;
        var right = float.NegativeInfinity;
        for (var i = 0; i < Outline.Count; i++)
        {
            // The margin is a disc round each corner, and a strip on both sides of each edge.
            var from = Outline[i];
            var to = Outline[(i + 1) % Outline.Count];
            var distance = Math.Max(0, Math.Max(top - from.Y, from.Y - bottom));
            if (distance < Margin)
            {
                var reach = MathF.Sqrt((Margin * Margin) - (distance * distance));
                Include(from.X - reach, from.X + reach);
            }

            var scale = from == to ? 0 : Margin / SKPoint.Distance(from, to);
            var normal = new SKPoint((to.Y - from.Y) * scale, (from.X - to.X) * scale);
            IncludeEdge(from + normal, to + normal);
            IncludeEdge(from - normal, to - normal);
        }

        return left <= right ? (LayoutUnits.Snap(left), LayoutUnits.Snap(right)) : null;

        void Include(float a, float b)
        {
            left = Math.Min(left, Math.Min(a, b));
            right = Math.Max(right, Math.Max(a, b));
        }

        void IncludeEdge(SKPoint a, SKPoint b)
        {
            if (a.Y != b.Y && Math.Max(a.Y, b.Y) > top && Math.Min(a.Y, b.Y) < bottom)
            {
                var slope = (b.X - a.X) / (b.Y - a.Y);
                Include(
                    a.X + (slope * (Math.Clamp(a.Y, top, bottom) - a.Y)),
                    a.X + (slope * (Math.Clamp(b.Y, top, bottom) - a.Y))
                );
            }
        }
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
