using System.Runtime.InteropServices;

namespace FrameFarm.Html.Layout.Grid;

/// <summary>
/// The grid item placement algorithm of CSS Grid 1 section 8.5. It speaks of rows that are filled one after
/// another; a grid that flows by column hands in its axes the other way round.
/// https://drafts.csswg.org/css-grid-1/#auto-placement-algo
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

        new AutoPlacement(slots, isDense).Run(slots, flowsByColumn ? rows : columns);
        foreach (var (item, slot) in items.Zip(slots))
        {
            item.Down.Span = rows.Confine(flowsByColumn ? slot.Columns : slot.Rows);
            item.Across.Span = columns.Confine(flowsByColumn ? slot.Rows : slot.Columns);
        }
    }

    private static GridSpan WithinLimit(GridSpan span) =>
        new(Math.Min(span.Start, GridTemplate.MostTracks - 1), Math.Min(span.End, GridTemplate.MostTracks));

    private void Run(List<GridSlot> slots, GridTemplate columns)
    {
        // Step 1: position anything that is not auto-positioned.
        foreach (var slot in slots)
        {
            if (slot.HasRow && slot.HasColumn)
            {
                Take(slot);
            }
        }

        ProcessItemsLockedToRows(slots.FindAll(slot => slot.HasRow && !slot.HasColumn));
        var remaining = slots.FindAll(slot => !slot.HasRow);
        if (columns.Inherited is null)
        {
            PositionRemainingItems(remaining, DetermineImplicitColumns(slots, columns.Count));
            return;
        }

        // A subgrid gains no columns, so an item whose place is open can span no more than there are.
        foreach (var slot in remaining.Where(slot => !slot.HasColumn))
        {
            slot.Columns = columns.Confine(slot.Columns);
        }

        PositionRemainingItems(remaining, columns.Count);
    }

    /// <summary>
    /// Step 2. Unless packing is dense, each goes after those that this step put in its row.
    /// </summary>
    private void ProcessItemsLockedToRows(List<GridSlot> slots)
    {
        Dictionary<int, int> cursors = [];
        foreach (var slot in slots)
        {
            var start = _isDense ? _firstColumn : cursors.GetValueOrDefault(slot.Rows.Start, _firstColumn);
            slot.Columns = slot.Columns.MovedTo(start);
            while (ObstacleEnd(slot) is { } end)
            {
                slot.Columns = slot.Columns.MovedTo(end);
            }

            Take(slot);
            cursors[slot.Rows.Start] = slot.Columns.End;
        }
    }

    /// <summary>
    /// Step 3: the last column line, which leaves room for the widest item still to be placed.
    /// </summary>
    private int DetermineImplicitColumns(List<GridSlot> slots, int explicitColumns)
    {
        var lastColumn = explicitColumns;
        foreach (var slot in slots)
        {
            var end = slot.HasRow || slot.HasColumn ? slot.Columns.End : _firstColumn + slot.Columns.Length;
            lastColumn = Math.Max(lastColumn, end);
        }

        return lastColumn;
    }

    /// <summary>
    /// Step 4. The cursor only moves on, unless packing is dense: then it starts over for each item.
    /// </summary>
    private void PositionRemainingItems(List<GridSlot> slots, int lastColumn)
    {
        var row = _firstRow;
        var column = _firstColumn;
        foreach (var slot in slots)
        {
            if (_isDense)
            {
                row = _firstRow;
                column = _firstColumn;
            }

            var isBehindCursor = slot.HasColumn && slot.Columns.Start < column;
            slot.Rows = slot.Rows.MovedTo(isBehindCursor ? row + 1 : row);
            if (!slot.HasColumn)
            {
                slot.Columns = slot.Columns.MovedTo(column);
            }

            MoveToVacancy(slot, lastColumn);
            Take(slot);
            row = slot.Rows.Start;
            column = slot.Columns.End;
        }
    }

    /// <summary>
    /// Moves along the row, if the item's column is open, and down until nothing is in the way.
    /// </summary>
    private void MoveToVacancy(GridSlot slot, int lastColumn)
    {
        while (true)
        {
            var blockedUntil =
                !slot.HasColumn && slot.Columns.End > lastColumn ? lastColumn : ObstacleEnd(slot);
            if (blockedUntil is not { } end)
            {
                return;
            }

            if (!slot.HasColumn && end + slot.Columns.Length <= lastColumn)
            {
                slot.Columns = slot.Columns.MovedTo(end);
                continue;
            }

            slot.Rows = slot.Rows.MovedTo(slot.Rows.Start + 1);
            if (!slot.HasColumn)
            {
                slot.Columns = slot.Columns.MovedTo(_firstColumn);
            }
        }
    }

    /// <summary>The column after something that is in the slot's way, or null if nothing is.</summary>
    private int? ObstacleEnd(GridSlot slot)
    {
        var end = Math.Min(slot.Rows.End - _firstRow, _taken.Count);
        for (var row = slot.Rows.Start - _firstRow; row < end; row++)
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
            var columns = _taken[row - _firstRow] ??= [];
            columns.Add(slot.Columns);
        }
    }

    /// <summary>An item's area while it is placed, and which of its axes its style has settled.</summary>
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
