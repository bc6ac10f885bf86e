using FftFlat;
using FrameFarm.Media.Sounds;

namespace FrameFarm.Media.Metering;

/// <summary>Makes and reads a <see cref="LevelTable"/> with a column for each band of a sound.</summary>
internal sealed class Spectrum
{
    /// <summary>They are equally wide in pitch.</summary>
    public const int Bands = 64;

    private const double LowestHertz = 40;
    private const double HighestHertz = 16_000;

    /// <summary>A band that is this many dB under the loudest reads as 0.</summary>
    private const double Range = 60;

    /// <summary>85 ms, which is short enough for a beat and long enough to tell low notes apart.</summary>
    private const int WindowLength = 4096;

    /// <summary>Until the loudest is known, a cell counts half decibels from this level.</summary>
    private const double QuietestCell = -110;

    private static readonly double[] Hann =
    [
        .. Enumerable
            .Range(0, WindowLength)
            .Select(at => 0.5 - (0.5 * double.CosPi(2.0 * at / WindowLength))),
    ];

    /// <summary>Where each band starts, in bins. Bin k reaches from k to k + 1.</summary>
    private static readonly double[] Edges =
    [
        .. Enumerable
            .Range(0, Bands + 1)
            .Select(band => LowestHertz * Math.Pow(HighestHertz / LowestHertz, (double)band / Bands))
            .Select(hertz => (hertz * WindowLength / SoundMixer.Rate) + 0.5),
    ];

    private readonly RealFourierTransform _transform = new(WindowLength);
    private readonly float[] _window = new float[WindowLength * SoundMixer.Channels];
    private readonly double[] _work = new double[WindowLength + 2];
    private readonly double[] _powers = new double[(WindowLength / 2) + 1];
    private readonly List<byte> _cells = [];

    /// <summary>The first window is centred on the first sample, so it starts half full of silence.</summary>
    private int _filled = WindowLength / 2 * SoundMixer.Channels;

    /// <summary>The table's bytes.</summary>
    public static byte[] Measure(MixMeter mix)
    {
        var spectrum = new Spectrum();
        foreach (var block in mix.Unlimited())
        {
            spectrum.Add(block.Span);
        }

        spectrum.Add(new float[WindowLength / 2 * SoundMixer.Channels]);
        var cells = spectrum._cells;
        var loudest = cells.Append(CellOf(LevelTable.LeastFullPower)).Max();
        return [.. cells.Select(cell => ShareOf((loudest - cell) / 2.0))];

        static byte ShareOf(double under) =>
            (byte)Math.Round(Math.Max(0, 1 - (under / Range)) * byte.MaxValue);
    }

    /// <summary>One of some bars that share the bands out: the loudest of those that fall to it.</summary>
    public static double BarAt(LevelTable table, double seconds, int index, int count)
    {
        if (count > Bands)
        {
            var place = Math.Clamp(((index + 0.5) * Bands / count) - 0.5, 0, Bands - 1);
            var below = table.At(seconds, (int)place);
            var above = table.At(seconds, (int)Math.Ceiling(place));
            return double.Lerp(below, above, place % 1);
        }

        var first = FirstBandOf(index);
        return Enumerable.Range(first, FirstBandOf(index + 1) - first).Max(band => table.At(seconds, band));

        int FirstBandOf(int bar) => ((bar * Bands) + (count / 2)) / count;
    }

    private static byte CellOf(double power) =>
        (byte)Math.Clamp(Math.Round((Decibels.OfPower(power) - QuietestCell) * 2), 0, byte.MaxValue);

    private void Add(ReadOnlySpan<float> samples)
    {
        const int Hop = LevelTable.HopLength * SoundMixer.Channels;
        while (!samples.IsEmpty)
        {
            var count = Math.Min(samples.Length, _window.Length - _filled);
            samples[..count].CopyTo(_window.AsSpan(_filled));
            samples = samples[count..];
            _filled += count;
            if (_filled == _window.Length)
            {
                AddRow();
                _window.AsSpan(Hop).CopyTo(_window);
                _filled -= Hop;
            }
        }
    }

    private void AddRow()
    {
        // The channels are transformed apart, since added up they might cancel.
        Array.Clear(_powers);
        for (var channel = 0; channel < SoundMixer.Channels; channel++)
        {
            AddPowersOf(channel);
        }

        for (var band = 0; band < Bands; band++)
        {
            _cells.Add(CellOf(PowerBetween(Edges[band], Edges[band + 1])));
        }
    }

    private void AddPowersOf(int channel)
    {
        // By Parseval's theorem, this makes all the bins add up to the mean square of the samples.
        const double MeanSquareOfHann = 3.0 / 8;
        const double Scale = 2 / (MeanSquareOfHann * WindowLength * WindowLength * SoundMixer.Channels);
        for (var at = 0; at < WindowLength; at++)
        {
            _work[at] = _window[(at * SoundMixer.Channels) + channel] * Hann[at];
        }

        var bins = _transform.Forward(_work);
        for (var bin = 0; bin < _powers.Length; bin++)
        {
            var (real, imaginary) = (bins[bin].Real, bins[bin].Imaginary);
            _powers[bin] += ((real * real) + (imaginary * imaginary)) * Scale;
        }
    }

    /// <summary>A bin counts by the share of it that is in the band.</summary>
    private double PowerBetween(double from, double until)
    {
        var power = 0.0;
        for (var bin = (int)from; bin < until; bin++)
        {
            power += _powers[bin] * (Math.Min(bin + 1, until) - Math.Max(bin, from));
        }

        return power;
    }
}
