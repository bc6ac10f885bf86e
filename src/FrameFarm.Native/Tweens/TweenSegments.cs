using FrameFarm.Animation;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Native.Tweens;

internal static class TweenSegments
{
    /// <summary>
    /// Each leg writes from its start to the frame that shows its end. Legs that share a frame share a
    /// segment.
    /// </summary>
    /// <param name="valueAt">By the time in seconds.</param>
    public static IEnumerable<ChannelSegment> Of(
        IEnumerable<Leg> legs,
        Func<double, string> valueAt,
        double fps
    )
    {
        var runs = new List<(Leg FirstLeg, int Last, bool IsSmooth)>();
        foreach (var leg in legs.OrderBy(leg => leg.Start))
        {
            var last = FrameTime.FrameAt(leg.End, fps);
            if (runs is [.., var open] && open.Last >= FrameTime.FrameAt(leg.Start, fps))
            {
                runs[^1] = (open.FirstLeg, Math.Max(open.Last, last), open.IsSmooth && leg.IsSmooth);
            }
            else
            {
                runs.Add((leg, last, leg.IsSmooth));
            }
        }

        foreach (var (leg, last, isSmooth) in runs)
        {
            var start = FrameTime.ExactFrameAt(leg.Start, fps);
            yield return new ContinuousSegment(
                start,
                last,
                frame => valueAt(frame / fps),
                isSmooth,
                leg.Tween.Order,
                leg.Tween.Place
            );
        }
    }
}
