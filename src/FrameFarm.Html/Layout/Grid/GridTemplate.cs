using FrameFarm.Html.Collections;
using FrameFarm.Html.Layout.Boxes;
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
    private readonly List<(string Name, GridSpan Span)> _areas = [];

    /// <param name="room">
    /// The sizes that the container's content box may have, which decide how often tracks repeat.
    /// </param>
    /// <param name="inherited">Null unless the container is a subgrid along this axis.</param>
    public GridTemplate(GridStyle style, bool isColumns, SizeRange room, float gap, InheritedAxis? inherited)
    {
        var entries = isColumns ? style.TemplateColumns : style.TemplateRows;
        _implicitSizes = isColumns ? style.AutoColumns : style.AutoRows;
        Inherited = inherited;
        if (inherited is not null)
        {
            Inherit(inherited, entries);
        }

        // With no grid to share, "subgrid" is "none".
        foreach (var entry in entries is [SubgridKeyword, ..] ? [] : entries)
        {
            var start = _sizes.Count;
            Add(entry, entry is AutoRepeat repeat ? Repetitions(entries, repeat, room, gap) : 1);
            if (entry is AutoRepeat { CollapsesEmpty: true })
            {
                _collapsible = new GridSpan(start, _sizes.Count);
            }
        }

        // Section 7.3.2: each named area gives names to the lines round it.
        foreach (var area in style.Areas.Named)
        {
            var span = isColumns
                ? new GridSpan(area.ColumnStart, area.ColumnEnd)
                : new GridSpan(area.RowStart, area.RowEnd);
            _areas.Add((area.Name, span));
            _names.Add((area.Name + "-start", span.Start));
            _names.Add((area.Name + "-end", span.End));
        }

        var areaTracks = isColumns ? style.Areas.Columns : style.Areas.Rows;
        Count = inherited?.Count ?? Math.Min(MostTracks, Math.Max(_sizes.Count, areaTracks));
    }

    public int Count { get; }

    public InheritedAxis? Inherited { get; }

    /// <summary>
    /// The named lines that a subgrid over these tracks has, counted from its start. An area that it covers
    /// in part ends at its edge.
    /// </summary>
    public IEnumerable<(string Name, int Line)> NamesIn(GridSpan span)
    {
        var overlapping = _areas.Where(area => area.Span.Start < span.End && area.Span.End > span.Start);
        var cutStarts = overlapping
            .Where(area => area.Span.Start < span.Start)
            .Select(area => (area.Name + "-start", 0));
        var cutEnds = overlapping
            .Where(area => area.Span.End > span.End)
            .Select(area => (area.Name + "-end", span.Length));
        return _names
            .Where(each => each.Line >= span.Start && each.Line <= span.End)
            .Select(each => (each.Name, each.Line - span.Start))
            .Concat(cutStarts)
            .Concat(cutEnds);
    }

    /// <summary>
    /// A subgrid has no implicit tracks, so what would lie outside it goes in its first or last.
    /// </summary>
    public GridSpan Confine(GridSpan span)
    {
        if (Inherited is null)
        {
            return span;
        }

        var start = Math.Clamp(span.Start, 0, Count - 1);
        return new GridSpan(start, Math.Clamp(span.End, start + 1, Count));
    }

    /// <param name="track">From the start of the explicit grid, so negative before it.</param>
    public TrackSize SizeOf(int track)
    {
        if (track >= 0 && track < _sizes.Count)
        {
            return _sizes[track];
        }

        // Section 7.6: the implicit sizes repeat forwards after the sized tracks, and backwards before them.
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
            // Section 8.3.1: of two spans the end's is dropped, and a lone span to a name counts as one
            // track.
            var span = start.IsSpan ? start : end;
            return (new GridSpan(0, span.Name is null ? Math.Max(1, Bounded(span.Number)) : 1), false);
        }

        var first = from ?? Step(to!.Value, start.Name, -Math.Max(1, Bounded(start.Number)));
        var second = to ?? Step(first, end.Name, Math.Max(1, Bounded(end.Number)));

        // Section 8.3.1: lines in the wrong order swap, and equal ones span a track.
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

        // A track counts as a pixel at least, as the spec suggests, so that nothing is divided by zero.
        var once = repeat.Entries.OfType<SingleTrack>().Sum(track => Math.Max(1, Breadth(track.Size)) + gap);
        var count = float.IsFinite(room.Max)
            ? Math.Floor((room.Clamp(room.Max) - others) / once)
            : Math.Ceiling((room.Min - others) / once);
        return Math.Clamp((int)count, 1, MostTracks);

        float Breadth(TrackSize size) =>
            Math.Max(size.Min.Used(room.Min) ?? 0, size.Flex is null ? size.Max.Used(room.Min) ?? 0 : 0);
    }

    /// <summary>Takes the outer grid's names, and adds the subgrid's own to one line after another.</summary>
    private void Inherit(InheritedAxis inherited, ValueList<TrackEntry> entries)
    {
        _sizes.AddRange(Enumerable.Repeat(TrackSize.Auto, inherited.Count));
        _names.AddRange(inherited.Names);

        var lines = inherited.Count + 1;
        var unnamed = Math.Max(0, lines - entries.Count(entry => entry is LineNames));
        var writtenOut = entries.SelectMany(entry =>
            entry is AutoRepeat { Entries: var once }
                ? Enumerable.Repeat(once, unnamed / once.Count).SelectMany(each => each)
                : [entry]
        );
        foreach (var (index, line) in writtenOut.OfType<LineNames>().Take(lines).Index())
        {
            _names.AddRange(line.Names.Select(name => (name, index)));
        }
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
            // A name alone means the edge of the area with that name, or else the first line that has it.
            var edge = line.Name + areaEdge;
            var name = _names.Exists(known => known.Name == edge) ? edge : line.Name;
            return Step(-1, name, 1);
        }

        // Counting starts just outside the explicit grid: before it, or for a negative number after it.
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
            var isPastGrid = direction > 0 ? line > Count : line < 0;
            if (isPastGrid || named.Contains(line))
            {
                count -= direction;
            }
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
