using System.Runtime.InteropServices;
using FrameFarm.Bundles;

namespace FrameFarm.Media.Sounds;

/// <summary>
/// Adds up a video's sounds as a stream. A sound has a decoder only while it is heard, so there can be any
/// number.
/// </summary>
internal static class SoundMixer
{
    public const int Rate = 48_000;
    public const int Channels = 2;

    /// <summary>The samples that go in and come out, in ffmpeg's words.</summary>
    public const string Layout = "-f f32le -ar 48000 -ac 2";

    /// <summary>Half a second, in samples of each channel.</summary>
    private const int BlockLength = Rate / 2;

    /// <summary>
    /// Gives blocks that are each valid until the next, and that come to exactly <paramref name="length"/>
    /// samples.
    /// </summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Mix(
        IEnumerable<(MediaFile File, Sound Sound)> sounds,
        long length
    )
    {
        var inputs = sounds.Select(sound => new MixerInput(sound.File, sound.Sound)).ToList();
        var block = new byte[BlockLength * Channels * sizeof(float)];
        var scratch = new float[BlockLength * Channels];
        try
        {
            for (long start = 0; start < length; start += BlockLength)
            {
                var count = (int)Math.Min(BlockLength, length - start);
                var bytes = block.AsMemory(0, count * Channels * sizeof(float));
                Fill(MemoryMarshal.Cast<byte, float>(bytes.Span), start, inputs, scratch);
                yield return bytes;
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

    private static void Fill(Span<float> mix, long start, List<MixerInput> inputs, float[] scratch)
    {
        mix.Clear();
        foreach (var input in inputs)
        {
            input.AddTo(mix, start, scratch);
        }

        // A file of floats can hold anything, and an encoder takes only what is within full scale.
        foreach (ref var sample in mix)
        {
            sample = float.IsNaN(sample) ? 0 : Math.Clamp(sample, -1, 1);
        }
    }
}
