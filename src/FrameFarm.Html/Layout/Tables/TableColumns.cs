using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;

namespace FrameFarm.Html.Layout.Tables;

/// <summary>
/// What each column of a table asks for, and so the table's own widths (CSS Tables 3 sections 3.8 and 3.9.1).
/// </summary>
internal sealed class TableColumns
{
    /// <summary>
    /// What a table asks for when its percentages leave no room for the rest. It is Chromium's greatest width
    /// for a table.
    /// </summary>
    private const float Boundless = 1_000_000;

    private readonly TableGrid _grid;
    private readonly Column[] _columns;

    public TableColumns(BoxLayout layout, TableGrid grid)
    {
        _grid = grid;
        _columns = new Column[grid.ColumnCount];

        // First the columns' own boxes. A group counts as a column only if it has none in it.
        foreach (var part in grid.Columns.Where(part => part.Box.Children.Count == 0))
        {
            var group =
                grid.IsFixed || part.Box.Parent == grid.Box
                    ? null
                    : part.Box.Parent!.Style.Box.Width.Used(null);
            for (var i = part.Column; i < part.ColumnEnd; i++)
            {
                _columns[i] = Column.OfColumn(part.Box.Style.Box, group);
            }
        }

        for (var i = 0; i < _columns.Length; i++)
        {
            _columns[i] ??= new Column();
            _columns[i].IsUsed |= grid.IsFixed;
        }

        // Then the cells, by rising span. The fixed layout looks at the first row only.
        var cells = grid.Cells.Where(cell => !grid.IsFixed || cell.Row == 0);
        foreach (var cell in cells)
        {
            _columns[cell.Column].IsUsed = true;
        }

        foreach (var cell in cells.OrderBy(cell => (cell.ColumnSpan, cell.Column)))
        {
            Include(cell, Column.OfCell(grid.SizerOf(layout, cell, null), grid.IsFixed));
        }

        LimitPercentages();
    }

    /// <summary>All of the horizontal <c>border-spacing</c>: between the columns, and at both ends.</summary>
    private float Spacing =>
        SpacingWithin(_columns) + (Array.Exists(_columns, column => column.IsUsed) ? 2 * _grid.SpacingX : 0);

    /// <summary>The intrinsic widths of the table's content box.</summary>
    public ContentWidths Measure()
    {
        var min = _columns.Sum(column => _grid.IsFixed && column.HasFixedWidth ? column.Max : column.Min);
        var max = _columns.Sum(column => column.Max);

        // As in Chromium, a fixed table whose width is in percent takes all the room that it is offered.
        var isGreedy = _grid.IsFixed && _grid.Box.Style.Box.Width.IsRelative;
        return new ContentWidths(min + Spacing, isGreedy ? Boundless : max + Spacing);
    }

    /// <summary>
    /// The width at which each percentage holds its column, and what they leave holds the others.
    /// </summary>
    public float WidthForPercentages()
    {
        var percent = _columns.Sum(column => column.Percent ?? 0);
        var others = _columns.Sum(column => column.Percent > 0 ? 0 : column.Max);
        var width = 0f;
        if (others != 0)
        {
            width = percent >= 100 ? Boundless : LayoutUnits.Snap(others * 100 / (100 - percent));
        }

        foreach (var column in _columns)
        {
            if (column.Percent > 0)
            {
                width = Math.Max(width, LayoutUnits.Snap(column.Max * 100 / column.Percent.Value));
            }
        }

        return Spacing + width;
    }

    /// <summary>Where each column starts and ends, from the start of a content box of this width.</summary>
    public (float Start, float End)[] Arrange(float width)
    {
        var room = Math.Max(0, width - Spacing);
        var widths = _grid.IsFixed
            ? ColumnWidths.Fixed(_columns, room)
            : ColumnWidths.Automatic(_columns, room, growsFixed: true);
        var edges = new (float, float)[_columns.Length];
        var offset = 0f;
        for (var i = 0; i < edges.Length; i++)
        {
            offset += _columns[i].IsUsed ? _grid.SpacingX : 0;
            edges[i] = (offset, offset + widths[i]);
            offset += widths[i];
        }

        return edges;
    }

    /// <summary>
    /// What a spanning cell's percentage has over those of its columns goes to the ones that have none.
    /// </summary>
    private static void SpreadPercentage(Column[] columns, float percent)
    {
        var surplus = percent - columns.Sum(column => column.Percent ?? 0);
        var takers = Array.FindAll(columns, column => column.IsUsed && column.Percent is null);
        var total = takers.Sum(column => column.Max);
        foreach (var column in surplus > 0 ? takers : [])
        {
            column.Percent = total > 0 ? surplus * column.Max / total : surplus / takers.Length;
        }
    }

    private float SpacingWithin(Column[] columns) =>
        _grid.SpacingX * Math.Max(0, columns.Count(column => column.IsUsed) - 1);

    /// <summary>Makes the columns that a cell spans ask for enough to hold it.</summary>
    private void Include(TablePart cell, Column asked)
    {
        var columns = _columns[cell.Column..cell.ColumnEnd];
        var min = Math.Max(0, asked.Min - SpacingWithin(columns));
        var max = Math.Max(0, asked.Max - SpacingWithin(columns));
        if (_grid.IsFixed)
        {
            ShareEvenly(columns, asked, min, max);
        }
        else if (columns is [var only])
        {
            only.Include(asked);
        }
        else
        {
            ShareAsTable(columns, asked, min, max);
        }
    }

    /// <summary>
    /// CSS 2.2 section 17.5.2.1: the width of a column's own box wins, and a cell's is shared evenly.
    /// </summary>
    private static void ShareEvenly(Column[] columns, Column asked, float min, float max)
    {
        asked.Min = LayoutUnits.Snap(min / columns.Length);
        asked.Max = LayoutUnits.Snap(max / columns.Length);
        asked.Percent /= columns.Length;
        asked.PercentRim = columns.Length > 1 ? 0 : asked.PercentRim;
        foreach (var column in columns)
        {
            if (!column.IsConstrained)
            {
                column.Include(asked);
            }
        }
    }

    /// <summary>
    /// As in Chromium, a spanning cell shares out its widths as a table of those columns would.
    /// </summary>
    private static void ShareAsTable(Column[] columns, Column asked, float min, float max)
    {
        SpreadPercentage(columns, asked.Percent ?? 0);
        var mins = ColumnWidths.Automatic(columns, min, growsFixed: true);
        for (var i = 0; i < columns.Length; i++)
        {
            columns[i].Min = Math.Max(columns[i].Min, mins[i]);
        }

        var maxes = ColumnWidths.Automatic(columns, max, growsFixed: asked.IsConstrained);
        for (var i = 0; i < columns.Length; i++)
        {
            columns[i].Max = Math.Max(Math.Max(columns[i].Min, columns[i].Max), maxes[i]);
        }
    }

    /// <summary>
    /// Percentages come to 100 at most. A fixed table scales them all, and any other cuts the last ones
    /// short.
    /// </summary>
    private void LimitPercentages()
    {
        var total = _columns.Sum(column => column.Percent ?? 0);
        var left = 100f;
        foreach (var column in _columns.Where(column => column.Percent is not null && total > 100))
        {
            column.Percent = _grid.IsFixed
                ? column.Percent * 100 / total
                : Math.Min(column.Percent!.Value, left);
            left -= column.Percent!.Value;
        }
    }
}
