using System.Drawing;
using FFMpegCore;
using FFMpegCore.Enums;

namespace FrameFarm.Media.Video;

/// <summary>How x264 trades time for size (<paramref name="Preset"/>) and size for quality (<paramref name="Crf"/>).</summary>
public sealed record H264Settings(string Preset = "veryfast", int Crf = 18)
{
    /// <summary>Zero would be lossless, which takes a profile that few players can decode.</summary>
    public const int MinCrf = 1;

    public const int MaxCrf = 51;

    public static IReadOnlyList<string> Presets { get; } =
        ["ultrafast", "superfast", "veryfast", "faster", "fast", "medium", "slow", "slower", "veryslow", "placebo"];
}

/// <summary>Encodes one painter's frames into closed H.264 segments, which <see cref="SegmentJoiner"/> joins without encoding again.</summary>
public sealed class H264Encoder(int width, int height, FrameRate rate, H264Settings settings)
{
    private const string ColourTags =
        "-color_range tv -colorspace bt709 -color_primaries bt709 -color_trc bt709 -chroma_sample_location center";

    // One thread wastes least when every core has its own encoder. With these, all segments get the same headers, and a
    // segment gets the same bytes on any CPU.
    private const string Repeatable = "-threads 1 -x264-params stitchable=1:cpu-independent=1";

    private readonly YuvPicture _picture = new(width, height, Color.White);

    /// <summary>Encodes one tiny frame, which proves that x264 is there and makes ffmpeg name its version and x264's.</summary>
    /// <exception cref="EncoderException">ffmpeg is missing, or has no x264.</exception>
    public static async Task<string> ProbeVersionAsync(CancellationToken cancellation)
    {
        var command = FFMpegArguments
            .FromInput(new FramePipe([new byte[16 * 16 * 3 / 2]]).AsInput(), input => input
                .WithCustomArgument("-f rawvideo -video_size 16x16"))
            .OutputToNull(output => output.WithVideoCodec(VideoCodec.LibX264).WithCustomArgument("-threads 1 -flags +global_header"));
        var log = await Ffmpeg.RunAsync(command, cancellation, FFMpegLogLevel.Info);
        return $"ffmpeg {Find("ffmpeg version ", " ")}, x264 {Find("264 - core ", " - ")}";

        string Find(string before, string after) =>
            log.FirstOrDefault(line => line.Contains(before, StringComparison.Ordinal))?.Split(before)[1].Split(after)[0] ?? "unknown";
    }

    /// <param name="frames">Read one at a time, on a thread that belongs to this call.</param>
    /// <exception cref="EncoderException">ffmpeg failed.</exception>
    public async Task EncodeAsync(IEnumerable<Frame> frames, string path, CancellationToken cancellation)
    {
        if (!H264Settings.Presets.Contains(settings.Preset))
        {
            throw new EncoderException($"x264 has no preset \"{settings.Preset}\".");
        }

        var pipe = new FramePipe(frames.Select(Convert));
        var command = FFMpegArguments
            .FromInput(pipe.AsInput(), input => input
                .WithCustomArgument($"-f rawvideo -pixel_format yuv420p -video_size {_picture.Width}x{_picture.Height}")
                .WithCustomArgument($"-framerate {rate} -probesize 32 -threads 1 -filter_threads 1 {ColourTags}"))
            .OutputTo(Ffmpeg.Output(path), output => output
                .WithVideoCodec(VideoCodec.LibX264)
                .WithSpeedPreset(settings.Preset)
                .WithConstantRateFactor(settings.Crf)
                .WithCustomArgument($"{Repeatable} {ColourTags} -video_track_timescale {rate.Timescale}")
                .ForceFormat("mp4"));
        try
        {
            await Ffmpeg.RunAsync(command, cancellation);
        }
        finally
        {
            pipe.ThrowIfPaintingFailed();
        }

        if (!pipe.IsWhole)
        {
            throw new EncoderException("ffmpeg stopped before it had read every frame.");
        }
    }

    private ReadOnlyMemory<byte> Convert(Frame frame)
    {
        _picture.Update(frame);
        return _picture.Planes;
    }
}
