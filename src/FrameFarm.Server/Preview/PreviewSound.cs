using System.Net;
using FrameFarm.Bundles;
using FrameFarm.Farm.Client;
using FrameFarm.Media;
using FrameFarm.Media.Sounds;
using FrameFarm.Server.Painting;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Previews;

namespace FrameFarm.Server.Preview;

/// <summary>Gives the mix that a render would encode, in pieces, and the peaks of each sound in it.</summary>
internal sealed class PreviewSound : IDisposable
{
    /// <summary>In samples of each channel. A short one is soon ready, and a long one starts fewer decoders.</summary>
    private const int PieceLength = 4 * SoundMixer.Rate;

    private const int PeaksPerSecond = 100;
    private const int MostPeaks = 20_000;

    // A long waveform must not keep the mix waiting.
    private readonly Throttle _mixing = new(atOnce: 2);
    private readonly Throttle _measuring = new(atOnce: 1);

    /// <summary>In the <see cref="SoundMixer.Layout"/>. The last piece ends with the picture.</summary>
    public Task<byte[]> MixAsync(Bundle bundle, int piece, CancellationToken cancellation)
    {
        var start = (long)piece * PieceLength;
        if (bundle.Sounds.Count == 0 || piece < 0 || start >= LengthOf(bundle))
        {
            throw new FarmException(HttpStatusCode.NotFound, $"The story's sound has no piece {piece}.");
        }

        var range = new SampleRange(start, Math.Min(PieceLength, LengthOf(bundle) - start));
        return _mixing.RunAsync(() => OffThePool(Mix, cancellation), cancellation);

        byte[] Mix()
        {
            using var samples = new MemoryStream();
            foreach (var block in SoundMixer.Mix(Open(bundle, bundle.Sounds), [range]))
            {
                cancellation.ThrowIfCancellationRequested();
                samples.Write(block.Span);
            }

            return samples.ToArray();
        }
    }

    /// <summary>
    /// The peak of each equal part of the story, with the sound's fades and ducking. 255 is full scale.
    /// </summary>
    public Task<byte[]> MeasureAsync(Bundle bundle, string key, CancellationToken cancellation)
    {
        var sounds = bundle
            .Sounds.GroupBy(listed => listed.Blob)
            .FirstOrDefault(same => MediaLanes.KeyOf(bundle, same) == key)
            ?? throw new FarmException(HttpStatusCode.NotFound, "The story has no such sound now.");
        return _measuring.RunAsync(() => OffThePool(Measure, cancellation), cancellation);

        byte[] Measure()
        {
            var length = LengthOf(bundle);
            var peaks = new byte[Math.Clamp(length * PeaksPerSecond / SoundMixer.Rate, 1, MostPeaks)];
            var position = 0L;
            foreach (var block in SoundMixer.Sum(Open(bundle, sounds), new SampleRange(0, length)))
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var sample in block.Span)
                {
                    ref var peak = ref peaks[position++ / SoundMixer.Channels * peaks.Length / length];
                    peak = Math.Max(peak, (byte)(Math.Min(1, Math.Abs(sample)) * byte.MaxValue));
                }
            }

            return peaks;
        }
    }

    public void Dispose()
    {
        _mixing.Dispose();
        _measuring.Dispose();
    }

    private static long LengthOf(Bundle bundle) =>
        bundle.Facts.Rate.TicksAt(bundle.Facts.FrameCount, SoundMixer.Rate);

    private static List<(MediaFile File, Sound Sound)> Open(Bundle bundle, IEnumerable<BundledSound> sounds)
    {
        var files = sounds
            .Select(listed => listed.Blob)
            .Distinct()
            .ToDictionary(blob => blob, blob => MediaFile.Open(bundle.Blobs[blob]));
        return [.. sounds.Select(listed => (files[listed.Blob], listed.Sound))];
    }

    /// <summary>The mixer waits for its decoders, and a silo needs the pool for its messages.</summary>
    private static Task<byte[]> OffThePool(Func<byte[]> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
