namespace FrameFarm.Media.Sounds;

/// <summary>
/// A look-ahead limiter: it turns both channels down smoothly before a peak that would pass the ceiling, and
/// leaves all other samples exactly as they are. It forgets all that is older than <see cref="Memory"/>, so a
/// part of a mix can be limited just as it is in the whole.
/// </summary>
internal sealed class Limiter(double ceiling)
{
    /// <summary>The gain is worked out for each millisecond, and runs straight in between.</summary>
    public const int StepLength = SoundMixer.Rate / 1000;

    /// <summary>In samples, how much later each comes out than it went in.</summary>
    public const int Delay = (AttackSteps + 1) * StepLength;

    /// <summary>In samples.</summary>
    public const int Memory = (HoldSteps + ReleaseSteps + (2 * AttackSteps) + 2) * StepLength;

    private const int AttackSteps = 5;

    /// <summary>Half a wave of 20 Hz, so that the gain does not move with the waves of a low note.</summary>
    private const int HoldSteps = 25;

    /// <summary>The time in which the gain would rise from 0 to 1.</summary>
    private const int ReleaseSteps = 250;

    /// <summary>-1 dB, which leaves room for what a lossy codec adds to a peak.</summary>
    private const double SafePeak = 0.891;

    private const int StepFloats = StepLength * SoundMixer.Channels;

    // Each of these is a ring, with the latest steps.
    private readonly double[] _needed = [.. Enumerable.Repeat(1.0, HoldSteps + AttackSteps + 1)];
    private readonly double[] _released = [.. Enumerable.Repeat(1.0, AttackSteps + 1)];
    private readonly float[] _waiting = new float[Delay * SoundMixer.Channels];

    private long _step;
    private double _latest = 1;
    private double _gain = 1;

    /// <summary>The gain that the limiter would hold for a steady sound with this peak.</summary>
    public static double GainFor(double peak, double ceiling)
    {
        // A peak that is only just over is brought only just under, so that the gain has no sudden jump.
        var wanted = Math.Max((2 * ceiling) - peak, Math.Min(ceiling, SafePeak));
        return peak > ceiling ? wanted / peak : 1;
    }

    public static float PeakOf(ReadOnlySpan<float> samples)
    {
        var peak = 0f;
        foreach (var sample in samples)
        {
            peak = float.MaxNative(peak, Math.Abs(sample));
        }

        return peak;
    }

    /// <param name="samples">The next whole steps. They are replaced by those that come out.</param>
    public void Process(Span<float> samples)
    {
        for (var at = 0; at < samples.Length; at += StepFloats)
        {
            var step = samples.Slice(at, StepFloats);
            var former = _gain;
            _gain = NextGain(GainFor(PeakOf(step), ceiling));
            Exchange(step, former, _gain);
            _step++;
        }
    }

    /// <summary>
    /// Each value of the mean has seen the step that is about to come out, so the mean is low enough for it.
    /// </summary>
    private double NextGain(double needed)
    {
        _needed[_step % _needed.Length] = needed;
        _latest = Math.Min(_needed.Min(), _latest + (1.0 / ReleaseSteps));
        _released[_step % _released.Length] = _latest;
        return _released.Average();
    }

    /// <summary>Keeps a step, and puts in its place the one that has waited longest.</summary>
    private void Exchange(Span<float> step, double fromGain, double toGain)
    {
        var oldest = _waiting.AsSpan((int)(_step % (AttackSteps + 1)) * StepFloats, StepFloats);
        var slope = (toGain - fromGain) / StepLength;
        for (var index = 0; index < StepFloats; index++)
        {
            var gain = fromGain + (slope * (index / SoundMixer.Channels));
            (step[index], oldest[index]) = ((float)(oldest[index] * gain), step[index]);
        }
    }
}
