using FrameFarm.Html.Collections;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Columns;

/// <summary>Moves the content of a broken box to its columns.</summary>
internal static class ColumnCuts
{
    /// <summary>How far content at this height moves: as far as the last cut above it says.</summary>
    public static SKPoint ShiftAt(this ValueList<ColumnCut> cuts, float y)
    {
        var shift = SKPoint.Empty;
        foreach (var cut in cuts)
        {
            if (cut.Top <= y)
            {
                shift = cut.Shift;
            }
        }

        return shift;
    }

    /// <summary>
    /// Moves a box's children, and hands on the cuts that fall inside them. Lines move as they are set.
    /// </summary>
    public static void Apply(BoxLayout layout, BlockBox box, ValueList<ColumnCut> cuts)
    {
        var holdsBlocks = box.Formatting == Formatting.Blocks;
        foreach (var child in box.FlowChildren())
        {
            if (holdsBlocks || child.IsFloat)
            {
                MoveChild(layout, child, cuts);
            }
        }

        if (!holdsBlocks)
        {
            return;
        }

        foreach (var child in box.Children)
        {
            if (child is BlockBox { IsAbsolute: true } absolute)
            {
                var point = absolute.StaticPosition.Point;
                absolute.StaticPosition = absolute.StaticPosition with
                {
                    Point = point + cuts.ShiftAt(point.Y),
                };
            }
        }
    }

    /// <summary>The part of the border box that is in each column, measured from its corner.</summary>
    public static IEnumerable<SKRect> Pieces(this LayoutResult result)
    {
        var top = 0f;
        var shift = SKPoint.Empty;

        // The box's own bottom ends its last piece.
        var end = new ColumnCut(0, default, LastEnd: result.Height);
        foreach (var cut in result.Constraints.Cuts.Append(end))
        {
            yield return SKRect.Create(shift.X, shift.Y + top, result.Width, cut.LastEnd - top);
            top = cut.Top;
            shift = cut.Shift;
        }
    }

    private static void MoveChild(BoxLayout layout, BlockBox child, ValueList<ColumnCut> cuts)
    {
        var result = child.Placement.Result;
        var corner = child.Placement.Corner;
        var shift = cuts.ShiftAt(corner.Y);

        // The child measures its cuts from its own corner, which has moved already. A marker is never broken.
        var inside = cuts.Where(cut =>
                cut.Top > corner.Y && cut.Top < corner.Y + result.Height && !child.IsOutsideMarker
            )
            .Select(cut => new ColumnCut(cut.Top - corner.Y, cut.Shift - shift, cut.LastEnd - corner.Y));
        var broken = layout.LayOut(child, result.Constraints with { Cuts = [.. inside] });
        child.Place(child.Placement with { Corner = corner + shift, Result = broken });
    }
}
