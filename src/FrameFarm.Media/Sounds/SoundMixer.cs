using System.Runtime.InteropServices;
using FrameFarm.Bundles;

namespace FrameFarm.Media.Sounds;

/// <summary>
/// Adds up a video's sounds as a stream of blocks, each valid until the next. A sound has a decoder only
/// while it is heard, so there can be any number.
/// </summary>
internal static class SoundMixer
{
    public const int Rate = 48_000;
    public const int Channels = 2;

    /// <summary>The samples that go in and come out, in ffmpeg's words.</summary>
    public const string Layout = "-f f32le -ar 48000 -ac 2";

    /// <summary>Half a second, in samples of each channel.</summary>
    private const int BlockLength = Rate / 2;

    /// <summary>A file of floats can hold anything. This is 80 dB over full scale.</summary>
    private const float LargestSample = 10_000;

    public static long SamplesIn(double seconds) => (long)Math.Round(seconds * Rate);

    /// <summary>The first samples of the limited mix, in the <see cref="Layout"/>.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Mix(
        IReadOnlyList<(MediaFile File, Sound Sound)> sounds,
        long length
    ) => Mix(sounds, [new SampleRange(0, length)]);

    /// <summary>Some stretches of the limited mix, one after another, in the <see cref="Layout"/>.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Mix(
        IReadOnlyList<(MediaFile File, Sound Sound)> sounds,
        IEnumerable<SampleRange> cuts
    )
    {
        var bytes = new byte[BlockLength * Channels * sizeof(float)];
        foreach (var block in cuts.SelectMany(cut => Limit(sounds, cut)))
        {
            MemoryMarshal.AsBytes(block.Span).CopyTo(bytes);
            yield return bytes.AsMemory(0, block.Length * sizeof(float));
        }
    }

    /// <summary>A stretch of the mix after the limiter, with the samples that it has in the whole.</summary>
    public static IEnumerable<Memory<float>> Limit(
        IReadOnlyList<(MediaFile File, Sound Sound)> sounds,
        SampleRange range
    )
    {
        var limiter = new Limiter(CeilingOf(sounds));

        // The limiter must hear a little on both sides of the stretch, in whole steps.
        const int Step = Limiter.StepLength;
        var first = Math.Max(0, range.Start - Limiter.Memory) / Step * Step;
        var end = (range.End + Limiter.Delay + Step - 1) / Step * Step;
        var position = first - Limiter.Delay;
        foreach (var block in Sum(sounds, new SampleRange(first, end - first)))
        {
            limiter.Process(block.Span);
            var from = Math.Max(range.Start - position, 0);
            var until = Math.Min(range.End - position, block.Length / Channels);
            if (from < until)
            {
                yield return block[((int)from * Channels)..((int)until * Channels)];
            }

            position += block.Length / Channels;
        }
    }

    /// <summary>A stretch of the mix before the limiter, so that it may pass full scale.</summary>
    public static IEnumerable<Memory<float>> Sum(
        IEnumerable<(MediaFile File, Sound Sound)> sounds,
        SampleRange range
    )
    {
        var inputs = sounds.Select(sound => new MixerInput(sound.File, sound.Sound)).ToList();
        var block = new float[BlockLength * Channels];
        var scratch = new float[BlockLength * Channels];
        try
        {
            for (var start = range.Start; start < range.End; start += BlockLength)
            {
                var samples = block.AsMemory(0, (int)Math.Min(BlockLength, range.End - start) * Channels);
                Fill(samples.Span, start, inputs, scratch);
                yield return samples;
            }
        }
        finally
        {
            foreach (var input in inputs)
            {
                input.Dispose();
            }
        }
    }

    public static double CeilingOf(IEnumerable<(MediaFile File, Sound Sound)> sounds) =>
        Math.Clamp(sounds.Min(heard => heard.Sound.Ceiling) ?? 1, 0, 1);

    private static void Fill(Span<float> mix, long start, List<MixerInput> inputs, float[] scratch)
    {
        mix.Clear();
        foreach (var input in inputs)
        {
            input.AddTo(mix, start, scratch);
        }

        foreach (ref var sample in mix)
        {
            sample = float.IsNaN(sample) ? 0 : Math.Clamp(sample, -LargestSample, LargestSample);
        }
    }
}
