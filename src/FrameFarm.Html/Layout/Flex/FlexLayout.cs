using FrameFarm.Html.Layout.Inline;
using FrameFarm.Html.Layout.Positioning;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Flex;

/// <summary>The flex layout algorithm of CSS Flexible Box Layout 1 section 9, for one container.</summary>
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
        foreach (var child in box.Children)
        {
            if (child is BlockBox { IsAbsolute: false } item)
            {
                _items.Add(new FlexItem(layout, item, box.Style, width, constraints.InnerHeight));
            }
        }
    }

    /// <summary>Section 9.9: the intrinsic widths of the content box.</summary>
    public ContentWidths Measure() =>
        _items.Count == 0 ? default
        : _axes.IsRow ? MeasureRow()
        : MeasureColumn();

    public LayoutResult Run()
    {
        var rim = _constraints.Rim;
        var (lines, longestLine) = CollectLines();
        var mainSize = _axes.IsRow ? _constraints.InnerWidth : _constraints.InnerHeights.Clamp(longestLine);
        foreach (var line in lines)
        {
            line.ResolveFlexibleLengths(mainSize);
            line.Items.ForEach(item => item.DetermineHypotheticalCrossSize());
            line.CalculateCrossSize();
        }

        var linesSize = lines.Sum(line => line.CrossSize) + (_crossGap * Math.Max(0, lines.Count - 1));
        var crossSize = _axes.IsRow ? _constraints.InnerHeights.Clamp(linesSize) : _constraints.InnerWidth;
        var content = SKRect.Create(
            rim.Left,
            rim.Top,
            _constraints.InnerWidth,
            _axes.IsRow ? crossSize : mainSize
        );
        AlignLines(lines, crossSize - linesSize, content);
        NoteStaticPositions(content);
        return new LayoutResult(_constraints, (_axes.IsRow ? linesSize : longestLine) + rim.Vertical)
        {
            FirstBaseline = lines.Count == 0 ? null : BaselineOf(lines[0], isLast: false),
            LastBaseline = lines.Count == 0 ? null : BaselineOf(lines[^1], isLast: true),
        };
    }

    private ContentWidths MeasureRow()
    {
        var gaps = _mainGap * (_items.Count - 1);
        float min = _axes.Wraps ? 0 : gaps,
            max = gaps;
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

    private ContentWidths MeasureColumn()
    {
        float min = 0,
            max = 0;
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
            var (lines, _) = CollectLines();
            max =
                lines.Sum(line =>
                    line.Items.Max(item => Math.Max(0, item.Sizer.Width() + item.Sizer.Margin.Horizontal))
                ) + (_crossGap * (lines.Count - 1));
        }

        return new ContentWidths(min, max);
    }

    private (List<FlexLine> Lines, float Longest) CollectLines()
    {
        _items.ForEach(item => item.DetermineFlexBaseSize());
        var limit =
            !_axes.Wraps ? float.PositiveInfinity
            : _axes.IsRow ? _constraints.InnerWidth
            : _constraints.InnerHeight ?? _constraints.InnerHeights.Clamp(float.PositiveInfinity);
        var lines = FlexLine.Collect(_items, _mainGap, limit);
        return (lines, lines.Count == 0 ? 0 : Math.Max(0, lines.Max(line => line.OuterHypotheticalSize)));
    }

    /// <summary>Section 9.4 step 9 and section 9.6 step 16.</summary>
    private void AlignLines(List<FlexLine> lines, float free, SKRect content)
    {
        if (lines.Count > 0 && (!_axes.Wraps || (free > 0 && _align.AlignContent.Fills())))
        {
            var share = LayoutUnits.Snap(free / lines.Count);
            lines.ForEach(line => line.CrossSize += share);
            free = 0;
        }

        if (_axes.WrapsInReverse)
        {
            lines.Reverse();
        }

        var (offset, between) = _align.AlignContent.Distribute(free, lines.Count, _axes.Cross);
        for (var i = 0; i < lines.Count; i++)
        {
            AlignItems(lines[i], offset + LayoutUnits.Round(i * between), content);
            offset += lines[i].CrossSize + _crossGap;
        }
    }

    /// <summary>Section 9.5, and section 9.6 steps 13 and 14.</summary>
    private void AlignItems(FlexLine line, float lineOffset, SKRect content)
    {
        var (start, end) = _axes.MainSides;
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
            item.DetermineUsedCrossSize(line.CrossSize);
            var mainFree = autoMargin * (IsAuto(item, start) + IsAuto(item, end));
            var crossFree = line.CrossSize - item.OuterCrossSize;
            var margin = _axes.IsRow
                ? item.Sizer.Margin.WithAutoMargins(item.Sizer.Style.Margin, mainFree, crossFree)
                : item.Sizer.Margin.WithAutoMargins(item.Sizer.Style.Margin, crossFree, mainFree);
            var main = offset + LayoutUnits.Round(i * between);
            var cross = lineOffset + CrossOffset(line, item, crossFree);
            var (across, down) = _axes.IsRow ? (main, cross) : (cross, main);
            var x = _axes.IsRightToLeft
                ? content.Right - across - margin.Right - item.Result.Width
                : content.Left + across + margin.Left;
            item.Sizer.Place(item.Result, x, content.Top + down + margin.Top, margin);
            offset += item.MainSize + _axes.MainOf(margin) + _mainGap;
        }

        static int IsAuto(FlexItem item, Side side) => item.Sizer.Style.Margin[side].IsAuto ? 1 : 0;
    }

    private float CrossOffset(FlexLine line, FlexItem item, float free) =>
        item.BaselineGroup switch
        {
            Bias.Start => line.StartAscent - item.Ascent,
            Bias.End => line.CrossSize - line.EndDescent - item.Ascent,
            _ => item.CrossMarginBias is null
                ? item.Alignment.Offset(free, _axes.Cross, item.Sizer.Box.Style)
                : 0,
        };

    /// <summary>
    /// Section 8.5: the baseline that items on the line share, or else that of its first or last item.
    /// </summary>
    private float BaselineOf(FlexLine line, bool isLast)
    {
        var wanted = isLast ? AlignKeyword.LastBaseline : AlignKeyword.Baseline;
        var aligned = !_axes.IsRow
            ? null
            : line.Items.Find(item => item.BaselineGroup is not null && item.Alignment.Keyword == wanted)
                ?? line.Items.Find(item => item.BaselineGroup is not null);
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
