using FrameFarm.Html.Documents;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;
using FrameFarm.Limits;

namespace FrameFarm.Html.Layout.Tables;

/// <summary>
/// A cell, row, section, column or group of columns, with the slots that it covers. The ends are past it.
/// </summary>
internal sealed record TablePart(BlockBox Box, int Row, int RowEnd, int Column, int ColumnEnd)
{
    public int RowSpan => RowEnd - Row;

    public int ColumnSpan => ColumnEnd - Column;
}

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
        parts.FindAll(part => part.Formatting == Formatting.TableColumn).ForEach(AddColumns);

        // Only the first header and the first footer move to the ends.
        var header = parts.Find(part => part.Style.Box.Display == Display.TableHeaderGroup);
        var footer = parts.Find(part => part.Style.Box.Display == Display.TableFooterGroup);
        var sections = parts.Where(part => part.Formatting == Formatting.TableSection);
        foreach (
            var section in sections.OrderBy(part =>
                part == header ? -1
                : part == footer ? 1
                : 0
            )
        )
        {
            AddSection(section);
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

    public bool IsFixed =>
        Box.Style.Box
            is { HasFixedTableLayout: true, Width.Kind: not (LengthKind.Auto or LengthKind.MaxContent) };

    public float SpacingX => Borders is null ? LayoutUnits.Snap(Box.Style.Table.SpacingX) : 0;

    public float SpacingY => Borders is null ? LayoutUnits.Snap(Box.Style.Table.SpacingY) : 0;

    public static TableGrid Of(BlockBox table, Budget budget) =>
        table.Cache.Table ??= new TableGrid(table, budget);

    /// <summary>Sizes a cell, which has no margins and may share its borders.</summary>
    public Sizer SizerOf(BoxLayout layout, TablePart cell, float? tableWidth)
    {
        var sizer = new Sizer(layout, cell.Box, tableWidth, null);
        return sizer with { Margin = default, Border = Borders?.HalvesAround(cell) ?? sizer.Border };
    }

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
        column.Children.ForEach(child => AddColumns((BlockBox)child));
        ColumnCount += column.Children.Count == 0 ? column.Spans.Columns : 0;
        CheckSize(rows: 1);
        Columns.Add(new TablePart(column, 0, int.MaxValue, start, ColumnCount));
    }

    private void AddSection(BlockBox section)
    {
        var end = Rows.Count + section.Children.Count;
        Sections.Add(new TablePart(section, Rows.Count, end, 0, int.MaxValue));
        List<TablePart> reaching = [];
        foreach (var row in section.Children.Cast<BlockBox>())
        {
            var index = Rows.Count;
            var column = 0;
            Rows.Add(new TablePart(row, index, index + 1, 0, int.MaxValue));
            reaching.RemoveAll(above => above.RowEnd <= index);
            foreach (var box in row.Children.Cast<BlockBox>())
            {
                while (
                    reaching.Find(above => above.Column <= column && column < above.ColumnEnd) is { } obstacle
                )
                {
                    column = obstacle.ColumnEnd;
                }

                var (columns, rows) = box.Spans;
                var cell = new TablePart(
                    box,
                    index,
                    rows == 0 ? end : Math.Min(end, index + rows),
                    column,
                    column += columns
                );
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
