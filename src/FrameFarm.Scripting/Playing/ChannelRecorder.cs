using FrameFarm.Animation.Expressions;
using FrameFarm.Playback;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Scripting.Playing;

/// <summary>Gathers the values of one property frame by frame, and makes a channel of them.</summary>
internal sealed class ChannelRecorder(Target target, string property)
{
    private readonly List<(int Start, int Order, IPlace Place, List<Value> Values)> _runs = [];

    /// <summary>Frames must come in order, each at most once.</summary>
    public void Add(int frame, Value value, int order, IPlace place)
    {
        var continuesRun =
            _runs is [.., var last] && last.Start + last.Values.Count == frame && last.Order == order;
        if (!continuesRun)
        {
            _runs.Add((frame, order, place, []));
        }

        _runs[^1].Values.Add(value);
    }

    public Channel ToChannel()
    {
        var channel = new Channel(target, property);
        foreach (var (start, order, place, values) in _runs)
        {
            channel.Add(new SteppedSegment(start, FrameValues.Of(values, isNumeric: false), order, place));
        }

        return channel;
    }
}
