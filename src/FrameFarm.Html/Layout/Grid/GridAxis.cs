using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Grid;

/// <summary>
/// All the columns or all the rows of a grid, implicit ones included. Offsets run from the start of the
/// writing mode.
/// </summary>
internal sealed class GridAxis
{
    private readonly Length _gap;

    /// <summary>
    /// The number of the first track, which is negative if there are tracks before the explicit grid.
    /// </summary>
    private readonly int _first;

    public GridAxis(GridTemplate template, List<GridSpan> spans, Length gap)
    {
        Template = template;
        _gap = gap;

        // Without an explicit grid to reach, Chromium makes no tracks past the last item.
        var end = template.Count > 0 || spans.Count == 0 ? template.Count : int.MinValue;
        foreach (var span in spans)
        {
            _first = Math.Min(_first, span.Start);
            end = Math.Max(end, span.End);
        }

        var isUsed = new bool[end - _first];
        foreach (var span in spans)
        {
            isUsed.AsSpan(span.Start - _first, span.Length).Fill(true);
        }

        Tracks = new GridTrack[isUsed.Length];
        for (var i = 0; i < Tracks.Length; i++)
        {
            // Section 7.2.3.2: the empty tracks of auto-fit collapse, and so do their gutters.
            var isCollapsed = !isUsed[i] && template.CollapsesIfEmpty(_first + i);
            Tracks[i] = new GridTrack(template.SizeOf(_first + i), isCollapsed);
        }

        OpenCount = Tracks.Count(track => !track.IsCollapsed);
    }

    public GridTemplate Template { get; }

    public GridTrack[] Tracks { get; }

    /// <summary>The tracks are those of an outer grid, which has sized them.</summary>
    public bool IsInherited => Template.Inherited is { Tracks.IsEmpty: false };

    /// <summary>How many tracks are not collapsed.</summary>
    public int OpenCount { get; }

    /// <summary>The size of the container's content box, if it is definite.</summary>
    public float? Room { get; private set; }

    public float Gap { get; private set; }

    /// <summary>The tracks have their sizes and offsets.</summary>
    public bool IsSized { get; private set; }

    public float Size => Tracks.Sum(track => track.BaseSize) + (Gap * Math.Max(0, OpenCount - 1));

    public bool DependsOnRoom => _gap.IsRelative || Array.Exists(Tracks, track => track.DependsOnRoom);

    public ArraySegment<GridTrack> this[GridSpan span] => new(Tracks, span.Start - _first, span.Length);

    /// <summary>Section 11.4: initializes the track sizes, for a content box of this size.</summary>
    public void Initialize(float? room)
    {
        Room = room;
        Gap = Template.Inherited?.Gap ?? _gap.UsedGap(room);
        IsSized = IsInherited;
        foreach (var track in Tracks)
        {
            track.Initialize(room);
        }

        for (var i = 0; IsInherited && i < Tracks.Length; i++)
        {
            (Tracks[i].Offset, Tracks[i].BaseSize, _, _) = Template.Inherited!.Tracks[i];
        }

        ResetBaselines();
    }

    /// <summary>Forgets the baselines that items have shared, but for those of an outer grid.</summary>
    public void ResetBaselines()
    {
        for (var i = 0; i < Tracks.Length; i++)
        {
            var given = IsInherited ? Template.Inherited!.Tracks[i] : default;
            Tracks[i].FirstBaseline = given.FirstBaseline;
            Tracks[i].LastBaseline = given.LastBaseline;
        }
    }

    /// <summary>Section 10.5: gives the tracks their offsets.</summary>
    public void Align(Alignment alignment, float? room, AxisSense sense)
    {
        if (IsInherited)
        {
            return;
        }

        var (offset, between) = room is null
            ? default
            : alignment.Distribute(room.Value - Size, OpenCount, sense);
        foreach (var track in Tracks)
        {
            track.Offset = offset;
            offset += track.IsCollapsed ? 0 : track.BaseSize + Gap + LayoutUnits.Snap(between);
        }

        IsSized = true;
    }

    /// <summary>
    /// The size of an area. Before the tracks are sized, it is known only if they are all fixed.
    /// </summary>
    public float? SizeOf(GridSpan span)
    {
        var tracks = this[span];
        return IsSized
            ? Math.Max(0, tracks[^1].Offset + tracks[^1].BaseSize - tracks[0].Offset)
            : FixedMaximum(span);
    }

    /// <summary>
    /// The most that these tracks and their gaps can come to, or null if one has no fixed maximum.
    /// </summary>
    public float? FixedMaximum(GridSpan span)
    {
        float? size = Gap * (span.Length - 1);
        foreach (var track in this[span])
        {
            size += track.Max == Breadth.Fixed ? track.GrowthLimit : null;
        }

        return size;
    }

    /// <summary>
    /// Section 9.1: the offsets of the lines that an absolute box names. Null stands for the padding edge.
    /// </summary>
    public (float? Start, float? End) EdgesFor(GridLine start, GridLine end)
    {
        var (span, isDefinite) = Template.Resolve(start, end);
        var from = span.Start - _first;
        var to = span.End - _first;
        return (IsLine(start, from) ? After(from) : null, IsLine(end, to) ? Before(to) : null);

        bool IsLine(GridLine written, int line) =>
            isDefinite && !written.IsAuto && line >= 0 && line <= Tracks.Length;
    }

    /// <summary>The far side of a line's gutter.</summary>
    private float After(int line) =>
        Tracks.Skip(line).FirstOrDefault(track => !track.IsCollapsed)?.Offset ?? Before(line);

    /// <summary>The near side of a line's gutter.</summary>
    private float Before(int line)
    {
        var last = Tracks.Take(line).LastOrDefault(track => !track.IsCollapsed);
        if (last is not null)
        {
            return last.Offset + last.BaseSize;
        }

        return Tracks.FirstOrDefault()?.Offset ?? 0;
    }
}
