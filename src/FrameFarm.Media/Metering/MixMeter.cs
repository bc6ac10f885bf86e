using FrameFarm.Bundles;
using FrameFarm.Limits;
using FrameFarm.Media.Sounds;

namespace FrameFarm.Media.Metering;

/// <summary>Measures a stretch of the mix of some sounds. Each question decodes them anew.</summary>
internal sealed class MixMeter(
    IReadOnlyList<(MediaFile File, Sound Sound)> sounds,
    SampleRange range,
    Budget budget
)
{
    /// <summary>In LU.</summary>
    private const double Tolerance = 0.05;

    /// <summary>In dB, the most gain that is added to make up for what the limiter takes.</summary>
    private const double MostMakeUp = 24;

    private const int MostTries = 8;

    /// <summary>The level by which a sound counts as heard is taken over this many samples.</summary>
    private const int GateWindow = SoundMixer.Rate / 100;

    /// <summary>The largest sample, before the limiter.</summary>
    public double Peak() => Unlimited().Max(block => (float?)Limiter.PeakOf(block.Span)) ?? 0;

    /// <summary>The mix before the limiter, in blocks that are each valid until the next.</summary>
    public IEnumerable<Memory<float>> Unlimited() => Checked(SoundMixer.Sum(sounds, range));

    /// <summary>When the level is over a threshold in dB, in seconds and in order.</summary>
    /// <param name="shortestPause">A shorter one does not end a stretch.</param>
    public List<(double Start, double End)> StretchesOver(double threshold, double shortestPause)
    {
        const double Window = (double)GateWindow / SoundMixer.Rate;
        var stretches = new List<(double Start, double End)>();
        foreach (var (index, power) in Powers(GateWindow).Index())
        {
            if (Decibels.OfPower(power) <= threshold)
            {
                continue;
            }

            var start = (double)(range.Start + ((long)index * GateWindow)) / SoundMixer.Rate;
            if (stretches is [.., var last] && start - last.End < Math.Max(shortestPause, Window / 2))
            {
                stretches[^1] = (last.Start, start + Window);
            }
            else
            {
                stretches.Add((start, start + Window));
            }
        }

        return stretches;
    }

    /// <summary>The mean square of each window in turn.</summary>
    /// <param name="window">In samples. It must go evenly into half a second.</param>
    public IEnumerable<double> Powers(int window)
    {
        var floats = window * SoundMixer.Channels;
        foreach (var block in Unlimited())
        {
            for (var at = 0; at < block.Length; at += floats)
            {
                yield return EnergyOf(block.Span[at..Math.Min(at + floats, block.Length)]) / floats;
            }
        }
    }

    /// <summary>
    /// The gain that brings the mix nearest to a loudness, and the loudness that it then has. Null for
    /// silence.
    /// </summary>
    /// <param name="target">In LUFS.</param>
    /// <param name="isLimited">Whether to make up for what the limiter will take.</param>
    public (double Gain, double Loudness)? GainTo(double target, bool isLimited)
    {
        var meter = new LoudnessMeter();
        var peak = 0f;
        foreach (var block in Unlimited())
        {
            meter.Add(block.Span);
            peak = Math.Max(peak, Limiter.PeakOf(block.Span));
        }

        if (meter.Loudness() is not { } own)
        {
            return null;
        }

        // The gain moves quiet parts across the standard's absolute gate, so it is corrected once.
        var boost = target - own;
        boost += target - meter.Loudness(Decibels.ToGain(boost)) ?? 0;
        var gain = Decibels.ToGain(boost);
        return isLimited && peak * gain > SoundMixer.CeilingOf(sounds)
            ? MakeUp(target, boost)
            : (gain, target);
    }

    private static double EnergyOf(ReadOnlySpan<float> samples)
    {
        var energy = 0.0;
        foreach (var sample in samples)
        {
            energy += sample * sample;
        }

        return energy;
    }

    /// <summary>Finds the gain by the secant method, as the limiter takes more the more there is.</summary>
    /// <param name="plainBoost">In dB, the gain that would be right with no limiter.</param>
    private (double Gain, double Loudness) MakeUp(double target, double plainBoost)
    {
        const double FlattestSlope = 0.05;
        var boost = plainBoost;
        var loudness = LimitedLoudness(boost);
        var slope = 1.0;
        for (var tries = 1; tries < MostTries && Math.Abs(target - loudness) > Tolerance; tries++)
        {
            var next = Math.Min(boost + ((target - loudness) / slope), plainBoost + MostMakeUp);
            if (next == boost)
            {
                break;
            }

            var reached = LimitedLoudness(next);
            slope = Math.Clamp((reached - loudness) / (next - boost), FlattestSlope, 1);
            (boost, loudness) = (next, reached);
        }

        return (Decibels.ToGain(boost), loudness);
    }

    private double LimitedLoudness(double boost)
    {
        var gain = Decibels.ToGain(boost);
        var meter = new LoudnessMeter();
        var louder = sounds.Select(heard => (heard.File, heard.Sound.Times(gain))).ToList();
        foreach (var block in Checked(SoundMixer.Limit(louder, range)))
        {
            meter.Add(block.Span);
        }

        return meter.Loudness() ?? LoudnessMeter.AbsoluteGate;
    }

    private IEnumerable<Memory<float>> Checked(IEnumerable<Memory<float>> blocks)
    {
        foreach (var block in blocks)
        {
            budget.Check();
            yield return block;
        }
    }
}
