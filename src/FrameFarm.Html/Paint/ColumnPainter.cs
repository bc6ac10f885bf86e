using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Columns;
using FrameFarm.Html.Paint.Borders;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint;

/// <summary>
/// What multi-column layout adds to painting: rules, and boxes that are broken between columns.
/// </summary>
internal static class ColumnPainter
{
    /// <summary>The rules between a row of columns.</summary>
    public static Drawing? Rules(BlockBox row, BoxFrame frame)
    {
        var line = row.Source.Style.Border.ColumnRule;
        var area = frame.Exact;
        if (row.Parent is BlockBox owner && owner.Children[^1] == row)
        {
            // The last row's rules run on to the bottom of a box that is taller than its content.
            var contentBottom = owner.Frame.Height - owner.Border.Bottom - owner.Padding.Bottom;
            area.Bottom += Math.Max(0, contentBottom - row.Frame.Bottom);
        }

        var style = row.Style with { Border = new BorderStyle { Lines = new Sides<BorderLine>(line) } };
        return Compose.Stack([.. row.Placement.Result.ColumnRules.Select(RuleAt)]);

        // A rule is painted as the left border of a box that is no wider than it.
        Drawing? RuleAt(float middle)
        {
            var width = line.UsedWidth;
            var strip = SKRect.Create(area.Left + middle - (width / 2), area.Top, width, area.Height);
            return BorderPainter.Border(
                style,
                frame with
                {
                    Exact = strip,
                    Border = new Edges(0, 0, 0, width),
                }
            );
        }
    }

    /// <summary>The frame that a broken box has in each of its columns.</summary>
    public static IEnumerable<BoxFrame> Pieces(BlockBox box, BoxFrame whole)
    {
        var result = box.Placement.Result;
        foreach (var (index, piece) in result.Pieces().Index())
        {
            var frame = whole with { Exact = piece.Moved(whole.Exact.Location) };
            if (index > 0)
            {
                frame = frame.BrokenAt(Side.Top);
            }

            var isLast = index == result.Constraints.Cuts.Count;
            yield return isLast ? frame : frame.BrokenAt(Side.Bottom);
        }
    }
}
