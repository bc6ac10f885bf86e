using AngleSharp.Dom;
using FrameFarm.Bundles;

namespace FrameFarm.Compiling.Tracks;

/// <summary>A transition in which the sounds of one scene give way to those of the next.</summary>
/// <param name="Entering">Null after the last scene.</param>
/// <param name="Start">When the transition starts, in seconds.</param>
internal sealed record CrossFade(IElement Leaving, IElement? Entering, double Start)
{
    /// <summary>
    /// The entering scene's sounds start only at the cut, halfway through. So the leaving ones fall slowly at
    /// first, and the two together keep their power to within a decibel.
    /// </summary>
    /// <param name="home">The element that the sound belongs to.</param>
    public Sound Apply(Sound sound, IElement home, SceneTimes times, double fps)
    {
        if (Leaving.Contains(home))
        {
            return sound.Under(Curve(Start, share => double.CosPi(share * share / 2)));
        }

        return Entering?.Contains(home) == true
            ? sound.Under(Curve(times.OriginOf(Entering), share => double.SinPi(share / 2)))
            : sound;

        List<GainPoint> Curve(double from, Func<double, double> gainAt)
        {
            var until = Math.Max(times.EndOf(Leaving) / fps, from + Envelopes.Step);
            return Envelopes.Simplified(
                Envelopes
                    .Steps(from, until)
                    .Select(time => new GainPoint(time, gainAt((time - from) / (until - from))))
            );
        }
    }
}
