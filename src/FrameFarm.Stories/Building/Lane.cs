using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories.Building;

/// <summary>
/// The animations so far of one property of one target, and what the next one inherits from them.
/// </summary>
internal sealed class Lane(Channel channel)
{
    /// <summary>Its frames count from the start of the scene.</summary>
    public Channel Channel => channel;

    public double? LastNumber { get; set; }

    public bool IsInPixels { get; set; }
}
