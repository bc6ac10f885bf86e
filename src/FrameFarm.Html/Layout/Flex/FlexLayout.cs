using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Flex;

/// <summary>
/// The flex layout algorithm of CSS Flexible Box Layout 1 section 9, for one container. Its steps are
/// numbered from 1 to 16 right through the section. https://drafts.csswg.org/css-flexbox-1/#layout-algorithm
/// </summary>
internal sealed class FlexLayout
{
    private readonly BlockBox _box;
    private readonly Constraints _constraints;
    private readonly AlignStyle _align;
    private readonly FlexAxes _axes;
    private readonly List<FlexItem> _items = [];
    private readonly float _mainGap;
    private readonly float _crossGap;

    /// <param name="isMeasuring">The container's width is not known yet.</param>
    public FlexLayout(BoxLayout layout, BlockBox box, in Constraints constraints, bool isMeasuring)
    {
        _box = box;
        _constraints = constraints;
        _align = box.Style.Align;
        _axes = new FlexAxes(box.Style);
        float? width = isMeasuring ? null : constraints.InnerWidth;
        var columnGap = _align.ColumnGap.UsedGap(width);
        var rowGap = _align.RowGap.UsedGap(constraints.InnerHeight);
        (_mainGap, _crossGap) = _axes.IsRow ? (columnGap, rowGap) : (rowGap, columnGap);

        // Step 1: generate the flex items. The box tree has wrapped loose text, and sorted by order.
        foreach (var child in box.Children)
        {
            if (child is BlockBox { IsAbsolute: false } item)
            {
                _items.Add(new FlexItem(layout, item, box.Style, width, constraints.InnerHeight));
            }
        }
    }

    /// <summary>Section 9.9: the intrinsic widths of the content box.</summary>
    public ContentWidths Measure()
    {
        if (_items.Count == 0)
        {
            return default;
        }

        return _axes.IsRow ? MeasureRow() : MeasureColumn();
    }

    /// <summary>
    /// Step 2, the available space, is given by the constraints. Step 10 is for <c>visibility: collapse</c>,
    /// which is not done here.
    /// </summary>
    public LayoutResult Run()
    {
        var rim = _constraints.Rim;

        // Steps 3 and 5: determine the flex base sizes, and collect the items into lines.
        var lines = CollectFlexLines();

        // Step 4: determine the container's main size. That of a column may be its longest line's.
        var longestLine = lines.Count == 0 ? 0 : Math.Max(0, lines.Max(line => line.OuterHypotheticalSize));
        var mainSize = _axes.IsRow ? _constraints.InnerWidth : _constraints.InnerHeights.Clamp(longestLine);

        // Steps 6 to 8, a line at a time.
        foreach (var line in lines)
        {
            line.ResolveFlexibleLengths(mainSize);
            foreach (var item in line.Items)
            {
                item.DetermineHypotheticalCrossSize();
            }

            line.CalculateCrossSize();
        }

        // Step 15: determine the container's used cross size, which steps 9 and 16 share out.
        var linesSize = lines.Sum(line => line.CrossSize) + (_crossGap * Math.Max(0, lines.Count - 1));
        var crossSize = _axes.IsRow ? _constraints.InnerHeights.Clamp(linesSize) : _constraints.InnerWidth;
        var height = _axes.IsRow ? crossSize : mainSize;
        var content = SKRect.Create(rim.Left, rim.Top, _constraints.InnerWidth, height);

        // Steps 9, 11 to 14, and 16.
        var free = StretchFlexLines(lines, crossSize - linesSize);
        AlignFlexLines(lines, free, content);
        NoteStaticPositions(content);
        return new LayoutResult(_constraints, (_axes.IsRow ? linesSize : longestLine) + rim.Vertical)
        {
            FirstBaseline = lines.Count == 0 ? null : BaselineOf(lines[0], isLast: false),
            LastBaseline = lines.Count == 0 ? null : BaselineOf(lines[^1], isLast: true),
        };
    }

    /// <summary>
    /// Section 9.9.1. As in Chromium, the items' contributions are summed, and no flex fraction is sought.
    /// </summary>
    private ContentWidths MeasureRow()
    {
        var gaps = _mainGap * (_items.Count - 1);
        var min = _axes.Wraps ? 0 : gaps;
        var max = gaps;
        foreach (var item in _items)
        {
            item.DetermineFlexBaseSize();
            var widths = item.Sizer.Contribution();
            min = _axes.Wraps
                ? Math.Max(min, widths.Min + item.MainMargins)
                : min + Reachable(item, widths.Min);
            max += Reachable(item, widths.Max);
        }

        return new ContentWidths(Math.Max(0, min), max);

        // An item that cannot flex from a definite basis towards the size that it asks for contributes the
        // size that it will have.
        static float Reachable(FlexItem item, float wanted)
        {
            var isStuck =
                (item.Flex.Shrink == 0 && item.BaseSize > wanted)
                || (item.Flex.Grow == 0 && item.BaseSize < wanted);
            return (isStuck && item.HasDefiniteBasis ? item.HypotheticalSize : wanted) + item.MainMargins;
        }
    }

    /// <summary>Section 9.9.2: the widest item, or if the column wraps, its lines side by side.</summary>
    private ContentWidths MeasureColumn()
    {
        var min = 0f;
        var max = 0f;
        foreach (var item in _items)
        {
            var widths = item.Sizer.OuterContribution();
            min = Math.Max(min, widths.Min);
            max = Math.Max(max, widths.Max);
            if (_axes.Wraps)
            {
                item.Sizer = item.Sizer with { ForcedWidth = widths.Max - item.Sizer.Margin.Horizontal };
            }
        }

        if (_axes.Wraps)
        {
            var lines = CollectFlexLines();
            max = lines.Sum(line => line.Items.Max(OuterWidth)) + (_crossGap * (lines.Count - 1));
        }

        return new ContentWidths(min, max);

        static float OuterWidth(FlexItem item) =>
            Math.Max(0, item.Sizer.Width() + item.Sizer.Margin.Horizontal);
    }

    private List<FlexLine> CollectFlexLines()
    {
        foreach (var item in _items)
        {
            item.DetermineFlexBaseSize();
        }

        return FlexLine.Collect(_items, _mainGap, LineLimit());
    }

    /// <summary>
    /// The main size at which lines wrap. A column of indefinite height wraps at its maximum.
    /// </summary>
    private float LineLimit()
    {
        if (!_axes.Wraps)
        {
            return float.PositiveInfinity;
        }

        if (_axes.IsRow)
        {
            return _constraints.InnerWidth;
        }

        return _constraints.InnerHeight ?? _constraints.InnerHeights.Clamp(float.PositiveInfinity);
    }

    /// <summary>
    /// Step 9: handles <c>align-content: stretch</c>, and returns the space that is still free. By step 8,
    /// the line of a container that does not wrap always takes its cross size, even if that is less.
    /// </summary>
    private float StretchFlexLines(List<FlexLine> lines, float free)
    {
        var stretches = !_axes.Wraps || (free > 0 && _align.AlignContent.Fills());
        if (lines.Count == 0 || !stretches)
        {
            return free;
        }

        var share = LayoutUnits.Snap(free / lines.Count);
        foreach (var line in lines)
        {
            line.CrossSize += share;
        }

        return 0;
    }

    /// <summary>Step 16: aligns the lines by <c>align-content</c>, and then the items on each.</summary>
    private void AlignFlexLines(List<FlexLine> lines, float free, SKRect content)
    {
        if (_axes.WrapsInReverse)
        {
            lines.Reverse();
        }

        var (offset, between) = _align.AlignContent.Distribute(free, lines.Count, _axes.Cross);
        for (var i = 0; i < lines.Count; i++)
        {
            // The spacing is rounded from the first line on, so that errors do not add up.
            AlignItems(lines[i], offset + LayoutUnits.Round(i * between), content);
            offset += lines[i].CrossSize + _crossGap;
        }
    }

    /// <summary>Steps 11 to 14: gives the items of a line their used cross sizes and their places.</summary>
    private void AlignItems(FlexLine line, float lineOffset, SKRect content)
    {
        var (start, end) = _axes.MainSides;

        // Step 12: distribute the remaining free space, to auto margins or else by justify-content.
        var free = (_axes.IsRow ? content.Width : content.Height) - line.OuterMainSize;
        var autoMargins = free > 0 ? line.Items.Sum(item => IsAuto(item, start) + IsAuto(item, end)) : 0;
        var autoMargin = autoMargins > 0 ? LayoutUnits.Snap(free / autoMargins) : 0;
        var (offset, between) = _align.JustifyContent.Distribute(
            autoMargins > 0 ? 0 : free,
            line.Items.Count,
            _axes.Main
        );
        if (_axes.IsReversed)
        {
            line.Items.Reverse();
        }

        for (var i = 0; i < line.Items.Count; i++)
        {
            var item = line.Items[i];

            // Step 11: determine the used cross size.
            item.DetermineUsedCrossSize(line.CrossSize);

            // Step 13: resolve the cross-axis auto margins, along with those of the main axis.
            var mainFree = autoMargin * (IsAuto(item, start) + IsAuto(item, end));
            var crossFree = line.CrossSize - item.OuterCrossSize;
            var margin = _axes.IsRow
                ? item.Sizer.Margin.WithAutoMargins(item.Sizer.Style.Margin, mainFree, crossFree)
                : item.Sizer.Margin.WithAutoMargins(item.Sizer.Style.Margin, crossFree, mainFree);
            var main = offset + LayoutUnits.Round(i * between);
            var cross = lineOffset + CrossOffset(line, item, crossFree);

            // From the flex axes to the page's.
            var (across, down) = _axes.IsRow ? (main, cross) : (cross, main);
            var x = _axes.IsRightToLeft
                ? content.Right - across - margin.Right - item.Result.Width
                : content.Left + across + margin.Left;
            item.Sizer.Place(item.Result, x, content.Top + down + margin.Top, margin);
            offset += item.MainSize + _axes.MainOf(margin) + _mainGap;
        }

        static int IsAuto(FlexItem item, Side side) => item.Sizer.Style.Margin[side].IsAuto ? 1 : 0;
    }

    /// <summary>Step 14: aligns an item by <c>align-self</c>, unless auto margins have placed it.</summary>
    private float CrossOffset(FlexLine line, FlexItem item, float free) =>
        item.BaselineGroup switch
        {
            Bias.Start => line.StartAscent - item.Ascent,
            Bias.End => line.CrossSize - line.EndDescent - item.Ascent,
            _ when item.CrossMarginBias is not null => 0,
            _ => item.Alignment.Offset(free, _axes.Cross, item.Sizer.Box.Style),
        };

    /// <summary>
    /// Section 8.5: the baseline that items on the line share, or else that of its first or last item.
    /// </summary>
    private float BaselineOf(FlexLine line, bool isLast)
    {
        var wanted = isLast ? AlignKeyword.LastBaseline : AlignKeyword.Baseline;
        FlexItem? aligned = null;
        if (_axes.IsRow)
        {
            aligned = line.Items.Find(item =>
                item.BaselineGroup is not null && item.Alignment.Keyword == wanted
            );
            aligned ??= line.Items.Find(item => item.BaselineGroup is not null);
        }

        var giver = aligned ?? line.Items[isLast ? ^1 : 0];
        var givesLast = aligned is null ? isLast : aligned.Alignment.Keyword == AlignKeyword.LastBaseline;
        return giver.Sizer.Box.Placement.Corner.Y + giver.Result.Baseline(givesLast);
    }

    /// <summary>Section 4.1: an absolute child would have been where a lone item is.</summary>
    private void NoteStaticPositions(SKRect content)
    {
        foreach (var child in _box.Children)
        {
            if (child is BlockBox { IsAbsolute: true } box)
            {
                var main = _align.JustifyContent.BiasOf(_axes.Main);
                var cross = box.Style.Align.AlignSelf.Or(_align.AlignItems).BiasOf(_axes.Cross, box.Style);
                var (across, down) = _axes.IsRow ? (main, cross) : (cross, main);
                box.StaticPosition = StaticPosition.In(content, across.Flip(_axes.IsRightToLeft), down);
            }
        }
    }
}
