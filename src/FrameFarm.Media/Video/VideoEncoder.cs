using System.Drawing;
using FFMpegCore;
using FFMpegCore.Arguments;
using FrameFarm.Bundles;
using FrameFarm.Media.Processes;
using FrameFarm.Media.Video.X264;

namespace FrameFarm.Media.Video;

/// <summary>
/// Encodes one painter's frames with ffmpeg into closed segments, which <see cref="SegmentJoiner"/> joins without
/// encoding again.
/// </summary>
internal sealed class VideoEncoder(int width, int height, FrameRate rate, VideoSettings settings)
    : ISegmentEncoder
{
    private const string ColourTags =
        "-color_range tv -colorspace bt709 -color_primaries bt709 -color_trc bt709";

    /// <summary>Each chroma sample is the mean of four pixels, and so lies between them.</summary>
    private const string Siting = "-chroma_sample_location center";

    private YuvPicture Yuv => field ??= new YuvPicture(width, height, settings.Background ?? Color.White);

    private StraightPicture Straight => field ??= new StraightPicture(width, height);

    private BackgroundCompositor Background => field ??= new(settings.Background ?? Color.White);

    /// <summary>The encoder that suits the codec.</summary>
    /// <param name="resident">The worker's own x264, if it has one.</param>
    public static ISegmentEncoder For(
        int width,
        int height,
        FrameRate rate,
        VideoSettings settings,
        ResidentX264? resident = null
    ) =>
        settings.Codec == VideoCodec.H264
            ? new H264Encoder(width, height, rate, settings, resident)
            : new VideoEncoder(width, height, rate, settings);

    /// <summary>
    /// Encodes one frame, of a size that hardware accepts, to find out whether a codec works on this machine.
    /// </summary>
    /// <exception cref="EncoderException">
    /// ffmpeg lacks the encoder, or the encoder lacks its hardware.
    /// </exception>
    public static Task TryAsync(VideoSettings settings, CancellationToken cancellation)
    {
        const int Side = 256;
        var encoder = new VideoEncoder(Side, Side, new FrameRate(30, 1), settings);
        var command = encoder.Command(Ffmpeg.StandardOutput, "-flags +global_header -f null");
        var frame = new Frame(Side, Side, new byte[Side * Side * 4], []);
        return Ffmpeg.RunAsync(command, encoder.Convert(frame), cancellation);
    }

    /// <summary>
    /// Whether ffmpeg was built with the codec's encoder, which can be told on a machine without the
    /// hardware.
    /// </summary>
    public static bool IsInstalled(VideoCodec codec)
    {
        using var ffmpeg = new ChildProcess("ffmpeg", "-loglevel error -encoders");
        using var list = new StreamReader(ffmpeg.Output);
        return list.ReadToEnd().Contains($" {codec.Encoder} ", StringComparison.Ordinal);
    }

    public Task EncodeAsync(IEnumerable<Frame> frames, string path, CancellationToken cancellation)
    {
        var format = SegmentJoiner.OptionsOf(settings.Codec.Containers[0], settings.Codec, rate);
        return Ffmpeg.RunAsync(
            Command(Ffmpeg.Output(path), format),
            frames.SelectMany(Convert),
            cancellation
        );
    }

    /// <summary>One thread wastes least when every core has its own encoder.</summary>
    private FFMpegArgumentProcessor Command(IOutputArgument target, string format)
    {
        settings.CheckPreset();
        var (layout, conversion) = InputOptions();
        var codec = settings.Codec;
        return Ffmpeg
            .From(Ffmpeg.StandardInput, $"{layout} {Ffmpeg.NoProbing} -threads 1")
            .To(
                target,
                $"-c:v {codec.Encoder} -threads 1 {conversion} {codec.OptionsFor(settings)}",
                ColourTags,
                format
            );
    }

    /// <summary>
    /// How ffmpeg reads what <see cref="Convert"/> gives, and what it does to that before encoding.
    /// </summary>
    private (string Layout, string Conversion) InputOptions()
    {
        if (settings.Codec.DeepChroma is { } chroma)
        {
            return (RawVideo("bgra", width, height), DeepConversion(chroma));
        }

        // The planes are always of an even size. A codec that can keep an odd one has the padding cut off
        // again.
        var planes = RawVideo(settings.KeepsAlpha ? "yuva420p" : "yuv420p", Yuv.Width, Yuv.Height);
        var isCut = !settings.Codec.NeedsEvenSides && (Yuv.Width, Yuv.Height) != (width, height);
        var crop = isCut ? $"-vf crop={width}:{height}:0:0:exact=1" : "";
        return ($"{planes} {ColourTags} {Siting}", $"{crop} {Siting}");
    }

    /// <summary>ffmpeg makes the 10-bit planes, with the flags that give the same bytes on any CPU.</summary>
    private string DeepConversion(string chroma) =>
        "-vf scale=out_color_matrix=bt709:out_range=tv:flags=area+accurate_rnd+bitexact+full_chroma_inp,"
        + $"format={(settings.KeepsAlpha ? "yuva" : "yuv")}{chroma}p10le,"
        + "setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=bt709";

    private string RawVideo(string pixelFormat, int across, int down) =>
        $"-f rawvideo -pixel_format {pixelFormat} -video_size {across}x{down} -framerate {rate}";

    private IEnumerable<ReadOnlyMemory<byte>> Convert(Frame frame)
    {
        if (settings.Codec.DeepChroma is not null)
        {
            return [settings.KeepsAlpha ? Straight.Interleave(frame) : Background.Behind(frame).Pixels];
        }

        if (settings.KeepsAlpha)
        {
            Yuv.Update(Straight.Update(frame));
            return [Yuv.Planes, Straight.Alpha];
        }

        Yuv.Update(frame);
        return [Yuv.Planes];
    }
}
