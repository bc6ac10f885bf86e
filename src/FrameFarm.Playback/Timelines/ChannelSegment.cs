using FrameFarm.Animation.Expressions;

namespace FrameFarm.Playback.Timelines;

/// <summary>
/// A stretch of time in which a channel is given values. Time is counted in frames from the story's start,
/// and need not be whole: 2.5 is the instant halfway between frames 2 and 3.
/// </summary>
/// <param name="last">The frame that shows its final value, which then stays.</param>
/// <param name="order">Of two segments that write the same thing on one frame, the greater shows.</param>
/// <param name="place">Where the story asks for it.</param>
internal abstract class ChannelSegment(double start, int last, int order, IPlace place)
{
    public double Start { get; } = start;

    /// <summary>The first whole frame that shows it.</summary>
    public int First { get; } = (int)Math.Ceiling(start);

    public int Last { get; } = last;

    /// <summary>The frame after the last.</summary>
    public int End => Last + 1;

    public int Order { get; } = order;

    public IPlace Place { get; } = place;

    public IEnumerable<int> Frames => Enumerable.Range(First, End - First);

    /// <summary>
    /// The frames of each move that a person would see in it, if it stands for other than one. The end is the
    /// frame after the last.
    /// </summary>
    public IEnumerable<(int First, int End)>? Moves { get; init; }

    /// <inheritdoc cref="FrameValues.IsNumeric"/>
    public abstract bool IsNumeric { get; }

    /// <summary>When the value that shows at an instant was written.</summary>
    public abstract double WrittenAt(double frame);

    /// <param name="frame">An instant that <see cref="WrittenAt"/> gives.</param>
    public abstract Value ValueAt(double frame);
}

/// <summary>Has a value for each whole frame, which holds until the next.</summary>
internal sealed class SteppedSegment(int first, FrameValues track, int order, IPlace place)
    : ChannelSegment(first, first + track.Length - 1, order, place)
{
    public override bool IsNumeric => track.IsNumeric;

    /// <summary>Sets a value on one frame.</summary>
    public static SteppedSegment Setting(Value value, int frame, int order, IPlace place) =>
        new(frame, FrameValues.Of([value], isNumeric: false), order, place);

    public override double WrittenAt(double frame) => Math.Min((int)frame, Last);

    public override Value ValueAt(double frame) => track.ValueAt((int)frame - First);

    public SteppedSegment Delayed(int frames) => new(First + frames, track, Order, Place);
}

/// <summary>Has a value for every instant.</summary>
internal sealed class ContinuousSegment(
    double start,
    int last,
    Func<double, Value> valueAt,
    bool isNumeric,
    int order,
    IPlace place
) : ChannelSegment(start, last, order, place)
{
    public override bool IsNumeric => isNumeric;

    public override double WrittenAt(double frame) => Math.Min(frame, Last);

    public override Value ValueAt(double frame) => valueAt(frame);
}
