using FrameFarm.Html.Layout.Inline;

namespace FrameFarm.Html.Layout.Tables;

/// <summary>
/// What each column of a table asks for, and so the table's own widths (CSS Tables 3 sections 3.8 and 3.9.1).
/// </summary>
internal sealed class TableColumns
{
    /// <summary>What a table asks for when its percentages leave no room for the rest.</summary>
    private const float Boundless = 1_000_000;

    private readonly TableGrid _grid;
    private readonly Column[] _columns;

    public TableColumns(BoxLayout layout, TableGrid grid)
    {
        _grid = grid;
        _columns = new Column[grid.ColumnCount];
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
            (_columns[i] ??= new Column()).IsUsed |= grid.IsFixed;
        }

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

    private float Spacing =>
        SpacingWithin(_columns) + (Array.Exists(_columns, column => column.IsUsed) ? 2 * _grid.SpacingX : 0);

    /// <summary>The intrinsic widths of the table's content box.</summary>
    public ContentWidths Measure()
    {
        var min = _columns.Sum(column => _grid.IsFixed && column.HasFixedWidth ? column.Max : column.Min);
        var max = _columns.Sum(column => column.Max);
        return new ContentWidths(
            min + Spacing,
            _grid.IsFixed && _grid.Box.Style.Box.Width.IsRelative ? Boundless : max + Spacing
        );
    }

    /// <summary>
    /// The width at which each percentage holds its column, and what they leave holds the others.
    /// </summary>
    public float WidthForPercentages()
    {
        var percent = _columns.Sum(column => column.Percent ?? 0);
        var others = _columns.Sum(column => column.Percent > 0 ? 0 : column.Max);
        var width =
            others == 0 ? 0
            : percent >= 100 ? Boundless
            : LayoutUnits.Snap(others * 100 / (100 - percent));
        return Spacing
            + _columns
                .Where(column => column.Percent > 0)
                .Aggregate(width, (widest, column) =>
                    Math.Max(widest, LayoutUnits.Snap(column.Max * 100 / column.Percent!.Value))
                );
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
            edges[i] = (offset, offset += widths[i]);
        }

        return edges;
    }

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

    private void Include(TablePart cell, Column asked)
    {
        var columns = _columns[cell.Column..cell.ColumnEnd];
        var min = Math.Max(0, asked.Min - SpacingWithin(columns));
        var max = Math.Max(0, asked.Max - SpacingWithin(columns));
        if (_grid.IsFixed)
        {
            // The width of a column's own box wins, and a cell's is shared evenly.
            asked.Min = LayoutUnits.Snap(min / columns.Length);
            asked.Max = LayoutUnits.Snap(max / columns.Length);
            asked.Percent = asked.Percent / columns.Length;
            asked.PercentRim = columns.Length > 1 ? 0 : asked.PercentRim;
            Array.ForEach(Array.FindAll(columns, column => !column.IsConstrained), column =>
                column.Include(asked)
            );
        }
        else if (columns is [var only])
        {
            only.Include(asked);
        }
        else
        {
            SpreadPercentage(columns, asked.Percent ?? 0);
            foreach (
                var (column, width) in columns.Zip(ColumnWidths.Automatic(columns, min, growsFixed: true))
            )
            {
                column.Min = Math.Max(column.Min, width);
            }

            foreach (
                var (column, width) in columns.Zip(ColumnWidths.Automatic(columns, max, asked.IsConstrained))
            )
            {
                column.Max = Math.Max(Math.Max(column.Min, column.Max), width);
            }
        }
    }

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
