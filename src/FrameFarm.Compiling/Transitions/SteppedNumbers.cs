using FrameFarm.Animation.Expressions;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Compiling.Transitions;

/// <summary>
/// A transition writes once for each frame. Motion blur also needs the instants in between.
/// </summary>
internal static class SteppedNumbers
{
    /// <summary>
    /// Joins a number for each frame by straight lines. Any other channel is given back as it is.
    /// </summary>
    public static Channel Smooth(Channel channel)
    {
        var first = channel.Segments[0];
        var last = channel.Segments[^1].Last;
        var values = channel.Segments.Select(segment => segment.ValueAt(segment.First));
        double[] numbers = [.. values.OfType<NumberValue>().Select(value => value.ToNumber())];
        if (numbers.Length != last - first.First + 1)
        {
            return channel;
        }

        var smooth = new Channel(channel.Target, channel.Property);
        smooth.Add(
            new ContinuousSegment(first.First, last, ValueAt, isNumeric: false, first.Order, first.Place)
        );
        return smooth;

        Value ValueAt(double frame)
        {
            var step = (int)frame - first.First;
            var share = frame % 1;
            return share == 0 ? numbers[step] : double.Lerp(numbers[step], numbers[step + 1], share);
        }
    }
}
