using FrameFarm.Html.Collections;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Grid;

/// <summary>
/// The explicit grid along one axis, with <c>auto-fill</c> and <c>auto-fit</c> written out (CSS Grid 1
/// section 7).
/// </summary>
internal sealed class GridTemplate
{
    /// <summary>Section 5.4 lets the grid end this many tracks from its origin.</summary>
    public const int MostTracks = 10_000;

    private readonly List<TrackSize> _sizes = [];
    private readonly List<(string Name, int Line)> _names = [];
    private readonly ValueList<TrackSize> _implicitSizes;
    private readonly GridSpan _collapsible;

    /// <param name="room">
    /// The sizes that the container's content box may have, which decide how often tracks repeat.
    /// </param>
    public GridTemplate(GridStyle style, bool isColumns, SizeRange room, float gap)
    {
        var entries = isColumns ? style.TemplateColumns : style.TemplateRows;
        _implicitSizes = isColumns ? style.AutoColumns : style.AutoRows;
        foreach (var entry in entries)
        {
            var start = _sizes.Count;
            Add(entry, entry is AutoRepeat repeat ? Repetitions(entries, repeat, room, gap) : 1);
            _collapsible = entry is AutoRepeat { CollapsesEmpty: true }
                ? new GridSpan(start, _sizes.Count)
                : _collapsible;
        }

        foreach (var area in style.Areas.Named)
        {
            _names.Add((area.Name + "-start", isColumns ? area.ColumnStart : area.RowStart));
            _names.Add((area.Name + "-end", isColumns ? area.ColumnEnd : area.RowEnd));
        }

        Count = Math.Min(
            MostTracks,
            Math.Max(_sizes.Count, isColumns ? style.Areas.Columns : style.Areas.Rows)
        );
    }

    public int Count { get; }

    /// <param name="track">From the start of the explicit grid, so negative before it.</param>
    public TrackSize SizeOf(int track)
    {
        if (track >= 0 && track < _sizes.Count)
        {
            return _sizes[track];
        }

        var turn = (track < 0 ? track : track - _sizes.Count) % _implicitSizes.Count;
        return _implicitSizes[turn < 0 ? turn + _implicitSizes.Count : turn];
    }

    public bool CollapsesIfEmpty(int track) => track >= _collapsible.Start && track < _collapsible.End;

    /// <summary>
    /// Section 8.3: the lines that an item asks for. If it leaves its place open, only the span's length
    /// counts.
    /// </summary>
    public (GridSpan Span, bool IsDefinite) Resolve(GridLine start, GridLine end)
    {
        var from = LineOf(start, "-start");
        var to = LineOf(end, "-end");
        if (from is null && to is null)
        {
            var span = start.IsSpan ? start : end;
            return (new GridSpan(0, span.Name is null ? Math.Max(1, Bounded(span.Number)) : 1), false);
        }

        var first = from ?? Step(to!.Value, start.Name, -Math.Max(1, Bounded(start.Number)));
        var second = to ?? Step(first, end.Name, Math.Max(1, Bounded(end.Number)));
        var low = Math.Clamp(Math.Min(first, second), -MostTracks, MostTracks - 1);
        return (new GridSpan(low, Math.Clamp(Math.Max(first, second), low + 1, MostTracks)), true);
    }

    private static int Bounded(int number) => Math.Clamp(number, -MostTracks, MostTracks);

    /// <summary>
    /// Section 7.2.3.2: as many as fit the greatest size, or if there is none as few as reach the least.
    /// </summary>
    private static int Repetitions(
        ValueList<TrackEntry> entries,
        AutoRepeat repeat,
        SizeRange room,
        float gap
    )
    {
        var others = entries.OfType<SingleTrack>().Sum(track => Breadth(track.Size) + gap) - gap;
        var once = repeat.Entries.OfType<SingleTrack>().Sum(track => Math.Max(1, Breadth(track.Size)) + gap);
        var count = float.IsFinite(room.Max)
            ? Math.Floor((room.Clamp(room.Max) - others) / once)
            : Math.Ceiling((room.Min - others) / once);
        return Math.Clamp((int)count, 1, MostTracks);

        float Breadth(TrackSize size) =>
            Math.Max(size.Min.Used(room.Min) ?? 0, size.Flex is null ? size.Max.Used(room.Min) ?? 0 : 0);
    }

    private void Add(TrackEntry entry, int times)
    {
        switch (entry)
        {
            case SingleTrack track:
                _sizes.Add(track.Size);
                break;
            case LineNames line:
                _names.AddRange(line.Names.Select(name => (name, _sizes.Count)));
                break;
            case AutoRepeat repeat:
                for (var i = 0; i < times && _sizes.Count < MostTracks; i++)
                {
                    foreach (var repeated in repeat.Entries)
                    {
                        Add(repeated, 1);
                    }
                }

                break;
        }
    }

    /// <summary>Null for <c>auto</c> and for a span.</summary>
    private int? LineOf(GridLine line, string areaEdge)
    {
        if (line.IsAuto || line.IsSpan)
        {
            return null;
        }

        if (line.Number == 0)
        {
            return Step(
                -1,
                _names.Exists(known => known.Name == line.Name + areaEdge) ? line.Name + areaEdge : line.Name,
                1
            );
        }

        return Step(line.Number > 0 ? -1 : Count + 1, line.Name, Bounded(line.Number));
    }

    /// <summary>
    /// Counts lines of this name, backwards if the count is negative. Past the explicit grid, every line has
    /// every name.
    /// </summary>
    private int Step(int line, string? name, int count)
    {
        if (name is null)
        {
            return line + count;
        }

        var direction = Math.Sign(count);
        var named = _names.Where(known => known.Name == name).Select(known => known.Line).ToHashSet();
        while (count != 0)
        {
            line += direction;
            count -= named.Contains(line) || (direction > 0 ? line > Count : line < 0) ? direction : 0;
        }

        return line;
    }
}

/// <summary>The tracks between two lines.</summary>
internal readonly record struct GridSpan(int Start, int End)
{
    public int Length => End - Start;

    public GridSpan MovedTo(int start) => new(start, start + Length);
}
