using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Stories.Transitions;

/// <summary>
/// Writes the properties of two scenes for one frame of the change between them. It runs while the story is
/// compiled.
/// </summary>
public delegate void Transition(TransitionStep step);

/// <summary>One frame of a transition.</summary>
/// <param name="Index">From 0 to <paramref name="Count"/>, both included.</param>
/// <param name="Entering">Null when the last scene is left.</param>
public sealed record TransitionStep(int Index, int Count, TransitionScene Leaving, TransitionScene? Entering)
{
    /// <summary>From 0 to 1, after any easing.</summary>
    public double Progress { get; init; } = (double)Index / Count;
}

/// <summary>One of the two scenes of a transition.</summary>
public sealed class TransitionScene
{
    private readonly OrderedDictionary<string, Channel> _channels = [];
    private readonly Target _target;
    private readonly Datum _place;
    private readonly int _order;

    internal TransitionScene(Target target, Datum place, int order)
    {
        _target = target;
        _place = place;
        _order = order;
    }

    internal int Frame { get; set; }

    internal IEnumerable<Channel> Channels => _channels.Values;

    /// <summary>A property of the scene's element, as it is without any transition.</summary>
    public Value? Read(string property) => _target.Read(property);

    /// <summary>
    /// Sets a property from this step on. Only the first value that a step gives to a property counts.
    /// </summary>
    public void Write(string property, Value value)
    {
        _channels.TryAdd(property, new Channel(_target, property));
        var channel = _channels[property];
        var isWritten = channel.Segments is [.., var last] && last.Last >= Frame;
        if (!isWritten)
        {
            channel.Add(SteppedSegment.Setting(value, Frame, _order, _place));
        }
    }
}
