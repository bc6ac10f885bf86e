using FrameFarm.Animation;
using FrameFarm.Limits;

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
    public static IEnumerable<Sample> WritesOf(IEnumerable<Channel> channels, Budget budget)
    {
        // Each channel is in order already, so they are merged, and a long one is never held whole.
        var next = new PriorityQueue<IEnumerator<Sample>, (long Rank, int Channel)>();
        foreach (var (index, channel) in channels.Index())
        {
            Enqueue(channel.Frames.Select(frame => channel.At(frame)!.Value).GetEnumerator(), index);
        }

        while (next.TryDequeue(out var writes, out var key))
        {
            budget.Check();
            yield return writes.Current;
            Enqueue(writes, key.Channel);
        }

        void Enqueue(IEnumerator<Sample> writes, int index)
        {
            if (writes.MoveNext())
            {
                next.Enqueue(writes, (writes.Current.Moment.Rank, index));
            }
        }
    }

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
