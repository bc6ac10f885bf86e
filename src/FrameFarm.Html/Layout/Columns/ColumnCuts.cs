using FrameFarm.Html.Collections;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Columns;

/// <summary>
/// Where a column starts inside a box, measured from the box's top as if it were not broken.
/// </summary>
/// <param name="Shift">How far what follows moves.</param>
/// <param name="LastEnd">Where the column before it ends.</param>
internal readonly record struct ColumnCut(float Top, SKPoint Shift, float LastEnd);

/// <summary>Moves the content of a broken box to its columns.</summary>
internal static class ColumnCuts
{
    public static SKPoint ShiftAt(this ValueList<ColumnCut> cuts, float y)
    {
        var shift = SKPoint.Empty;
        foreach (var cut in cuts)
        {
            shift = cut.Top <= y ? cut.Shift : shift;
        }

        return shift;
    }

    /// <summary>
    /// Moves a box's children, and hands on the cuts that fall inside them. Lines move as they are set.
    /// </summary>
    public static void Apply(BoxLayout layout, BlockBox box, ValueList<ColumnCut> cuts)
    {
        foreach (
            var child in box.FlowChildren()
                .Where(child => child.IsFloat || box.Formatting == Formatting.Blocks)
        )
        {
            var (result, corner, _, _, _) = child.Placement;
            var shift = cuts.ShiftAt(corner.Y);
            ValueList<ColumnCut> inside =
            [
                .. cuts.Where(cut =>
                        cut.Top > corner.Y && cut.Top < corner.Y + result.Height && !child.IsOutsideMarker
                    )
                    .Select(cut => new ColumnCut(
                        cut.Top - corner.Y,
                        cut.Shift - shift,
                        cut.LastEnd - corner.Y
                    )),
            ];
            var broken = layout.LayOut(child, result.Constraints with { Cuts = inside });
            child.Place(child.Placement with { Corner = corner + shift, Result = broken });
        }

        foreach (
            var child in box
                .Children.OfType<BlockBox>()
                .Where(child => child.IsAbsolute && box.Formatting == Formatting.Blocks)
        )
        {
            var point = child.StaticPosition.Point;
            child.StaticPosition = child.StaticPosition with { Point = point + cuts.ShiftAt(point.Y) };
        }
    }

    /// <summary>The part of the border box that is in each column, measured from its corner.</summary>
    public static IEnumerable<SKRect> Pieces(this LayoutResult result)
    {
        var top = 0f;
        var shift = SKPoint.Empty;
        foreach (var cut in result.Constraints.Cuts.Append(new ColumnCut(0, default, result.Height)))
        {
            yield return SKRect.Create(shift.X, shift.Y + top, result.Width, cut.LastEnd - top);
            top = cut.Top;
            shift = cut.Shift;
        }
    }
}
