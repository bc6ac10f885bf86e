using FrameFarm.Html.Collections;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>
/// The outline that lines flow round in place of a float's margin box (CSS Shapes 1), measured from that
/// box's corner.
/// </summary>
internal sealed record FloatShape(ValueList<SKPoint> Outline, float Margin)
{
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
}
