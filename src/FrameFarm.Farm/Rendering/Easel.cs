using System.Drawing;
using FrameFarm.Farm.Jobs;
using FrameFarm.Media;
using FrameFarm.Media.Pictures;
using FrameFarm.Media.Png;
using FrameFarm.Media.Video;
using FrameFarm.Stories;

namespace FrameFarm.Farm.Rendering;

/// <summary>
/// A job's painter with the encoder that has seen all of its frames, so that each can skip what has not
/// changed.
/// </summary>
internal sealed class Easel(JobSpec job, FrameRenderer painter) : IDisposable
{
    // A video's encoder lays frames on the background as it converts them.
    private readonly BackgroundCompositor? _backdrop =
        (job.Encoding.BackgroundColor ?? (job.Format == OutputFormat.Jpeg ? Color.White : null)) is { } colour
        && job.Video is null
            ? new BackgroundCompositor(colour)
            : null;

    public IStillEncoder Stills =>
        field ??= job.Format switch
        {
            OutputFormat.Jpeg => SkiaEncoder.Jpeg(job.Encoding.Quality),
            OutputFormat.Webp or OutputFormat.Webps => SkiaEncoder.WebP(job.Encoding.Quality),
            _ => new PngEncoder(alwaysHasAlpha: job.Format == OutputFormat.Apng),
        };

    public ISegmentEncoder Segments =>
        field ??= job.Video is { } video
            ? new VideoEncoder(job.Width, job.Height, job.Rate, video)
            : new PatchEncoder(Stills);

    public string Fingerprint(int index, RangeProgress progress, CancellationToken cancellation) =>
        At(index, frame => painter.Fingerprint(frame, cancellation), progress, cancellation);

    public Frame Paint(int index, RangeProgress progress, CancellationToken cancellation)
    {
        var frame = At(index, painter.Render, progress, cancellation);
        progress.FramesPainted++;
        return _backdrop?.Behind(frame) ?? frame;
    }

    public void Dispose() => painter.Dispose();

    private static T At<T>(
        int index,
        Func<int, T> work,
        RangeProgress progress,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        progress.Painting = index;
        var result = work(index);
        progress.Painting = null;
        return result;
    }
}
