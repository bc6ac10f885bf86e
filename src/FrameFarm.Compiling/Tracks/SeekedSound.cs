using FrameFarm.Bundles;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Compiling.Tracks;

/// <summary>
/// A clip whose <c>currentTime</c> is animated is heard wherever that runs forwards at a steady speed.
/// </summary>
internal static class SeekedSound
{
    /// <summary>In seconds. Anything shorter is scrubbing.</summary>
    private const double ShortestRun = 0.25;

    /// <summary>In seconds. ABeamer's values are often rounded.</summary>
    private const double Unevenness = 0.0015;

    /// <param name="end">The frame after the last on which the clip is on display.</param>
    public static IEnumerable<Sound> Of(Channel times, int start, int end, double fps)
    {
        for (var first = start; first < end - 1; )
        {
            var from = TimeAt(first);
            var last = first + 1;
            var step = TimeAt(last) - from;
            while (last + 1 < end && KeepsPace(last + 1))
            {
                last++;
                step = (TimeAt(last) - from) / (last - first);
            }

            var rate = Math.Round(step * fps, 3);
            var isHeard =
                from >= 0
                && rate is >= Sound.SlowestRate and <= Sound.FastestRate
                && (last + 1 - first) / fps >= ShortestRun;
            if (isHeard)
            {
                yield return new Sound(first / fps, (last + 1) / fps) { TrimStart = from, Rate = rate };
            }

            first = isHeard ? last + 1 : last;

            bool KeepsPace(int frame) =>
                Math.Abs(TimeAt(frame) - from - (step * (frame - first))) <= Unevenness;
        }

        double TimeAt(int frame) => times.At(frame)?.Value.ToNumber() ?? double.NaN;
    }
}
