using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Block;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Tables;

/// <summary>
/// Lays out one table with its captions, sections, rows, cells and columns, by CSS Tables 3 section 3.
/// </summary>
internal sealed class TableLayout
{
    private readonly BoxLayout _layout;
    private readonly TableGrid _grid;
    private readonly Constraints _constraints;
    private readonly (float Start, float End)[] _columns;
    private readonly List<TableCell> _cells;
    private readonly TableRows _rows;

    public TableLayout(BoxLayout layout, BlockBox box, in Constraints constraints)
    {
        _layout = layout;
        _grid = TableGrid.Of(box, layout.Budget);
        _constraints = constraints;

        // Widths come first. Each cell is then laid out at its width, which tells the rows their heights.
        _columns = new TableColumns(layout, _grid).Arrange(constraints.InnerWidth);
        _cells = _grid.Cells.ConvertAll(cell => new TableCell(
            cell,
            _grid.SizerOf(layout, cell, RowWidth),
            AreaOf(cell, 0, 0).Width
        ));
        _rows = new TableRows(_grid, _cells);
    }

    private float RowWidth => Math.Max(0, _constraints.InnerWidth - (2 * RowInset));

    /// <summary>Rows and sections start inside the spacing at the table's sides.</summary>
    private float RowInset => _columns.Length > 0 ? _grid.SpacingX : 0;

    /// <summary>
    /// The intrinsic widths of the content box, which is also wide enough for the captions.
    /// </summary>
    public static ContentWidths Measure(BoxLayout layout, BlockBox box, in Constraints constraints)
    {
        var grid = TableGrid.Of(box, layout.Budget);
        var (min, max) = new TableColumns(layout, grid).Measure();
        foreach (var caption in grid.Captions)
        {
            var least = new Sizer(layout, caption, null, null).OuterContribution().Min;
            min = Math.Max(min, least - constraints.Rim.Horizontal);
        }

        return new ContentWidths(min, max);
    }

    public LayoutResult Run()
    {
        var rim = _constraints.Rim;
        var above = PlaceCaptions(0, areBelow: false);

        // A table's height is only its least height, and does not count its captions.
        var contentHeight = _rows.Height + rim.Vertical;
        var height = Math.Max(contentHeight, _constraints.Heights.Min);
        _rows.StretchTo(height - rim.Vertical);
        var tops = PlaceSections(above + rim.Top);
        PlaceCells();
        PlaceColumns(above + rim.Top);
        var below = PlaceCaptions(above + height, areBelow: true);
        _grid.Box.Captions = new Edges(above, 0, below, 0);
        return new LayoutResult(_constraints, above + contentHeight + below)
        {
            Height = above + height + below,
            FirstBaseline = tops.Count == 0 ? null : tops[0] + _rows.BaselineOf(0),
            LastBaseline = tops.Count == 0 ? null : tops[^1] + _rows.BaselineOf(tops.Count - 1),
        };
    }

    /// <summary>Gives a frame to a part that has no layout of its own.</summary>
    private void Assign(BlockBox part, SKRect frame)
    {
        var result = new LayoutResult(
            new Constraints { Width = frame.Width, Heights = SizeRange.Any },
            frame.Height
        );
        part.Cache.Applied = result;
        part.Place(
            new Placement(result, frame.Location, default, _constraints.InnerWidth, _constraints.InnerHeight)
        );
        part.Unsettle();
    }

    /// <summary>The part's columns, measured across from the table's border box.</summary>
    private SKRect AreaOf(TablePart part, float top, float height)
    {
        var start = _columns[part.Column].Start;
        var end = _columns[part.ColumnEnd - 1].End;
        var left = _grid.Box.Style.Text.IsRightToLeft ? _constraints.InnerWidth - end : start;
        return SKRect.Create(_constraints.Rim.Left + left, top, end - start, height);
    }

    /// <summary>Returns the height that they take.</summary>
    private float PlaceCaptions(float top, bool areBelow)
    {
        var y = top;
        var captions = _grid.Captions.Where(caption => caption.Style.Table.HasCaptionBelow == areBelow);
        foreach (var caption in captions)
        {
            var sizer = BlockLevel.SizerOf(_layout, caption, _constraints.Width, null);
            var result = sizer.LayOut();
            var (x, margin) = BlockLevel.Justify(sizer, result.Width, 0, _constraints.Width);
            sizer.Place(result, x, y + margin.Top, margin);
            y += result.Height + margin.Vertical;
        }

        return y - top;
    }

    /// <summary>Returns the top of each row in the table.</summary>
    private List<float> PlaceSections(float y)
    {
        List<float> tops = [];
        foreach (var (index, section) in _grid.Sections.Index())
        {
            y += section.RowSpan > 0 ? _grid.SpacingY : 0;
            var left = _constraints.Rim.Left + RowInset;
            Assign(section.Box, SKRect.Create(left, y, RowWidth, _rows.SectionHeight(index)));

            // A row is measured from its section.
            var top = 0f;
            foreach (var row in _grid.Rows[section.Row..section.RowEnd])
            {
                tops.Add(y + top);
                Assign(row.Box, SKRect.Create(0, top, RowWidth, _rows.HeightOf(row)));
                top += _rows.HeightOf(row) + _grid.SpacingY;
            }

            y += _rows.SectionHeight(index);
        }

        return tops;
    }

    private void PlaceCells()
    {
        foreach (var cell in _cells)
        {
            var x = AreaOf(cell.Part, 0, 0).Left - _constraints.Rim.Left - RowInset;
            var isTableDefinite = _constraints.InnerHeight is not null;
            cell.Place(x, _rows.HeightOf(cell.Part), _rows.BaselineOf(cell.Part.Row), isTableDefinite);
            cell.Part.Box.Slots = cell.Part;
        }
    }

    private void PlaceColumns(float top)
    {
        var inset = _grid.Rows.Count > 0 ? _grid.SpacingY : 0;
        foreach (var column in _grid.Columns)
        {
            var area = AreaOf(column, top + inset, _rows.Height - (2 * inset));
            area.Bottom = area.Width > 0 ? area.Bottom : area.Top;
            if (_grid.Columns.Find(group => group.Box == column.Box.Parent) is { } parent)
            {
                // A column in a group is measured from that group.
                area.Offset(-AreaOf(parent, 0, 0).Left, -area.Top);
            }

            Assign(column.Box, area);
        }
    }
}
