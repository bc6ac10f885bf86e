using System.Runtime.InteropServices;
using FrameFarm.Bundles;
using FrameFarm.Media.Probing;
using FrameFarm.Media.Processes;
using static System.FormattableString;

namespace FrameFarm.Media.Sounds;

/// <summary>Decodes a sound in the mix's layout: trimmed, looped and at its rate.</summary>
internal sealed class SoundDecoder : IDisposable
{
    /// <summary>
    /// In seconds. ffmpeg holds a loop in memory, so a longer one is decoded again for each round.
    /// </summary>
    private const double LongestHeldLoop = 30;

    private readonly MediaFile _file;
    private readonly SoundTrack _track;
    private readonly Sound _sound;

    /// <summary>In samples, for a loop that is decoded again for each round.</summary>
    private readonly long? _roundLength;
    private long _position;
    private ChildProcess? _process;

    /// <param name="position">How many samples of the sound have been played already.</param>
    public SoundDecoder(MediaFile file, Sound sound, long position)
    {
        _file = file;
        _track = file.Sound!;
        _sound = sound;
        var span = (sound.TrimEnd ?? _track.Duration) - sound.TrimStart;
        _roundLength = sound.Loops && span > LongestHeldLoop ? Samples(span / sound.Rate) : null;
        _position = position % _roundLength ?? position;
    }

    private bool IsHeldLoop => _sound.Loops && _roundLength is null;

    /// <summary>Gives how many floats it has read, which is too few only where the sound ends.</summary>
    /// <exception cref="EncoderException">ffmpeg failed.</exception>
    public int Read(Span<float> samples)
    {
        if (_roundLength is not { } round)
        {
            return ReadOn(samples);
        }

        for (var rest = samples; !rest.IsEmpty; )
        {
            var count = (int)Math.Min(rest.Length, (round - _position) * SoundMixer.Channels);
            rest[ReadOn(rest[..count])..count].Clear();
            rest = rest[count..];
            if (_position == round)
            {
                Dispose();
                _position = 0;
            }
        }

        return samples.Length;
    }

    public void Dispose()
    {
        _process?.Dispose();
        _process = null;
    }

    private static long Samples(double seconds) => SoundMixer.SamplesIn(seconds);

    private int ReadOn(Span<float> samples)
    {
        _process ??= Start();
        var bytes = MemoryMarshal.AsBytes(samples);
        var read = _process.Output.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        if (read < bytes.Length)
        {
            // This tells the file's end from a failure.
            _process.Finish();
        }

        _position += samples.Length / SoundMixer.Channels;
        return read / sizeof(float);
    }

    private ChildProcess Start()
    {
        // At another rate, or in a loop, what has been played is dropped only after the filters.
        var isStraight = _sound.Rate == 1 && !IsHeldLoop;
        var first = Samples(_sound.TrimStart) + (isStraight ? _position : 0);

        // A long file is fetched as it is read, so ffmpeg seeks to a little before what is wanted.
        var skipped = _file.IsLong ? Math.Max(0, (first / SoundMixer.Rate) - 1) : 0;
        var seek = Invariant($"-noaccurate_seek -seek_timestamp 1 -ss {_track.Origin + skipped - 1:F6}");
        var options = $"{(skipped > 1 ? seek : "")} {(_track.EndsEarly ? "-flags2 +skip_manual" : "")}";

        string[] filters =
        [
            .. Aligning(skipped),
            Trimming(first, skipped),
            .. Playing(isStraight ? 0 : _position),
        ];
        var output = $"-map 0:{_track.Index} -af {string.Join(',', filters)}";
        return Ffmpeg.Start(_file.Decode(options).To(Ffmpeg.StandardOutput, output, SoundMixer.Layout));
    }

    /// <summary>The filters after which sample 0 is the one that is some seconds into the file.</summary>
    private IEnumerable<string> Aligning(long skipped)
    {
        // Silence fills what the stream lacks at its start and in its gaps, which keeps it in step with its
        // picture.
        yield return Invariant($"asetpts=round(PTS-({_track.Origin + skipped:F6})/TB)");
        yield return $"aresample={SoundMixer.Rate}:async=1:first_pts=0";

        yield return _track switch
        {
            // ffmpeg's own upmix is 3 dB quieter than a browser's.
            { Channels: 1 } => "pan=stereo|c0=c0|c1=c0",

            // As in Web Audio, the first two are heard.
            { IsDiscrete: true } => "channelmap=0|1:stereo",
            _ => "aformat=channel_layouts=stereo",
        };
    }

    /// <param name="first">In samples from the file's start.</param>
    private string Trimming(long first, long skipped)
    {
        var trim = $"atrim=start_sample={first - Samples(skipped)}";
        if (_sound.TrimEnd is { } end)
        {
            // Silence also fills a trimmed part that runs past the file's end, so a loop keeps its length.
            return $"apad,{trim}:end_sample={Samples(end - skipped)}";
        }

        // ffmpeg decodes the padding of MP4's last packet too, which would be a gap in a loop.
        var dropsPadding = _track.EndsEarly || (_sound.Loops && _track.IsTimedExactly);
        return dropsPadding ? $"{trim}:end_sample={Samples(_track.Duration - skipped)}" : trim;
    }

    /// <param name="dropped">How many samples of the result are not wanted.</param>
    private IEnumerable<string> Playing(long dropped)
    {
        if (IsHeldLoop)
        {
            yield return $"aloop=loop=-1:size={int.MaxValue}";
        }

        // One atempo cannot go below half speed, and above twice it would skip samples.
        var steps = (int)Math.Ceiling(Math.Abs(Math.Log2(_sound.Rate)));
        for (var step = 0; step < steps; step++)
        {
            yield return Invariant($"atempo={Math.Pow(_sound.Rate, 1.0 / steps):F9}");
        }

        yield return $"atrim=start_sample={dropped},asetpts=N/SR/TB";
    }
}
