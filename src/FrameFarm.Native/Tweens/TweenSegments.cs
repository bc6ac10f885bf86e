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
        var runs = new List<(List<Leg> Legs, int Last, bool IsSmooth)>();
        foreach (var leg in legs.OrderBy(leg => leg.Start))
        {
            var last = FrameTime.FrameAt(leg.End, fps);
            if (runs is [.., var open] && open.Last >= FrameTime.FrameAt(leg.Start, fps))
            {
                open.Legs.Add(leg);
                runs[^1] = (open.Legs, Math.Max(open.Last, last), open.IsSmooth && leg.IsSmooth);
            }
            else
            {
                runs.Add(([leg], last, leg.IsSmooth));
            }
        }

        foreach (var (run, last, isSmooth) in runs)
        {
            var leg = run[0];
            var start = FrameTime.ExactFrameAt(leg.Start, fps);
            yield return new ContinuousSegment(
                start,
                last,
                frame => valueAt(frame / fps),
                isSmooth,
                leg.Tween.Order,
                leg.Tween.Place
            )
            {
                Moves = MovesOf(run, fps),
            };
        }
    }

    /// <summary>The wait before a tween is none.</summary>
    private static IEnumerable<(int First, int End)> MovesOf(List<Leg> legs, double fps)
    {
        foreach (var leg in legs.Where(leg => leg.Start >= leg.Tween.Start))
        {
            yield return (FrameTime.FrameAt(leg.Start, fps), FrameTime.FrameAt(leg.End, fps) + 1);
        }
    }
}
