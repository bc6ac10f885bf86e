using System.Drawing;
using FFMpegCore;
using FrameFarm.Bundles;
using FrameFarm.Media.Processes;
using FrameFarm.Media.Video.Holds;

namespace FrameFarm.Media.Video;

/// <summary>
/// Encodes one painter's frames into closed segments, which <see cref="SegmentJoiner"/> joins without
/// encoding again.
/// </summary>
internal sealed class VideoEncoder(int width, int height, FrameRate rate, VideoSettings settings)
    : ISegmentEncoder
{
    private const string ColourTags =
        "-color_range tv -colorspace bt709 -color_primaries bt709 -color_trc bt709";
    private const string Siting = "-chroma_sample_location center";

    private YuvPicture Yuv => field ??= new YuvPicture(width, height, settings.Background ?? Color.White);

    private StraightPicture Straight => field ??= new StraightPicture(width, height);

    private BackgroundCompositor BackgroundCompositor =>
        field ??= new BackgroundCompositor(settings.Background ?? Color.White);

    private RepeatFilter? Repeats =>
        field ??=
            settings.Codec == VideoCodec.H264 ? new RepeatFilter(EncodedRepeats.For(settings, rate)) : null;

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
        return Ffmpeg.RunAsync(
            command,
            encoder.Feed([new Frame(Side, Side, new byte[Side * Side * 4], [])], cancellation),
            cancellation
        );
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

    public async Task EncodeAsync(IEnumerable<Frame> frames, string path, CancellationToken cancellation)
    {
        var format = SegmentJoiner.OptionsOf(settings.Codec.Containers[0], settings.Codec, rate);
        await Ffmpeg.RunAsync(Command(Ffmpeg.Output(path), format), Feed(frames, cancellation), cancellation);
        if (Repeats is { KeptBack: > 0 and var repeats })
        {
            FinalHold.Lengthen(path, repeats, rate);
        }
    }

    private static (string Layout, string Conversion) TimedLayout() =>
        ($"-f ivf {ColourTags} {Siting}", $"{Siting} -fps_mode passthrough");

    /// <summary>One thread wastes least when every core has its own encoder.</summary>
    private FFMpegArgumentProcessor Command(FFMpegCore.Arguments.IOutputArgument target, string format)
    {
        _ = settings.Effort;
        var (layout, conversion) =
            settings.Codec.DeepChroma is { } chroma ? DeepLayout(chroma)
            : Repeats is null ? PlanarLayout()
            : TimedLayout();
        return FFMpegArguments
            .FromInput(Ffmpeg.StandardInput, input =>
                input.WithCustomArgument($"{layout} -probesize 32 -threads 1")
            )
            .OutputTo(target, output =>
                output
                    .WithVideoCodec(settings.Codec.Encoder)
                    .WithCustomArgument(
                        $"-threads 1 {conversion} {settings.Codec.OptionsFor(settings)} {ColourTags} {format}"
                    )
            );
    }

    /// <summary>
    /// The planes are always of an even size. A codec that can keep an odd one has the padding cut off again.
    /// </summary>
    private (string Layout, string Conversion) PlanarLayout()
    {
        var isCut = !settings.Codec.NeedsEvenSides && (Yuv.Width, Yuv.Height) != (width, height);
        return (
            $"{RawVideo(settings.KeepsAlpha ? "yuva420p" : "yuv420p", Yuv.Width, Yuv.Height)} {ColourTags} {Siting}",
            isCut ? $"-vf crop={width}:{height}:0:0:exact=1 {Siting}" : Siting
        );
    }

    private (string Layout, string Conversion) DeepLayout(string chroma) =>
        (
            RawVideo("bgra", width, height),
            "-vf scale=out_color_matrix=bt709:out_range=tv:flags=area+accurate_rnd+bitexact+full_chroma_inp,"
                + $"format={(settings.KeepsAlpha ? "yuva" : "yuv")}{chroma}p10le,"
                + "setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=bt709"
        );

    private string RawVideo(string pixelFormat, int across, int down) =>
        $"-f rawvideo -pixel_format {pixelFormat} -video_size {across}x{down} -framerate {rate}";

    private IEnumerable<ReadOnlyMemory<byte>> Feed(
        IEnumerable<Frame> frames,
        CancellationToken cancellation
    ) =>
        Repeats is null
            ? frames.SelectMany(Convert)
            : IvfStream.Of(
                Yuv.Width,
                Yuv.Height,
                rate,
                Repeats.Filter(frames.Select(frame => (Yuv.Planes, Yuv.Update(frame))), cancellation)
            );

    private IEnumerable<ReadOnlyMemory<byte>> Convert(Frame frame)
    {
        if (settings.Codec.DeepChroma is not null)
        {
            return
            [
                settings.KeepsAlpha ? Straight.Interleave(frame) : BackgroundCompositor.Behind(frame).Pixels,
            ];
        }

        Yuv.Update(settings.KeepsAlpha ? Straight.Update(frame) : frame);
        return settings.KeepsAlpha ? [Yuv.Planes, Straight.Alpha] : [Yuv.Planes];
    }
}
