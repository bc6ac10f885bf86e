using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Borders;

/// <summary>
/// Divides a border between its sides, along the line from each outer corner through the inner one.
/// </summary>
internal static class Mitres
{
    /// <summary>An area that holds all of these sides and none of the others.</summary>
    public static SKPath ShareOf(Side[] sides, RoundedRect outer, Edges widths)
    {
        var inner = outer.Shrunk(widths);
        var outside = CornersOf(outer.Rect);
        var inside = CornersOf(inner.Rect);
        SKPoint[] radii = [inner.TopLeft, inner.TopRight, inner.BottomRight, inner.BottomLeft];
        var ends = Enumerable
            .Range(0, 4)
            .Select(corner => PastCurve(outside[corner], inside[corner], radii[corner]))
            .ToArray();

        using var outline = new SKPathBuilder();
        foreach (var side in sides)
        {
            // Sides and corners are both numbered clockwise, from the top and the top left.
            var first = (int)side;
            var second = ((int)side + 1) % 4;
            outline.AddPoly([outside[first], outside[second], ends[second], ends[first]], close: true);
        }

        // Skia would anti-alias the edge that two quadrilaterals share.
        using var quadrilaterals = outline.Detach();
        return quadrilaterals.Simplify() ?? new SKPath(quadrilaterals);
    }

    private static SKPoint[] CornersOf(SKRect rect) =>
        [
            new(rect.Left, rect.Top),
            new(rect.Right, rect.Top),
            new(rect.Right, rect.Bottom),
            new(rect.Left, rect.Bottom),
        ];

    /// <summary>
    /// Carries a mitre on to the chord of the inner corner's curve, where the border has certainly ended.
    /// </summary>
    private static SKPoint PastCurve(SKPoint outside, SKPoint inside, SKPoint radii)
    {
        var direction = inside - outside;
        if (radii.IsEmpty || direction.IsEmpty)
        {
            return inside;
        }

        // The chord is the line x / radii.X + y / radii.Y = 1, measured from the inner corner.
        var further = 1 / ((Math.Abs(direction.X) / radii.X) + (Math.Abs(direction.Y) / radii.Y));
        return inside + new SKPoint(direction.X * further, direction.Y * further);
    }
}
