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
            var time = (double)(from + (index / SoundMixer.Channels)) / SoundMixer.Rate;
            mix[index] += scratch[index] * (float)sound.GainAt(time);
        }

        if (read < wanted.Length)
        {
            // The file has ended before the sound was due to, unless ffmpeg failed.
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

    private ChildProcess StartDecoder()
    {
        var track = file.Sound!;
        var filters = string.Join(',', Filters(track));
        var command = file.Decode("")
            .To(Ffmpeg.StandardOutput, $"-map 0:{track.Index} -af {filters}", SoundMixer.Layout);
        return Ffmpeg.Start(command);
    }

    private IEnumerable<string> Filters(SoundTrack track)
    {
        // Silence fills what the stream lacks at its start and in its gaps, which keeps it in step with its
        // picture.
        yield return Invariant($"asetpts=round(PTS-({track.Origin:F6})/TB)");
        yield return $"aresample={SoundMixer.Rate}:async=1:first_pts=0";

        // ffmpeg's own upmix is 3 dB quieter than a browser's.
        yield return track.IsMono ? "pan=stereo|c0=c0|c1=c0" : "aformat=channel_layouts=stereo";

        // Silence also fills a trimmed part that runs past the file's end, so that a loop keeps its length.
        yield return sound.TrimEnd is { } end
            ? $"apad,atrim=start_sample={Samples(sound.TrimStart)}:end_sample={Samples(end)}"
            : $"atrim=start_sample={Samples(sound.TrimStart)}";
        if (sound.Loops)
        {
            yield return $"aloop=loop=-1:size={int.MaxValue}";
        }

        // One atempo cannot go below half speed, and above twice it would skip samples.
        var steps = (int)Math.Ceiling(Math.Abs(Math.Log2(sound.Rate)));
        for (var step = 0; step < steps; step++)
        {
            yield return Invariant($"atempo={Math.Pow(sound.Rate, 1.0 / steps):F9}");
        }

        yield return $"atrim=start_sample={Samples(sound.CutBefore)},asetpts=N/SR/TB";
    }
}
