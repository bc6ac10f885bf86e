using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Animation.Tracks;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories.Timelines;

/// <summary>When a value is written. Of two that set the same thing, the later one shows.</summary>
/// <param name="Order">Tells the writes of one frame apart.</param>
internal readonly record struct Moment(int Frame, int Order)
{
    public long Rank => ((long)Frame << 32) + Order;
}

/// <summary>A track at its place in the story.</summary>
/// <param name="Place">Where the story asks for it.</param>
internal sealed record Clip(int Start, Track Track, int Order, Datum Place)
{
    /// <summary>The frame after the last.</summary>
    public int End => Start + Track.Length;
}

internal readonly record struct Sample(Value Value, Moment Moment, Clip Clip);

/// <summary>The values that one property of one target is given in the course of a story.</summary>
internal sealed class Channel(Target target, string property)
{
    private readonly List<Clip> _clips = new(capacity: 1);
    private readonly List<int> _starts = [];
    private Sample? _latest;

    public Target Target => target;

    public string Property => property;

    /// <summary>In order, and none overlaps another.</summary>
    public IReadOnlyList<Clip> Clips => _clips;

    /// <summary>Each frame on which a value is written.</summary>
    public IEnumerable<int> Frames =>
        _clips.SelectMany(clip => Enumerable.Range(clip.Start, clip.Track.Length));

    /// <summary>Every value that some channels write, in the order of writing.</summary>
    public static IEnumerable<Sample> WritesOf(IEnumerable<Channel> channels) =>
        channels
            .SelectMany(channel => channel.Frames.Select(frame => channel.At(frame)!.Value))
            .OrderBy(sample => sample.Moment.Rank);

    /// <summary>Adds a clip that starts after all the others have ended.</summary>
    public void Add(Clip clip)
    {
        _clips.Add(clip);
        _starts.Add(clip.Start);
    }

    /// <summary>The same clips, some frames later.</summary>
    public Channel Delayed(int frames)
    {
        var delayed = new Channel(target, property);
        _clips.ForEach(clip => delayed.Add(clip with { Start = clip.Start + frames }));
        return delayed;
    }

    /// <summary>The last value written up to a frame, or null before the first.</summary>
    public Sample? At(int frame)
    {
        var index = _starts.LastAtOrBefore(frame);
        if (index < 0)
        {
            return null;
        }

        var clip = _clips[index];
        var moment = new Moment(Math.Min(frame, clip.End - 1), clip.Order);
        return _latest?.Moment == moment
            ? _latest
            : _latest = new Sample(clip.Track.ValueAt(moment.Frame - clip.Start), moment, clip);
    }
}
