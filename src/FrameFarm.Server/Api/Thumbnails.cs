using System.Net;
using FrameFarm.Farm;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Server.Painting;
using FrameFarm.Stories.Bundles;
using Microsoft.Extensions.Caching.Memory;

namespace FrameFarm.Server.Api;

/// <summary>
/// Paints a small picture of a job from its bundle, so that there is one before any of the job is rendered.
/// </summary>
internal sealed class Thumbnails(OrleansFarmClient farm, BundleStore bundles, FarmOptions options)
    : IDisposable
{
    private const double LongestSide = 480;

    private const long KeptBytes = 64_000_000;

    private readonly MemoryCache _kept = new(new MemoryCacheOptions { SizeLimit = KeptBytes });
    private readonly Throttle _painting = new(atOnce: 1);

    /// <summary>A server may have no room for a story's pictures in their full size.</summary>
    private readonly FarmOptions _sketching = options with { Limits = options.Limits.ForSketches() };

    public async Task<byte[]> GetAsync(string jobId, CancellationToken cancellation)
    {
        if (await farm.GetAsync(jobId, cancellation) is { FrameCount: 0 })
        {
            throw new FarmException(
                HttpStatusCode.Conflict,
                $"Job {jobId} has not been filled in, so it has no frames."
            );
        }

        var job = await farm.GetSpecAsync(jobId, cancellation);
        var frame = MiddleOf(job);
        if (_kept.Get<byte[]>((job.Bundle, frame)) is { } kept)
        {
            return kept;
        }

        var bundle = await FetchAsync(job.Bundle).WaitAsync(cancellation);
        var scale = Math.Min(1, LongestSide / Math.Max(bundle.Facts.Width, bundle.Facts.Height));
        var png = await _painting.RunAsync(PaintAsync, cancellation);
        return _kept.Set((job.Bundle, frame), png, new MemoryCacheEntryOptions { Size = png.Length });

        async Task<byte[]> PaintAsync()
        {
            await using var renderer = new PngRenderer(Paintable(bundle), scale, _sketching);
            return await renderer.RenderAsync(frame, cancellation);
        }
    }

    public void Dispose()
    {
        _kept.Dispose();
        _painting.Dispose();
    }

    /// <summary>Stories tend to start and end with an empty picture.</summary>
    private static int MiddleOf(JobSpec job) =>
        job.Frames.SelectMany(range => range.Frames()).ElementAt(job.FrameCount / 2);

    private async Task<Bundle> FetchAsync(string hash)
    {
        try
        {
            return await bundles.GetAsync(hash);
        }
        catch (Exception error) when (error is FileNotFoundException or InvalidDataException)
        {
            throw new FarmException(HttpStatusCode.Gone, "The job's story is no longer in the store.", error);
        }
    }

    /// <summary>A server that runs no scripts shows what Skia makes of a page's recording.</summary>
    private Bundle Paintable(Bundle bundle) =>
        options.Browser?.Version is null && bundle.BrowserFrames.Count > 0
            ? Bundle.Create(bundle.Contents with { BrowserFrames = null }, bundle.Blobs)
            : bundle;
}
