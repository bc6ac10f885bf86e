using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout;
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
    public static Drawing? Rules(BlockBox row, BoxFrame frame)
    {
        var line = row.Source.Style.Border.ColumnRule;
        var area = frame.Exact;
        if (row.Parent is BlockBox owner && owner.Children[^1] == row)
        {
            // The last row's rules run on to the bottom of a box that is taller than its content.
            area.Bottom += Math.Max(
                0,
                owner.Frame.Height - owner.Border.Bottom - owner.Padding.Bottom - row.Frame.Bottom
            );
        }

        var style = row.Style with { Border = new BorderStyle { Lines = new Sides<BorderLine>(line) } };
        return Compose.Stack([
            .. row.Placement.Result.ColumnRules.Select(middle =>
                BorderPainter.Border(
                    style,
                    frame with
                    {
                        Exact = SKRect.Create(
                            area.Left + middle - (line.UsedWidth / 2),
                            area.Top,
                            line.UsedWidth,
                            area.Height
                        ),
                        Border = new Edges(0, 0, 0, line.UsedWidth),
                    }
                )
            ),
        ]);
    }

    public static IEnumerable<BoxFrame> Pieces(BlockBox box, BoxFrame whole)
    {
        var result = box.Placement.Result;
        foreach (var (index, piece) in result.Pieces().Index())
        {
            var frame = whole with { Exact = piece.Moved(whole.Exact.Location) };
            frame = index == 0 ? frame : frame.BrokenAt(Side.Top);
            yield return index == result.Constraints.Cuts.Count ? frame : frame.BrokenAt(Side.Bottom);
        }
    }
}
