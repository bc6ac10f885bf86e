using FrameFarm.Html.Documents;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;
using FrameFarm.Limits;

namespace FrameFarm.Html.Layout.Tables;

/// <summary>A table's parts in their slots, by CSS Tables 3 section 3.3.</summary>
internal sealed class TableGrid
{
    private readonly Budget _budget;

    private TableGrid(BlockBox table, Budget budget)
    {
        _budget = budget;
        Box = table;
        var parts = table.Children.Cast<BlockBox>().ToList();
        Captions = parts.FindAll(part => part.Style.Box.Display == Display.TableCaption);
        foreach (var part in parts)
        {
            if (part.Formatting == Formatting.TableColumn)
            {
                AddColumns(part);
            }
        }

        // Only the first header and the first footer move to the ends.
        var header = parts.Find(part => part.Style.Box.Display == Display.TableHeaderGroup);
        var footer = parts.Find(part => part.Style.Box.Display == Display.TableFooterGroup);
        if (header is { Formatting: Formatting.TableSection })
        {
            AddSection(header);
        }

        foreach (var part in parts)
        {
            if (part.Formatting == Formatting.TableSection && part != header && part != footer)
            {
                AddSection(part);
            }
        }

        if (footer is { Formatting: Formatting.TableSection })
        {
            AddSection(footer);
        }

        Borders = table.Style.Table.CollapsesBorders ? new CollapsedBorders(this) : null;
    }

    public BlockBox Box { get; }

    public List<BlockBox> Captions { get; }

    public List<TablePart> Sections { get; } = [];

    public List<TablePart> Rows { get; } = [];

    /// <summary>Row by row.</summary>
    public List<TablePart> Cells { get; } = [];

    /// <summary>The boxes of columns and of their groups, each group after its columns.</summary>
    public List<TablePart> Columns { get; } = [];

    public int ColumnCount { get; private set; }

    public CollapsedBorders? Borders { get; }

    /// <summary><c>table-layout: fixed</c> counts only if the table has a width to share out.</summary>
    public bool IsFixed =>
        Box.Style.Box
            is { HasFixedTableLayout: true, Width.Kind: not (LengthKind.Auto or LengthKind.MaxContent) };

    public float SpacingX => Borders is null ? LayoutUnits.Snap(Box.Style.Table.SpacingX) : 0;

    public float SpacingY => Borders is null ? LayoutUnits.Snap(Box.Style.Table.SpacingY) : 0;

    public static TableGrid Of(BlockBox table, Budget budget) =>
        (TableGrid)(table.Cache.Table ??= new TableGrid(table, budget));

    /// <summary>
    /// In a table with collapsed borders, the lines that won a cell's edges. Each is centred on the frame's
    /// edge.
    /// </summary>
    public static Sides<BorderLine>? CollapsedBordersOf(BlockBox cell) =>
        cell is { Slots: { } slots, Parent.Parent.Parent: BlockBox { Cache.Table: TableGrid grid } }
            ? grid.Borders?.LinesAround(slots)
            : null;

    /// <summary>Sizes a cell, which has no margins and may share its borders.</summary>
    public Sizer SizerOf(BoxLayout layout, TablePart cell, float? tableWidth)
    {
        var sizer = new Sizer(layout, cell.Box, tableWidth, null);
        return sizer with { Margin = default, Border = Borders?.HalvesAround(cell) ?? sizer.Border };
    }

    private static int FirstFreeColumn(List<TablePart> taken, int column)
    {
        while (taken.Find(cell => cell.Column <= column && column < cell.ColumnEnd) is { } obstacle)
        {
            column = obstacle.ColumnEnd;
        }

        return column;
    }

    /// <summary>
    /// Spans let a few bytes of markup ask for millions of slots, so their number is limited.
    /// </summary>
    private void CheckSize(int rows)
    {
        _budget.Check();
        if ((long)rows * ColumnCount > _budget.Limits[Limit.TableSlots])
        {
            throw _budget.Limits.Refusal(Limit.TableSlots).At(Places.Of(Box.Source.Element));
        }
    }

    private void AddColumns(BlockBox column)
    {
        var start = ColumnCount;
        foreach (var child in column.Children)
        {
            AddColumns((BlockBox)child);
        }

        // A group's own span counts only if it has no columns in it.
        if (column.Children.Count == 0)
        {
            ColumnCount += column.Spans.Columns;
        }

        CheckSize(rows: 1);
        Columns.Add(new TablePart(column, 0, int.MaxValue, start, ColumnCount));
    }

    /// <summary>
    /// HTML's algorithm for processing rows:
    /// https://html.spec.whatwg.org/multipage/tables.html#algorithm-for-processing-rows
    /// </summary>
    private void AddSection(BlockBox section)
    {
        var end = Rows.Count + section.Children.Count;
        Sections.Add(new TablePart(section, Rows.Count, end, 0, int.MaxValue));

        // The cells from rows above that reach down into the row at hand.
        List<TablePart> reaching = [];
        foreach (var row in section.Children.Cast<BlockBox>())
        {
            var index = Rows.Count;
            var column = 0;
            Rows.Add(new TablePart(row, index, index + 1, 0, int.MaxValue));
            reaching.RemoveAll(above => above.RowEnd <= index);
            foreach (var box in row.Children.Cast<BlockBox>())
            {
                column = FirstFreeColumn(reaching, column);

                // No cell reaches past its section, and a span of zero reaches just that far.
                var (columns, rows) = box.Spans;
                var rowEnd = rows == 0 ? end : Math.Min(end, index + rows);
                var cell = new TablePart(box, index, rowEnd, column, column + columns);
                column = cell.ColumnEnd;
                Cells.Add(cell);
                ColumnCount = Math.Max(ColumnCount, column);
                CheckSize(end);
                if (cell.RowSpan > 1)
                {
                    reaching.Add(cell);
                }
            }
        }
    }
}
