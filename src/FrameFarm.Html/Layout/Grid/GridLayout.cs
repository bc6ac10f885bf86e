using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Grid;

/// <summary>
/// The grid sizing algorithm of CSS Grid 1 section 11.1, for one container.
/// https://drafts.csswg.org/css-grid-1/#algo-overview
/// </summary>
internal sealed partial class GridLayout
{
    private readonly BoxLayout _layout;
    private readonly BlockBox _box;
    private readonly Constraints _constraints;
    private readonly AlignStyle _align;
    private readonly List<GridItem> _items = [];
    private readonly GridAxis _columns;
    private readonly GridAxis _rows;

    /// <param name="isMeasuring">The container's width is not known yet.</param>
    public GridLayout(BoxLayout layout, BlockBox box, in Constraints constraints, bool isMeasuring)
    {
        var style = box.Style;
        _layout = layout;
        _box = box;
        _constraints = constraints;
        _align = style.Align;
        foreach (var child in box.Children)
        {
            if (child is BlockBox { IsAbsolute: false } item)
            {
                _items.Add(new GridItem(layout, item, style));
            }
        }

        // Section 7: the explicit grid, whose repetitions depend on the room.
        var widths = isMeasuring ? FixedWidthLimits() : SizeRange.Exactly(constraints.InnerWidth);
        var heights = constraints.InnerHeight is { } height
            ? SizeRange.Exactly(height)
            : constraints.InnerHeights;
        var columnGap = _align.ColumnGap.UsedGap(isMeasuring ? null : widths.Min);
        var rowGap = _align.RowGap.UsedGap(constraints.InnerHeight);
        var columns = new GridTemplate(
            style.Grid,
            isColumns: true,
            widths,
            columnGap,
            constraints.Grid?.Columns
        );
        var rows = new GridTemplate(style.Grid, isColumns: false, heights, rowGap, constraints.Grid?.Rows);

        // Section 8: placing the items adds the implicit tracks.
        AutoPlacement.Place(_items, columns, rows, style.Grid.FlowsByColumn, style.Grid.IsDense);
        _columns = new GridAxis(columns, _items.ConvertAll(item => item.Across.Span), _align.ColumnGap);
        _rows = new GridAxis(rows, _items.ConvertAll(item => item.Down.Span), _align.RowGap);
        foreach (var item in _items)
        {
            item.Axes = (_columns, _rows);
        }
    }

    /// <summary>Section 5.2: the intrinsic widths of the content box.</summary>
    public ContentWidths Measure() =>
        new(MeasureColumns(isMinContent: true), MeasureColumns(isMinContent: false));

    public LayoutResult Run()
    {
        var width = _constraints.InnerWidth;
        var rim = _constraints.Rim;

        // Steps 1 and 2: size the columns, knowing only the fixed rows, and then the rows.
        _rows.Initialize(_constraints.InnerHeight);
        SizeColumns(width);
        SizeRows(_constraints.InnerHeight);

        // Steps 3 and 4: once more, if the rows have changed what an item asks of the columns. Percentages
        // and fractions of a height that the rows themselves gave take a second round too.
        var contentHeight = _rows.Size;
        var height = _constraints.InnerHeight ?? _constraints.InnerHeights.Clamp(contentHeight);
        if (HaveRowsChangedWidths() || (_rows.Room is null && _rows.DependsOnRoom))
        {
            SizeColumns(width);
            SizeRows(height);
        }

        // Align the tracks in the container, and then the items in their areas.
        _rows.Align(_align.AlignContent, height, AxisSense.Vertical);
        var content = SKRect.Create(rim.Left, rim.Top, width, height);
        PlaceItems(content);
        NoteStaticPositions(content);
        return new LayoutResult(_constraints, contentHeight + rim.Vertical)
        {
            FirstBaseline = _items.Count == 0 ? null : FirstBaseline(),
            LastBaseline = _items.Count == 0 ? null : LastBaseline(),
            Grid = new GridLines(_columns, _rows, content, _box.Style.Text.IsRightToLeft),
        };
    }

    private static float BaselineOf(GridItem item, bool isLast) =>
        item.Box.Placement.Corner.Y + item.Box.Placement.Result.Baseline(isLast);

    /// <summary>
    /// The content box's least and greatest widths, as far as they are known with no containing block.
    /// </summary>
    private SizeRange FixedWidthLimits()
    {
        var style = _box.Style.Box;
        var limits = new SizeRange(
            style.MinWidth.Used(null) ?? 0,
            style.MaxWidth.Used(null) ?? float.PositiveInfinity
        );
        return limits.Less(style.BoxSizing == BoxSizing.BorderBox ? _constraints.Rim.Horizontal : 0);
    }

    private float MeasureColumns(bool isMinContent)
    {
        _rows.Initialize(_constraints.InnerHeight);
        SizeColumns(null, isMinContent);
        if (_items.Exists(item => item.Across.CrossesIntrinsicTrack && item.Box.HasWidthFromHeight))
        {
            SizeRows(_constraints.InnerHeight);
            SizeColumns(null, isMinContent);
        }

        return _columns.Size;
    }

    private bool HaveRowsChangedWidths() =>
        _items.Exists(item =>
            item.Box.HasWidthFromHeight
            && (item.HasGuestsSizedByRows || item.Across.IsChangedBy(_rows.SizeOf(item.Down.Span)))
        );

    private void SizeColumns(float? width, bool isMinContent = false)
    {
        _columns.Initialize(width);
        var items = PrepareItems(isColumns: true);

        var stretchTo = _align.JustifyContent.Fills() ? width : null;
        TrackSizing.Run(_columns, items, isMinContent, stretchTo);
        _columns.Align(_align.JustifyContent, width, AxisSense.Horizontal(_box.Style));
    }

    private void SizeRows(float? height)
    {
        _rows.Initialize(height);
        var items = PrepareItems(isColumns: false);

        // Section 11.8: without a definite height, the rows stretch to the least one.
        float? stretchTo = _align.AlignContent.Fills() ? height ?? _constraints.InnerHeights.Min : null;
        TrackSizing.Run(_rows, items, isMinContent: false, stretchTo);
        _rows.Align(_align.AlignContent, height, AxisSense.Vertical);
    }

    private void PlaceItems(SKRect content)
    {
        _columns.ResetBaselines();
        _rows.ResetBaselines();
        foreach (var item in _items)
        {
            if (item.Down.IsSubgrid)
            {
                ShareGuestBaselines(item);
            }
        }

        // Shared baselines are found again at the final sizes, and all of them before any item is placed.
        // Subgrids come last, since they are told of those baselines.
        var hasSubgrids = _items.Exists(item => item.Down.IsSubgrid);
        var layouts = (hasSubgrids ? [.. _items.OrderBy(item => item.Down.IsSubgrid)] : _items).ConvertAll(
            item =>
            {
                var sizer = item.SizerIn(_columns.SizeOf(item.Across.Span), _rows.SizeOf(item.Down.Span));
                var result = sizer.LayOut();
                item.Across.ShareBaseline(sizer, result);
                item.Down.ShareBaseline(sizer, result);
                return (Item: item, Sizer: sizer, Result: result);
            }
        );
        foreach (var (item, sizer, result) in layouts)
        {
            item.Place(content, sizer, result);
        }
    }

    /// <summary>
    /// Section 10.6: the baseline that items share in the first row that has any, or else that of its first
    /// item.
    /// </summary>
    private float FirstBaseline()
    {
        var first = _items.MinBy(item => (item.Down.Span.Start, item.Across.Span.Start))!;
        var row = first.Down.Tracks[0];
        var shared = row.FirstBaseline ?? (row.BaseSize - row.LastBaseline);
        return (_constraints.Rim.Top + row.Offset + shared) ?? BaselineOf(first, isLast: false);
    }

    private float LastBaseline()
    {
        var last = Enumerable.Reverse(_items).MaxBy(item => (item.Down.Span.End, item.Across.Span.End))!;
        var row = last.Down.Tracks[^1];
        var shared = (row.BaseSize - row.LastBaseline) ?? row.FirstBaseline;
        return (_constraints.Rim.Top + row.Offset + shared) ?? BaselineOf(last, isLast: true);
    }

    /// <summary>
    /// Section 9.2: an absolute child would have been where the one item of an area as large as the content
    /// box is.
    /// </summary>
    private void NoteStaticPositions(SKRect content)
    {
        var sense = AxisSense.Horizontal(_box.Style);
        foreach (var child in _box.Children)
        {
            if (child is BlockBox { IsAbsolute: true, Style: var style } box)
            {
                var justifySelf = style.Align.JustifySelf.Or(_align.JustifyItems);
                var across = justifySelf.BiasOf(sense, style).Flip(sense.IsLeftAtEnd);
                var down = style.Align.AlignSelf.Or(_align.AlignItems).BiasOf(AxisSense.Vertical);
                box.StaticPosition = StaticPosition.In(content, across, down);
            }
        }
    }
}
