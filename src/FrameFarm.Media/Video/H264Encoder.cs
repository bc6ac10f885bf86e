using System.Drawing;
using FrameFarm.Bundles;
using FrameFarm.Media.Processes;
using FrameFarm.Media.Video.Holds;
using FrameFarm.Media.Video.X264;

namespace FrameFarm.Media.Video;

/// <summary>Encodes one painter's frames with x264, which is given only the rows that have changed.</summary>
/// <param name="resident">Without it, or where it cannot run, each segment starts an ffmpeg.</param>
internal sealed class H264Encoder(
    int width,
    int height,
    FrameRate rate,
    VideoSettings settings,
    ResidentX264? resident
) : ISegmentEncoder
{
    /// <summary>
    /// BT.709 in limited range. Each chroma sample is the mean of four pixels, and lies between them.
    /// </summary>
    private const string Colours =
        "colorprim=bt709:transfer=bt709:colormatrix=bt709:fullrange=off:chromaloc=1";

    private YuvPicture Yuv => field ??= new YuvPicture(width, height, settings.Background ?? Color.White);

    public Task EncodeAsync(IEnumerable<Frame> frames, string path, CancellationToken cancellation) =>
        Task.Factory.StartNew(
            () => Encode(frames, path, cancellation),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    private void Encode(IEnumerable<Frame> frames, string path, CancellationToken cancellation)
    {
        var repeats = new RepeatFilter(EncodedRepeats.For(settings.Effort, rate));
        var parameters = $"{VideoCodec.X264Parameters(settings)}:fps={rate}:{Colours}";
        var options = new X264Options(Yuv.Width, Yuv.Height, rate, settings.Preset, parameters);
        using var output = new SegmentWriter(path, options);
        using var x264 = resident?.TryOpen(options, output, cancellation)
            ?? new FfmpegX264(options, output, scratch: $"{path}.ffmpeg", cancellation);
        try
        {
            foreach (var (isNew, time) in repeats.Filter(frames.Select(Yuv.Update), cancellation))
            {
                if (isNew)
                {
                    CopyChanges(x264, isFirst: time == 0);
                }

                x264.Encode(time);
            }

            x264.Finish();
        }
        catch (EncoderException) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancellation);
        }

        output.End(repeats.KeptBack);
    }

    private void CopyChanges(IX264Run x264, bool isFirst)
    {
        foreach (var part in isFirst ? [Range.All] : Yuv.ListChanges())
        {
            x264.Write(part.Start.Value, Yuv.Planes.Span[part]);
        }
    }
}
