using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Tables;

/// <summary>
/// The heights and baselines of a table's rows: CSS Tables 3 section 3.10, and Chromium where that is silent.
/// </summary>
internal sealed class TableRows
{
    private readonly TableGrid _grid;
    private readonly float[] _heights;
    private readonly RowSize[] _rows;

    /// <summary>What the sections without rows have been given.</summary>
    private readonly float[] _emptyHeights;

    public TableRows(TableGrid grid, List<TableCell> cells)
    {
        _grid = grid;
        var byRow = cells.ToLookup(cell => cell.Part.Row);
        _rows = [.. grid.Rows.Select(row => Measure(row.Box.Style.Box.Height, [.. byRow[row.Row]]))];
        _heights = Array.ConvertAll(_rows, row => row.LeastHeight);
        _emptyHeights = new float[grid.Sections.Count];

        // Cells that lie within others go first, and otherwise those that are higher up.
        var spanning = cells.Where(cell => cell.Part.RowSpan > 1);
        foreach (var cell in spanning.OrderBy(cell => (cell.Part.RowEnd, -cell.Part.Row, -cell.LeastHeight)))
        {
            Grow(cell.Part, cell.LeastHeight, isCell: true);
        }

        for (var i = 0; i < grid.Sections.Count; i++)
        {
            GrowSection(i, grid.Sections[i].Box.Style.Box.Height.Used(null) ?? 0);
        }
    }

    /// <summary>The sections with the spacing round them.</summary>
    public float Height =>
        Enumerable.Range(0, _emptyHeights.Length).Sum(SectionHeight)
        + (
            _rows.Length == 0
                ? 0
                : _grid.SpacingY * (_grid.Sections.Count(section => section.RowSpan > 0) + 1)
        );

    public float HeightOf(TablePart part) =>
        _heights[part.Row..part.RowEnd].Sum() + (_grid.SpacingY * Math.Max(0, part.RowSpan - 1));

    public float SectionHeight(int index) => HeightOf(_grid.Sections[index]) + _emptyHeights[index];

    /// <summary>
    /// From the row's top. If no cell is aligned by its baseline, it is the lowest content edge.
    /// </summary>
    public float BaselineOf(int row) =>
        _rows[row].Baseline ?? Math.Max(0, _heights[row] - _rows[row].BottomRim ?? 0);

    /// <summary>
    /// Gives a table's spare height to its bodies, and first to those without a height of their own.
    /// </summary>
    public void StretchTo(float height)
    {
        if (height <= Height)
        {
            return;
        }

        var sections = _grid.Sections.ConvertAll(section => section.Box.Style.Box);
        var hasBody = sections.Exists(section => section.Display == Display.TableRowGroup);
        var heights = Enumerable.Range(0, sections.Count).Select(SectionHeight).ToArray();
        _ =
            Shares.Add(heights, height - Height, i =>
                IsEligible(i) && sections[i].Height.IsAuto ? heights[i] : null
            ) || Shares.Add(heights, height - Height, i => IsEligible(i) ? heights[i] : null);
        for (var i = 0; i < heights.Length; i++)
        {
            GrowSection(i, heights[i]);
        }

        bool IsEligible(int index) => !hasBody || sections[index].Display == Display.TableRowGroup;
    }

    private static RowSize Measure(Length height, List<TableCell> cells)
    {
        var within = cells.FindAll(cell => cell.Part.RowSpan == 1);
        var heights = within.ConvertAll(cell => cell.Part.Box.Style.Box.Height).Append(height).ToList();
        var baseline = cells.Max(cell => cell.Baseline);
        var aligned = baseline + (within.Max(cell => cell.NaturalHeight - cell.Baseline) ?? 0);
        var least = Math.Max(
            within.Max(cell => (float?)cell.LeastHeight) ?? 0,
            Math.Max(aligned ?? 0, height.Used(null) ?? 0)
        );
        var percent = heights.Max(Column.PercentOf);
        return new RowSize(least, baseline, cells.Min(cell => (float?)cell.BottomRim), percent)
        {
            IsConstrained = percent is not null || heights.Exists(length => length.IsFixed),
            StartsSpan = within.Count < cells.Count,
        };
    }

    private void GrowSection(int index, float height)
    {
        if (_grid.Sections[index].RowSpan == 0)
        {
            _emptyHeights[index] = Math.Max(_emptyHeights[index], height);
        }
        else
        {
            Grow(_grid.Sections[index], height, isCell: false);
        }
    }

    /// <summary>
    /// Makes the rows of a cell or a section this tall. The excess goes to the first kind of row that there
    /// is.
    /// </summary>
    private void Grow(TablePart part, float height, bool isCell)
    {
        if (height <= HeightOf(part))
        {
            return;
        }

        var rows = _rows[part.Row..part.RowEnd];
        var before = _heights[part.Row..part.RowEnd];
        var heights = _heights.AsSpan(part.Row, part.RowSpan);
        var deficits = rows.Select(
                (row, i) =>
                    isCell ? 0 : Math.Max(0, LayoutUnits.Snap((row.Percent ?? 0) * height / 100) - before[i])
            )
            .ToArray();
        Shares.Add(heights, Math.Min(height - HeightOf(part), deficits.Sum()), i => deficits[i]);

        var excess = height - HeightOf(part);
        var isAllEmpty = before.Sum() == 0;
        _ =
            (isCell && Shares.Add(heights, excess, i => i > 0 && rows[i].StartsSpan ? 0 : null))
            || Shares.Add(heights, excess, i => before[i] > 0 && IsFree(i) ? before[i] : null)
            || (isCell && isAllEmpty && Shares.Add(heights, excess, i => i == rows.Length - 1 ? 0 : null))
            || (!isCell && Shares.Add(heights, excess, i => IsFree(i) ? 0 : null))
            || Shares.Add(heights, excess, i => before[i] + deficits[i]);

        bool IsFree(int index) => !rows[index].IsConstrained || (isCell && rows[index].Percent is not null);
    }

    /// <param name="BottomRim">The least bottom border and padding of its cells.</param>
    private readonly record struct RowSize(
        float LeastHeight,
        float? Baseline,
        float? BottomRim,
        float? Percent
    )
    {
        public bool IsConstrained { get; init; }

        public bool StartsSpan { get; init; }
    }
}
