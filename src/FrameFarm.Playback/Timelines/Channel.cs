using FrameFarm.Animation;

namespace FrameFarm.Playback.Timelines;

/// <summary>
/// The values that one compiler gives to one property of one target in the course of a story.
/// </summary>
/// <param name="property">As the target calls it.</param>
internal sealed class Channel(Target target, string property)
{
    private readonly List<ChannelSegment> _segments = new(capacity: 1);
    private readonly List<double> _starts = [];
    private Sample? _latest;

    public Target Target => target;

    public string Property => property;

    /// <summary>In order, and none overlaps another.</summary>
    public IReadOnlyList<ChannelSegment> Segments => _segments;

    /// <summary>Each whole frame on which a value is written.</summary>
    public IEnumerable<int> Frames => _segments.SelectMany(segment => segment.Frames);

    /// <summary>
    /// Works the segments out anew. A compiler sets it while they may still change, as a tween's do when a
    /// later step turns out to play before it.
    /// </summary>
    public Func<IEnumerable<ChannelSegment>>? Draft { get; set; }

    /// <summary>Every value that some channels write on whole frames, in the order of writing.</summary>
    public static IEnumerable<Sample> WritesOf(IEnumerable<Channel> channels) =>
        channels
            .SelectMany(channel => channel.Frames.Select(frame => channel.At(frame)!.Value))
            .OrderBy(sample => sample.Moment.Rank);

    /// <summary>Adds a segment that starts after all the others have ended.</summary>
    public void Add(ChannelSegment segment)
    {
        _segments.Add(segment);
        _starts.Add(segment.Start);
    }

    /// <summary>Brings the segments up to date with the <see cref="Draft"/>, if there is one.</summary>
    public void Refresh()
    {
        if (Draft is null)
        {
            return;
        }

        _segments.Clear();
        _starts.Clear();
        _latest = null;
        foreach (var segment in Draft())
        {
            Add(segment);
        }
    }

    /// <summary>The last value written up to an instant, or null before the first.</summary>
    public Sample? At(double frame)
    {
        var index = _starts.LastAtOrBefore(frame);
        if (index < 0)
        {
            return null;
        }

        var segment = _segments[index];
        var moment = new Moment(segment.WrittenAt(frame), segment.Order);
        if (_latest?.Moment != moment)
        {
            _latest = new Sample(segment.ValueAt(moment.Frame), moment, segment);
        }

        return _latest;
    }
}
