using FrameFarm.Animation.Expressions;

namespace FrameFarm.Playback.Timelines;

/// <summary>When a value is written. Of two that set the same thing, the later one shows.</summary>
/// <param name="Order">Tells the writes of one frame apart.</param>
internal readonly record struct Moment(double Frame, int Order)
{
    /// <summary>The first whole frame that shows the value.</summary>
    public int WholeFrame => (int)Math.Ceiling(Frame);

    /// <summary>Sorts by the frame, and then by the order.</summary>
    public long Rank => ((long)WholeFrame << 32) + Order;
}

/// <summary>A channel's value, with when and by what it was written.</summary>
internal readonly record struct Sample(Value Value, Moment Moment, ChannelSegment Segment);
