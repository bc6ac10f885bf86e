using System.Runtime.InteropServices;

namespace FrameFarm.Html.Layout.Grid;

/// <summary>
/// The grid item placement algorithm of CSS Grid 1 section 8.5. It speaks of rows that are filled one after
/// another; a grid that flows by column hands in its axes the other way round.
/// </summary>
internal sealed class AutoPlacement
{
    /// <summary>For each row from the first, the columns that are taken.</summary>
    private readonly List<List<GridSpan>?> _taken = [];
    private readonly int _firstRow;
    private readonly int _firstColumn;
    private readonly bool _isDense;

    private AutoPlacement(List<GridSlot> slots, bool isDense)
    {
        _isDense = isDense;
        foreach (var slot in slots)
        {
            _firstRow = Math.Min(_firstRow, slot.Rows.Start);
            _firstColumn = Math.Min(_firstColumn, slot.Columns.Start);
        }
    }

    /// <summary>Gives every item its lines, counted from the start of the explicit grid.</summary>
    public static void Place(
        List<GridItem> items,
        GridTemplate columns,
        GridTemplate rows,
        bool flowsByColumn,
        bool isDense
    )
    {
        var slots = items.ConvertAll(item =>
        {
            var style = item.Box.Style.Grid;
            var across = columns.Resolve(style.ColumnStart, style.ColumnEnd);
            var down = rows.Resolve(style.RowStart, style.RowEnd);
            return flowsByColumn ? new GridSlot(across, down) : new GridSlot(down, across);
        });

        new AutoPlacement(slots, isDense).Run(slots, (flowsByColumn ? rows : columns).Count);
        foreach (var (item, slot) in items.Zip(slots))
        {
            (item.Down.Span, item.Across.Span) = flowsByColumn
                ? (slot.Columns, slot.Rows)
                : (slot.Rows, slot.Columns);
        }
    }

    private static GridSpan WithinLimit(GridSpan span) =>
        new(Math.Min(span.Start, GridTemplate.MostTracks - 1), Math.Min(span.End, GridTemplate.MostTracks));

    private void Run(List<GridSlot> slots, int explicitColumns)
    {
        slots.FindAll(slot => slot.HasRow && slot.HasColumn).ForEach(Take);
        PlaceInOwnRows(slots.FindAll(slot => slot.HasRow && !slot.HasColumn));

        var lastColumn = explicitColumns;
        foreach (var slot in slots)
        {
            lastColumn = Math.Max(
                lastColumn,
                slot.HasRow || slot.HasColumn ? slot.Columns.End : _firstColumn + slot.Columns.Length
            );
        }

        PlaceTheRest(slots.FindAll(slot => !slot.HasRow), lastColumn);
    }

    private void PlaceInOwnRows(List<GridSlot> slots)
    {
        Dictionary<int, int> cursors = [];
        foreach (var slot in slots)
        {
            slot.Columns = slot.Columns.MovedTo(
                _isDense ? _firstColumn : cursors.GetValueOrDefault(slot.Rows.Start, _firstColumn)
            );
            while (ObstacleEnd(slot) is { } end)
            {
                slot.Columns = slot.Columns.MovedTo(end);
            }

            Take(slot);
            cursors[slot.Rows.Start] = slot.Columns.End;
        }
    }

    private void PlaceTheRest(List<GridSlot> slots, int lastColumn)
    {
        var row = _firstRow;
        var column = _firstColumn;
        foreach (var slot in slots)
        {
            (row, column) = _isDense ? (_firstRow, _firstColumn) : (row, column);
            slot.Rows = slot.Rows.MovedTo(slot.HasColumn && slot.Columns.Start < column ? row + 1 : row);
            slot.Columns = slot.HasColumn ? slot.Columns : slot.Columns.MovedTo(column);
            while ((slot.Columns.End > lastColumn ? lastColumn : ObstacleEnd(slot)) is { } end)
            {
                var staysInRow = !slot.HasColumn && end + slot.Columns.Length <= lastColumn;
                slot.Rows = staysInRow ? slot.Rows : slot.Rows.MovedTo(slot.Rows.Start + 1);
                slot.Columns = slot.HasColumn
                    ? slot.Columns
                    : slot.Columns.MovedTo(staysInRow ? end : _firstColumn);
            }

            Take(slot);
            row = slot.Rows.Start;
            column = slot.Columns.End;
        }
    }

    /// <summary>The column after something that is in the slot's way, or null if nothing is.</summary>
    private int? ObstacleEnd(GridSlot slot)
    {
        for (
            var row = slot.Rows.Start - _firstRow;
            row < Math.Min(slot.Rows.End - _firstRow, _taken.Count);
            row++
        )
        {
            foreach (var taken in CollectionsMarshal.AsSpan(_taken[row]))
            {
                if (taken.Start < slot.Columns.End && taken.End > slot.Columns.Start)
                {
                    return taken.End;
                }
            }
        }

        return null;
    }

    private void Take(GridSlot slot)
    {
        slot.Rows = WithinLimit(slot.Rows);
        slot.Columns = WithinLimit(slot.Columns);
        while (_taken.Count < slot.Rows.End - _firstRow)
        {
            _taken.Add(null);
        }

        for (var row = slot.Rows.Start; row < slot.Rows.End; row++)
        {
            (_taken[row - _firstRow] ??= []).Add(slot.Columns);
        }
    }

    private sealed class GridSlot(
        (GridSpan Span, bool IsDefinite) rows,
        (GridSpan Span, bool IsDefinite) columns
    )
    {
        public GridSpan Rows { get; set; } = rows.Span;

        public GridSpan Columns { get; set; } = columns.Span;

        public bool HasRow { get; } = rows.IsDefinite;

        public bool HasColumn { get; } = columns.IsDefinite;
    }
}
