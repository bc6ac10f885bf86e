using FrameFarm.Animation.Expressions;
using FrameFarm.Animation.Tracks;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Scripting.Playing;

/// <summary>Gathers the values of one property frame by frame, and makes a channel of them.</summary>
internal sealed class ChannelRecorder(Target target, string property)
{
    private readonly List<(int Start, int Order, Datum Place, List<Value> Values)> _runs = [];

    /// <summary>Frames must come in order, each at most once.</summary>
    public void Add(int frame, Value value, int order, Datum place)
    {
        if (_runs is not [.., var last] || last.Start + last.Values.Count != frame || last.Order != order)
        {
            _runs.Add((frame, order, place, []));
        }

        _runs[^1].Values.Add(value);
    }

    public Channel ToChannel()
    {
        var channel = new Channel(target, property);
        _runs.ForEach(run =>
            channel.Add(new Clip(run.Start, Track.Of(run.Values, isNumeric: false), run.Order, run.Place))
        );
        return channel;
    }
}
