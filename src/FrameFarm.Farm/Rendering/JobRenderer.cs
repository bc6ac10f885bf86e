using System.Drawing;
using FrameFarm.Bundles;
using FrameFarm.Farm.Jobs;
using FrameFarm.Media;
using FrameFarm.Media.Pictures;
using FrameFarm.Media.Png;
using FrameFarm.Media.Video;
using FrameFarm.Media.Video.X264;

namespace FrameFarm.Farm.Rendering;

/// <summary>
/// One worker's frame source for a job, with the encoder that has seen all of its frames, so that each can
/// skip what has not changed.
/// </summary>
internal sealed class JobRenderer(JobSpec job, IFrameSource source, ResidentX264? x264 = null)
    : IAsyncDisposable
{
    private readonly BackgroundCompositor? _background = CompositorFor(job);

    private IStillEncoder Stills =>
        field ??= job.Format switch
        {
            OutputFormat.Jpeg => SkiaEncoder.Jpeg(job.Encoding.Quality),
            OutputFormat.Webp or OutputFormat.Webps => SkiaEncoder.WebP(job.Encoding.Quality),
            _ => new PngEncoder(alwaysHasAlpha: job.Format == OutputFormat.Apng),
        };

    private ISegmentEncoder Segments =>
        field ??= job.Video is { } video
            ? VideoEncoder.For(job.Width, job.Height, job.Rate, video, x264)
            : new PatchEncoder(Stills);

    /// <summary>
    /// Loads the story unless it is loaded, so that a failure to do so is not laid to a frame.
    /// </summary>
    public async Task PrepareAsync(FrameRange range, CancellationToken cancellation)
    {
        var length = await source.CountFramesAsync(cancellation);
        if (range.End > length)
        {
            throw new InvalidOperationException($"The story has only {length} frames on this node.");
        }
    }

    public async ValueTask<string> FingerprintAsync(
        int index,
        RangeProgress progress,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        progress.Begin(index);
        var fingerprint = await source.FingerprintAsync(index, cancellation);
        progress.Finish();
        return fingerprint;
    }

    /// <summary>Gives the pieces of an image file, which are valid until the next call.</summary>
    public async ValueTask<IReadOnlyList<ReadOnlyMemory<byte>>> RenderStillAsync(
        int index,
        RangeProgress progress,
        CancellationToken cancellation
    )
    {
        var frame = await PaintAsync(index, progress, cancellation);
        return Stills.Encode(frame);
    }

    public Task RenderSegmentAsync(
        FrameRange range,
        string path,
        RangeProgress progress,
        CancellationToken cancellation
    )
    {
        return FrameFeed.EncodeAsync(Segments, PaintAll(), path, cancellation);

        async IAsyncEnumerable<Frame> PaintAll()
        {
            foreach (var index in range.Frames())
            {
                yield return await PaintAsync(index, progress, cancellation);
            }
        }
    }

    public ValueTask DisposeAsync() => source.DisposeAsync();

    private static BackgroundCompositor? CompositorFor(JobSpec job)
    {
        // A video's encoder lays frames on the background as it converts them.
        if (job.Format.IsVideo)
        {
            return null;
        }

        if (job.Background is { } colour)
        {
            return new BackgroundCompositor(colour);
        }

        return job.Format == OutputFormat.Jpeg ? new BackgroundCompositor(Color.White) : null;
    }

    private async ValueTask<Frame> PaintAsync(
        int index,
        RangeProgress progress,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        progress.Begin(index);
        var frame = await source.RenderAsync(index, cancellation);
        progress.Finish();
        progress.CountPainted();
        return _background?.Behind(frame) ?? frame;
    }
}
