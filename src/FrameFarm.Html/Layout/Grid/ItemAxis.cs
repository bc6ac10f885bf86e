using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Grid;

/// <summary>
/// A grid item along one axis: its tracks, what it asks of them, and how it is aligned in them.
/// </summary>
internal sealed class ItemAxis(GridItem item, AxisSense sense, Alignment written, bool isSubgrid)
{
    private readonly Alignment _alignment = isSubgrid ? new Alignment(AlignKeyword.Stretch) : written;

    private GridAxis _axis = null!;
    private float? _crossSize;
    private Sizer? _sizer;
    private ContentWidths? _contribution;

    /// <summary>
    /// What the subgrids round the item add to its margins, while an outer grid measures it.
    /// </summary>
    private (float Before, float After) _extra;

    public AxisSense Sense { get; } = sense;

    public GridSpan Span { get; set; }

    public bool IsSubgrid => isSubgrid;

    public ArraySegment<GridTrack> Tracks => _axis[Span];

    public bool CrossesFlexibleTrack { get; private set; }

    public bool CrossesIntrinsicTrack { get; private set; }

    /// <summary>
    /// The item shares a baseline with others: its first, or if <see cref="IsLast"/> its last.
    /// </summary>
    public bool SharesBaseline { get; private set; }

    public bool IsLast => _alignment.Keyword == AlignKeyword.LastBaseline;

    /// <summary>Section 6.2: <c>normal</c> stretches an item too, but gives way to an aspect ratio.</summary>
    public AutoSize AutoSize =>
        _alignment.Keyword switch
        {
            _ when HasAutoMargin || !_alignment.Fills() => AutoSize.FitContent,
            AlignKeyword.Stretch => AutoSize.Stretch,
            _ => AutoSize.Fill,
        };

    /// <summary>
    /// The min-content contribution of the margin box, with the shim that aligns its baseline.
    /// </summary>
    public float MinContent => Outer(Contribution.Min);

    public float MaxContent => Outer(Contribution.Max);

    /// <summary>
    /// The minimum contribution of section 11.5, with the automatic minimum size of section 6.6.
    /// </summary>
    public float Minimum
    {
        get
        {
            var (size, min, _) = Lengths;
            if (size.Kind is LengthKind.Fixed or LengthKind.MinContent or LengthKind.MaxContent)
            {
                return MinContent;
            }

            // https://drafts.csswg.org/css-grid-1/#min-size-auto
            var isContentBased =
                min.IsAuto
                && !item.Box.IsScrollContainer
                && !(CrossesFlexibleTrack && Span.Length > 1)
                && Tracks.Any(track => track.Min == Breadth.Auto);
            if (!isContentBased)
            {
                return Outer(Sense.IsHorizontal ? Sizer.WidthLimits().Min : Sizer.HeightLimits(null).Min);
            }

            // Tracks with fixed maximums cap it, though not below the item's own edges.
            return _axis.FixedMaximum(Span) is { } most
                ? Math.Min(MinContent, Math.Max(most, Outer(Along(Sizer.Rim))))
                : MinContent;
        }
    }

    private BoxStyle Style => item.Box.Style.Box;

    private bool HasAutoMargin =>
        Sense.IsHorizontal
            ? Style.Margin.Left.IsAuto || Style.Margin.Right.IsAuto
            : Style.Margin.Top.IsAuto || Style.Margin.Bottom.IsAuto;

    private (Length Size, Length Min, Length Max) Lengths =>
        Sense.IsHorizontal
            ? (Style.Width, Style.MinWidth, Style.MaxWidth)
            : (Style.Height, Style.MinHeight, Style.MaxHeight);

    /// <summary>Sizes the item while its own tracks have no size yet.</summary>
    private Sizer Sizer =>
        _sizer ??= Sense.IsHorizontal ? item.SizerIn(null, _crossSize) : item.SizerIn(_crossSize, null);

    private ContentWidths Contribution => _contribution ??= Measure();

    private float? SharedBaseline => IsLast ? Tracks[^1].LastBaseline : Tracks[0].FirstBaseline;

    /// <summary>Starts a run of the track sizing algorithm.</summary>
    /// <param name="crossSize">That of the item's area in the other axis.</param>
    public void Prepare(GridAxis axis, float? crossSize)
    {
        _axis = axis;
        _crossSize = crossSize;
        _sizer = null;
        _contribution = null;
        CrossesFlexibleTrack = CrossesIntrinsicTrack = false;
        foreach (var track in Tracks)
        {
            CrossesFlexibleTrack |= track.Max == Breadth.Flexible;
            CrossesIntrinsicTrack |= track.IsIntrinsic;
        }

        // A size in percent of tracks that the baseline helps to size would be circular.
        var (size, min, max) = Lengths;
        var isCircular =
            (CrossesIntrinsicTrack || CrossesFlexibleTrack)
            && (size.IsRelative || min.IsRelative || max.IsRelative);
        SharesBaseline = _alignment.IsBaseline() && !HasAutoMargin && !isCircular;
        if (SharesBaseline)
        {
            ShareBaseline(Sizer, Sizer.LayOut());
        }
    }

    /// <summary>Starts a run for an outer grid, which the item is in by way of subgrids.</summary>
    public void Visit(GridAxis outer, GridGuest guest)
    {
        Span = guest.Span;
        _extra = (guest.Before, guest.After);
        Prepare(outer, guest.CrossSize);
    }

    /// <summary>Whether the item would ask for other widths, were its rows this tall.</summary>
    public bool IsChangedBy(float? crossSize) =>
        _contribution is { } asked
        && crossSize != _crossSize
        && item.SizerIn(null, crossSize).Contribution() != asked;

    /// <summary>Moves the baseline of the item's track far enough from its edge for the item.</summary>
    public void ShareBaseline(Sizer sizer, LayoutResult result)
    {
        if (!SharesBaseline)
        {
            return;
        }

        var shared = Math.Max(SharedBaseline ?? float.NegativeInfinity, Reach(sizer, result));
        if (IsLast)
        {
            Tracks[^1].LastBaseline = shared;
        }
        else
        {
            Tracks[0].FirstBaseline = shared;
        }
    }

    /// <summary>From the start of the content box to that of the margin box.</summary>
    public float Offset(Sizer sizer, LayoutResult result, float free)
    {
        if (HasAutoMargin)
        {
            return Tracks[0].Offset;
        }

        // An item that cannot share a baseline falls back to a safe alignment.
        if (_alignment.IsBaseline() && !SharesBaseline)
        {
            free = Math.Max(0, free);
        }

        var shim = SharesBaseline ? SharedBaseline!.Value - Reach(sizer, result) : 0;
        var inArea = _alignment.Offset(free, Sense, item.Box.Style) + (IsLast ? -shim : shim);
        return Tracks[0].Offset + inArea;
    }

    private float Along(Edges edges) => Sense.IsHorizontal ? edges.Horizontal : edges.Vertical;

    /// <summary>Adds the margins, and the shim that moves the item to its shared baseline.</summary>
    private float Outer(float size)
    {
        var shim = SharesBaseline ? SharedBaseline!.Value - Reach(Sizer, Sizer.LayOut()) : 0;
        return Math.Max(0, size + Along(Sizer.Margin) + _extra.Before + _extra.After + shim);
    }

    private ContentWidths Measure()
    {
        if (Sense.IsHorizontal)
        {
            return Sizer.Contribution();
        }

        var height = Sizer.LayOut().Height;
        return new ContentWidths(height, height);
    }

    /// <summary>
    /// From the margin edge that the item keeps to, to its baseline. Across, the left border edge stands in
    /// for one.
    /// </summary>
    private float Reach(Sizer sizer, LayoutResult result)
    {
        var margin = sizer.Margin;
        if (Sense.IsHorizontal)
        {
            return IsLast == Sense.IsLeftAtEnd ? margin.Left : margin.Right + result.Width;
        }

        return IsLast
            ? _extra.After + margin.Bottom + result.Height - result.Baseline(isLast: true)
            : _extra.Before + margin.Top + result.Baseline(isLast: false);
    }
}
