using System.Runtime.InteropServices;
using FrameFarm.Bundles;
using FrameFarm.Media.Probing;
using FrameFarm.Media.Processes;
using static System.FormattableString;

namespace FrameFarm.Media.Sounds;

/// <summary>One sound as it is decoded for the mix.</summary>
internal sealed class MixerInput(MediaFile file, Sound sound) : IDisposable
{
    private readonly long _start = Samples(sound.Start);
    private long _end = Samples(sound.End);
    private ChildProcess? _decoder;

    /// <summary>Must be given each block of the mix in turn.</summary>
    /// <exception cref="EncoderException">ffmpeg failed.</exception>
    public void AddTo(Span<float> mix, long blockStart, float[] scratch)
    {
        var from = Math.Max(_start, blockStart);
        var until = Math.Min(_end, blockStart + (mix.Length / SoundMixer.Channels));
        if (from >= until)
        {
            return;
        }

        _decoder ??= StartDecoder();
        var wanted = MemoryMarshal.AsBytes(scratch.AsSpan(0, (int)(until - from) * SoundMixer.Channels));
        var read = _decoder.Output.ReadAtLeast(wanted, wanted.Length, throwOnEndOfStream: false);
        mix = mix[((int)(from - blockStart) * SoundMixer.Channels)..];
        for (var index = 0; index < read / sizeof(float); index++)
        {
            mix[index] +=
                scratch[index]
                * (float)sound.GainAt((double)(from + (index / SoundMixer.Channels)) / SoundMixer.Rate);
        }

        if (read < wanted.Length)
        {
            _decoder.Finish();
            _end = until;
        }

        if (until == _end)
        {
            Dispose();
        }
    }

    public void Dispose()
    {
        _decoder?.Dispose();
        _decoder = null;
    }

    private static long Samples(double seconds) => (long)Math.Round(seconds * SoundMixer.Rate);

    private ChildProcess StartDecoder() =>
        Ffmpeg.Start(
            file.Decode("")
                .OutputTo(Ffmpeg.StandardOutput, output =>
                    output.WithCustomArgument(
                        $"-map 0:{file.Sound!.Index} -af {string.Join(',', Filters(file.Sound))} {SoundMixer.Layout}"
                    )
                )
        );

    private IEnumerable<string> Filters(SoundTrack track)
    {
        // Silence fills what the stream lacks at its start and in its gaps, which keeps it in step with its
        // picture.
        yield return Invariant(
            $"asetpts=round(PTS-({track.Origin:F6})/TB),aresample={SoundMixer.Rate}:async=1:first_pts=0"
        );

        // ffmpeg's own upmix is 3 dB quieter than a browser's.
        yield return track.IsMono ? "pan=stereo|c0=c0|c1=c0" : "aformat=channel_layouts=stereo";
        yield return sound.TrimEnd is { } end
            ? $"apad,atrim=start_sample={Samples(sound.TrimStart)}:end_sample={Samples(end)}"
            : $"atrim=start_sample={Samples(sound.TrimStart)}";
        if (sound.Loops)
        {
            yield return $"aloop=loop=-1:size={int.MaxValue}";
        }

        // One step goes down to a half, and above twice it would skip samples.
        var steps = (int)Math.Ceiling(Math.Abs(Math.Log2(sound.Rate)));
        for (var step = 0; step < steps; step++)
        {
            yield return Invariant($"atempo={Math.Pow(sound.Rate, 1.0 / steps):F9}");
        }

        yield return $"atrim=start_sample={Samples(sound.CutBefore)},asetpts=N/SR/TB";
    }
}
