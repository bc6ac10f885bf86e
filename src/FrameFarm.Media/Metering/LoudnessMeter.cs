using FrameFarm.Media.Sounds;

namespace FrameFarm.Media.Metering;

/// <summary>Measures the integrated loudness of stereo at 48 kHz, as ITU-R BS.1770 defines it.</summary>
internal sealed class LoudnessMeter
{
    /// <summary>In LUFS. Anything quieter is silence.</summary>
    public const double AbsoluteGate = -70;

    /// <summary>A gating block lasts 400 ms, and one starts each 100 ms.</summary>
    private const int HopLength = SoundMixer.Rate / 10;
    private const int HopsPerBlock = 4;

    private const double Offset = -0.691;

    /// <summary>-10 LU, as a ratio of powers.</summary>
    private const double RelativeGate = 0.1;

    private readonly List<double> _hops = [];
    private readonly KWeighting _left = new();
    private readonly KWeighting _right = new();
    private double _energy;
    private int _count;

    public void Add(ReadOnlySpan<float> samples)
    {
        for (var index = 0; index < samples.Length; index += SoundMixer.Channels)
        {
            var left = _left.Next(samples[index]);
            var right = _right.Next(samples[index + 1]);
            _energy += (left * left) + (right * right);
            if (++_count == HopLength)
            {
                _hops.Add(_energy);
                (_energy, _count) = (0, 0);
            }
        }
    }

    /// <summary>In LUFS, or null for silence.</summary>
    /// <param name="gain">A factor that the samples are taken to have been multiplied by.</param>
    public double? Loudness(double gain = 1)
    {
        var audible = BlockPowers()
            .Select(power => power * gain * gain)
            .Where(power => LoudnessOf(power) > AbsoluteGate)
            .ToList();
        if (audible.Count == 0)
        {
            return null;
        }

        var gate = audible.Average() * RelativeGate;
        return LoudnessOf(audible.Where(power => power > gate).Average());
    }

    private static double LoudnessOf(double power) => Offset + Decibels.OfPower(power);

    /// <summary>
    /// The standard has no loudness for a sound that is shorter than a block, so that is one.
    /// </summary>
    private IEnumerable<double> BlockPowers()
    {
        if (_hops.Count < HopsPerBlock)
        {
            return [(_hops.Sum() + _energy) / ((_hops.Count * HopLength) + _count)];
        }

        return Enumerable
            .Range(0, _hops.Count - HopsPerBlock + 1)
            .Select(first => _hops.GetRange(first, HopsPerBlock).Average() / HopLength);
    }

    /// <summary>The standard's two filters: a shelf for the effect of the head, and a high-pass.</summary>
    private sealed class KWeighting
    {
        private Biquad _shelf = new(
            b0: 1.53512485958697,
            b1: -2.69169618940638,
            b2: 1.19839281085285,
            a1: -1.69065929318241,
            a2: 0.73248077421585
        );
        private Biquad _highPass = new(b0: 1, b1: -2, b2: 1, a1: -1.99004745483398, a2: 0.99007225036621);

        /// <remarks>
        /// The tiny offset keeps the filters out of subnormal numbers in silence, which are very slow.
        /// </remarks>
        public double Next(float sample) => _highPass.Next(_shelf.Next(sample + 1e-20));
    }

    /// <summary>In transposed direct form II.</summary>
    private struct Biquad(double b0, double b1, double b2, double a1, double a2)
    {
        private double _first;
        private double _second;

        public double Next(double input)
        {
            var output = (b0 * input) + _first;
            _first = (b1 * input) - (a1 * output) + _second;
            _second = (b2 * input) - (a2 * output);
            return output;
        }
    }
}
