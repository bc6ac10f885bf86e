using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Tables;

/// <summary>
/// Settles which line each edge of a table shows, by CSS 2.2 section 17.6.2.1. It reads styles when asked, so
/// that a change of colour needs no layout.
/// https://www.w3.org/TR/CSS22/tables.html#border-conflict-resolution
/// </summary>
internal sealed class CollapsedBorders
{
    private readonly TableGrid _grid;
    private readonly TablePart _whole;

    /// <summary>The cells that reach into each row, in the order of the document.</summary>
    private readonly List<TablePart>[] _cellsByRow;

    public CollapsedBorders(TableGrid grid)
    {
        _grid = grid;
        _whole = new TablePart(grid.Box, 0, grid.Rows.Count, 0, grid.ColumnCount);
        _cellsByRow = [.. grid.Rows.Select(_ => new List<TablePart>())];
        foreach (var cell in grid.Cells)
        {
            for (var row = cell.Row; row < cell.RowEnd; row++)
            {
                _cellsByRow[row].Add(cell);
            }
        }

        OfTable = grid.Cells.Count == 0 ? default : HalvesAround(_whole);
    }

    /// <summary>The table's own border: the half of the outer lines that lies outside the cells.</summary>
    public Edges OfTable { get; }

    public Edges HalvesAround(TablePart part)
    {
        var (top, right, bottom, left) = LinesAround(part);
        return new Edges(top.UsedWidth, right.UsedWidth, bottom.UsedWidth, left.UsedWidth) * 0.5f;
    }

    /// <summary>Along a side that runs past several slots, the strongest of their lines.</summary>
    public Sides<BorderLine> LinesAround(TablePart part)
    {
        var top = default(BorderLine);
        var bottom = default(BorderLine);
        for (var column = part.Column; column < part.ColumnEnd; column++)
        {
            top = Stronger(top, Winner(part.Row, column, isHorizontal: true));
            bottom = Stronger(bottom, Winner(part.RowEnd, column, isHorizontal: true));
        }

        var start = default(BorderLine);
        var end = default(BorderLine);
        for (var row = part.Row; row < part.RowEnd; row++)
        {
            start = Stronger(start, Winner(row, part.Column, isHorizontal: false));
            end = Stronger(end, Winner(row, part.ColumnEnd, isHorizontal: false));
        }

        return _grid.Box.Style.Text.IsRightToLeft
            ? new(top, start, bottom, end)
            : new(top, end, bottom, start);
    }

    /// <summary>Rules 2 and 3: the wider line wins, and then the one whose style ranks higher.</summary>
    private static BorderLine Stronger(BorderLine held, BorderLine rival) =>
        (rival.UsedWidth, rival.Style).CompareTo((held.UsedWidth, held.Style)) > 0 ? rival : held;

    /// <summary>
    /// The line above a slot, or before it. Of equal lines the first wins, so the parts are asked by rank.
    /// </summary>
    private BorderLine Winner(int row, int column, bool isHorizontal)
    {
        var (start, end) = (isHorizontal, _grid.Box.Style.Text.IsRightToLeft) switch
        {
            (true, _) => (Side.Top, Side.Bottom),
            (false, true) => (Side.Right, Side.Left),
            (false, false) => (Side.Left, Side.Right),
        };

        // The rows that touch the line.
        var first = Math.Max(0, isHorizontal ? row - 1 : row);
        var last = Math.Min(row, _whole.RowEnd - 1);
        var winner = default(BorderLine);
        var isHidden = false;

        // Rule 4: a cell outranks a row, a row group, a column, a column group and the table, in that order.
        for (var i = first; i <= last; i++)
        {
            _cellsByRow[i].ForEach(Ask);
        }

        for (var i = first; i <= last; i++)
        {
            Ask(_grid.Rows[i]);
        }

        _grid.Sections.ForEach(Ask);
        _grid.Columns.ForEach(Ask);
        Ask(_whole);

        // Rule 1: "hidden" beats every other line.
        return isHidden ? default : winner;

        void Ask(TablePart part)
        {
            var rowEnd = Math.Min(part.RowEnd, _whole.RowEnd);
            var columnEnd = Math.Min(part.ColumnEnd, _whole.ColumnEnd);
            var isAlongside = isHorizontal
                ? part.Column <= column && column < columnEnd
                : part.Row <= row && row < rowEnd;
            var (line, from, to) = isHorizontal ? (row, part.Row, rowEnd) : (column, part.Column, columnEnd);
            if (isAlongside && from < to && (line == from || line == to))
            {
                var style = part.Box.Style;
                var offered = style.Border.Lines[line == from ? start : end];
                isHidden |= offered.IsHidden;
                winner = Stronger(winner, offered with { Color = offered.Color ?? style.Ink.Color });
            }
        }
    }
}
