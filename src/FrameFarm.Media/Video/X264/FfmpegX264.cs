using System.Buffers.Binary;
using FrameFarm.Media.Processes;
using FrameFarm.Media.Video.Mp4;

namespace FrameFarm.Media.Video.X264;

/// <summary>
/// x264 in an ffmpeg of its own, which works wherever ffmpeg does. Whole pictures go down a pipe in IVF, the
/// plainest of ffmpeg's containers in which each has a time: https://wiki.multimedia.cx/index.php/IVF.
/// </summary>
internal sealed class FfmpegX264 : IX264Run
{
    /// <summary>Each picture follows its length and its time.</summary>
    private const int PictureHeaderLength = sizeof(int) + sizeof(long);

    private readonly SegmentWriter _output;
    private readonly string _scratch;
    private readonly byte[] _packet;
    private readonly ChildProcess _ffmpeg;
    private readonly CancellationTokenRegistration _stop;

    /// <param name="scratch">The path of a file for ffmpeg's own use.</param>
    public FfmpegX264(
        X264Options options,
        SegmentWriter output,
        string scratch,
        CancellationToken cancellation
    )
    {
        (_output, _scratch) = (output, scratch);
        _packet = new byte[PictureHeaderLength + (options.Width * options.Height * 3 / 2)];
        BinaryPrimitives.WriteInt32LittleEndian(_packet, _packet.Length - PictureHeaderLength);
        var command = Ffmpeg
            .From(Ffmpeg.StandardInput, $"-f ivf {Ffmpeg.NoProbing} -threads 1")
            .To(
                Ffmpeg.Output(scratch),
                $"-c:v libx264 -threads 1 -preset {options.Preset} -x264-params {options.Parameters}",
                $"-fps_mode passthrough -video_track_timescale {options.Rate.Timescale} -f mp4"
            );
        _ffmpeg = Ffmpeg.Start(command);
        _stop = cancellation.Register(_ffmpeg.Kill);

        // If this fails, so does the first picture, which tells why.
        Pipes.TryWrite(_ffmpeg.Input, FileHeader(options));
    }

    public void Write(int offset, ReadOnlySpan<byte> samples) =>
        samples.CopyTo(_packet.AsSpan(PictureHeaderLength + offset));

    public void Encode(int time)
    {
        BinaryPrimitives.WriteInt64LittleEndian(_packet.AsSpan(sizeof(int)), time);
        if (!Pipes.TryWrite(_ffmpeg.Input, _packet))
        {
            _ffmpeg.Finish();
            throw new EncoderException("ffmpeg stopped before it had read all of its input.");
        }
    }

    public void Finish()
    {
        _ffmpeg.Finish();
        using var segment = new Mp4Segment(_scratch);
        _output.Begin(segment.Track.Configuration);
        foreach (var (bytes, sample) in segment.ReadSamples().Zip(segment.Track.Samples))
        {
            _output.Add(bytes, sample.Frame);
        }
    }

    public void Dispose()
    {
        _stop.Dispose();
        _ffmpeg.Dispose();
        File.Delete(_scratch);
    }

    /// <summary>The count of frames is left at zero, for unknown.</summary>
    private static byte[] FileHeader(X264Options options)
    {
        const short Version = 0;
        const short Length = 32;
        var header = new byte[Length];
        using var writer = new BinaryWriter(new MemoryStream(header));
        writer.Write("DKIF"u8);
        writer.Write(Version);
        writer.Write(Length);
        writer.Write("I420"u8);
        writer.Write(checked((ushort)options.Width));
        writer.Write(checked((ushort)options.Height));
        writer.Write(options.Rate.Numerator);
        writer.Write(options.Rate.Denominator);
        return header;
    }
}
