using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Grid;

/// <summary>
/// Something inside a subgrid that takes part in the sizing of an outer grid's tracks.
/// </summary>
/// <param name="Item">Null for an edge of a subgrid, which takes room even with no item beside it.</param>
/// <param name="CrossSize">That of the item's area in the other axis.</param>
internal readonly record struct GridGuest(ItemAxis? Item, GridSpan Span, float? CrossSize)
{
    /// <summary>
    /// What the subgrids round it add to its margin at the start: their edges, and their other gaps.
    /// </summary>
    public float Before { get; init; }

    public float After { get; init; }
}

/// <summary>
/// Translates between a grid's tracks along one axis and a subgrid that shares some of them.
/// See https://drafts.csswg.org/css-grid-2/#subgrid-box-alignment.
/// </summary>
internal readonly struct SubgridAxis
{
    private readonly GridAxis _outer;
    private readonly GridSpan _span;
    private readonly bool _isReversed;

    /// <summary>The subgrid's margin, border and padding, at the outer grid's start and at its end.</summary>
    private readonly float _startEdge;
    private readonly float _endEdge;

    /// <summary>Half of what the subgrid's gap is wider than the outer one.</summary>
    private readonly float _gapShare;

    public SubgridAxis(GridAxis outer, ItemAxis subgrid, Sizer sizer)
    {
        var style = sizer.Box.Style;
        var edges = sizer.Margin + sizer.Rim;
        var sense = subgrid.Sense;
        var gap = sense.IsHorizontal ? style.Align.ColumnGap : style.Align.RowGap;
        _outer = outer;
        _span = subgrid.Span;
        _isReversed = sense.IsHorizontal && sense.IsLeftAtEnd != style.Text.IsRightToLeft;
        _gapShare = gap.IsAuto ? 0 : LayoutUnits.Snap((gap.UsedGap(null) - outer.Gap) / 2);
        (_startEdge, _endEdge) = sense switch
        {
            { IsHorizontal: false } => (edges.Top, edges.Bottom),
            { IsLeftAtEnd: true } => (edges.Right, edges.Left),
            _ => (edges.Left, edges.Right),
        };
    }

    /// <summary>
    /// A box that must keep its content to itself, as under layout containment, is no subgrid.
    /// </summary>
    public static bool IsSubgrid(BlockBox item, bool isColumns)
    {
        var style = item.Style;
        return item.Formatting == Formatting.Grid
            && (isColumns ? style.Grid.TemplateColumns : style.Grid.TemplateRows) is [SubgridKeyword, ..]
            && !style.Box.Contain.HasAny(Containment.Layout | Containment.Paint | Containment.Formatting);
    }

    public InheritedAxis Inherit()
    {
        var count = _span.Length;
        var isReversed = _isReversed;
        var names = _outer
            .Template.NamesIn(_span)
            .Select(each => isReversed ? (each.Name, count - each.Line) : each);
        return new InheritedAxis(
            count,
            [.. names],
            _outer.Gap + (2 * _gapShare),
            _outer.IsSized ? new(Tracks()) : default
        );
    }

    /// <summary>The guest as the outer grid sees it.</summary>
    public GridGuest Lift(GridGuest guest)
    {
        var count = _span.Length;
        var span = _isReversed ? new GridSpan(count - guest.Span.End, count - guest.Span.Start) : guest.Span;
        var (before, after) = _isReversed ? (guest.After, guest.Before) : (guest.Before, guest.After);
        var gapShare = guest.Item is null ? 0 : _gapShare;
        return guest with
        {
            Span = span.MovedTo(_span.Start + span.Start),
            Before = before + (span.Start == 0 ? _startEdge : gapShare),
            After = after + (span.End == count ? _endEdge : gapShare),
        };
    }

    private InheritedTrack[] Tracks()
    {
        var outer = _outer[_span];
        var contentStart = outer[0].Offset + _startEdge;
        var contentEnd = outer[^1].Offset + outer[^1].BaseSize - _endEdge;
        var tracks = new InheritedTrack[outer.Count];
        for (var i = 0; i < tracks.Length; i++)
        {
            var before = i == 0 ? _startEdge : _gapShare;
            var after = i == tracks.Length - 1 ? _endEdge : _gapShare;
            var start = outer[i].Offset + before;
            var size = outer[i].BaseSize - before - after;
            tracks[_isReversed ? tracks.Length - 1 - i : i] = _isReversed
                ? new InheritedTrack(contentEnd - start - size, size, null, null)
                : new InheritedTrack(
                    start - contentStart,
                    size,
                    outer[i].FirstBaseline - before,
                    outer[i].LastBaseline - after
                );
        }

        return tracks;
    }
}
