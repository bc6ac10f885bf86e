using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Grid;

/// <summary>
/// Where the lines of a grid came to lie, for the absolute boxes that it is the containing block of.
/// </summary>
internal sealed class GridLines(GridAxis columns, GridAxis rows, SKRect content, bool isRightToLeft)
    : IGridAreas
{
    /// <summary>The containing block of a box with this placement, by CSS Grid 1 section 9.1.</summary>
    public SKRect AreaFor(GridStyle placement, SKRect paddingBox)
    {
        var (start, end) = columns.EdgesFor(placement.ColumnStart, placement.ColumnEnd);
        var (above, below) = rows.EdgesFor(placement.RowStart, placement.RowEnd);

        // A line that is auto, or that the grid lacks, is null here, and the padding edge stands in.
        var left = (isRightToLeft ? content.Right - end : content.Left + start) ?? paddingBox.Left;
        var right = (isRightToLeft ? content.Right - start : content.Left + end) ?? paddingBox.Right;
        var top = (content.Top + above) ?? paddingBox.Top;
        var bottom = Math.Max(top, (content.Top + below) ?? paddingBox.Bottom);
        return isRightToLeft
            ? new SKRect(Math.Min(left, right), top, right, bottom)
            : new SKRect(left, top, Math.Max(left, right), bottom);
    }
}
