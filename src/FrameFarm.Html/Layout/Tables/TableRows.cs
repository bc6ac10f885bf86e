using FrameFarm.Html.Layout.Boxes;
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
    public float Height
    {
        get
        {
            var sections = Enumerable.Range(0, _emptyHeights.Length).Sum(SectionHeight);
            var gaps = _rows.Length == 0 ? 0 : _grid.Sections.Count(section => section.RowSpan > 0) + 1;
            return sections + (_grid.SpacingY * gaps);
        }
    }

    public float HeightOf(TablePart part) =>
        _heights[part.Row..part.RowEnd].Sum() + (_grid.SpacingY * Math.Max(0, part.RowSpan - 1));

    public float SectionHeight(int index) => HeightOf(_grid.Sections[index]) + _emptyHeights[index];

    /// <summary>
    /// From the row's top. If no cell is aligned by its baseline, it is the lowest content edge.
    /// </summary>
    public float BaselineOf(int row) =>
        _rows[row].Baseline ?? Math.Max(0, (_heights[row] - _rows[row].BottomRim) ?? 0);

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
        Shares.AddToFirstKind(
            heights,
            height - Height,
            i => IsEligible(i) && sections[i].Height.IsAuto ? heights[i] : null,
            i => IsEligible(i) ? heights[i] : null
        );
        for (var i = 0; i < heights.Length; i++)
        {
            GrowSection(i, heights[i]);
        }

        bool IsEligible(int index) => !hasBody || sections[index].Display == Display.TableRowGroup;
    }

    /// <summary>
    /// CSS 2.2 section 17.5.3: a row is as tall as its own <c>height</c>, as each cell that lies within it,
    /// and as those cells together once they share a baseline.
    /// </summary>
    private static RowSize Measure(Length height, List<TableCell> cells)
    {
        var within = cells.FindAll(cell => cell.Part.RowSpan == 1);
        var heights = within.ConvertAll(cell => cell.Part.Box.Style.Box.Height).Append(height).ToList();
        var baseline = cells.Max(cell => cell.Baseline);
        var aligned = baseline + (within.Max(cell => cell.NaturalHeight - cell.Baseline) ?? 0);
        var tallest = within.Max(cell => (float?)cell.LeastHeight) ?? 0;
        var least = Math.Max(tallest, Math.Max(aligned ?? 0, height.Used(null) ?? 0));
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
    /// Makes the rows of a cell or a section this tall. The spec leaves open which of them grow, so this
    /// follows Chromium.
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

        // In a section, rows in percent come first.
        var deficits = new float[rows.Length];
        if (!isCell)
        {
            for (var i = 0; i < rows.Length; i++)
            {
                var wanted = LayoutUnits.Snap((rows[i].Percent ?? 0) * height / 100);
                deficits[i] = Math.Max(0, wanted - before[i]);
            }
        }
        Shares.Add(heights, Math.Min(height - HeightOf(part), deficits.Sum()), i => deficits[i]);

        var excess = height - HeightOf(part);
        var isAllEmpty = before.Sum() == 0;

        // The rest goes to the first of these kinds of row that there is.
        Shares.AddToFirstKind(
            heights,
            excess,
            // The later rows in which another spanning cell starts.
            i => isCell && i > 0 && rows[i].StartsSpan ? Shares.Even : null,
            // The rows with content and no height of their own.
            i => before[i] > 0 && IsFree(i) ? before[i] : null,
            // The last row, if a cell spans only empty ones.
            i => isCell && isAllEmpty && i == rows.Length - 1 ? Shares.Even : null,
            // A section's empty rows with no height of their own.
            i => !isCell && IsFree(i) ? Shares.Even : null,
            // Or else all of them, by their heights.
            i => before[i] + deficits[i]
        );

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
        /// <summary>The row, or a cell that lies within it, has a <c>height</c>.</summary>
        public bool IsConstrained { get; init; }

        /// <summary>A cell that starts in the row goes on into the next.</summary>
        public bool StartsSpan { get; init; }
    }
}
