using FrameFarm.Farm.Client;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Server.Preview;
using Microsoft.Extensions.Caching.Memory;

namespace FrameFarm.Server.Api;

/// <summary>
/// Paints a small picture of a job from its bundle, so that there is one before any of the job is rendered.
/// </summary>
internal sealed class Thumbnails(OrleansFarmClient farm, BundleShelf bundles, FarmOptions options)
    : IDisposable
{
    private const double LongestSide = 480;

    private readonly MemoryCache _kept = new(new MemoryCacheOptions { SizeLimit = 64_000_000 });
    private readonly Turns _painting = new(1);

    public async Task<byte[]> GetAsync(string jobId, CancellationToken cancellation)
    {
        var job = await farm.GetSpecAsync(jobId, cancellation);
        var frame = MiddleOf(job);
        if (_kept.Get<byte[]>((job.Bundle, frame)) is { } kept)
        {
            return kept;
        }

        var bundle = await bundles.GetAsync(job.Bundle);
        var scale = Math.Min(1, LongestSide / Math.Max(bundle.Facts.Width, bundle.Facts.Height));
        var png = await _painting.TakeAsync(
            () =>
            {
                using var projector = new Projector(bundle, scale, options.Plugins);
                return projector.Show(frame);
            },
            cancellation
        );
        return _kept.Set((job.Bundle, frame), png, new MemoryCacheEntryOptions { Size = png.Length });
    }

    public void Dispose()
    {
        _kept.Dispose();
        _painting.Dispose();
    }

    /// <summary>Stories tend to start and end with an empty picture.</summary>
    private static int MiddleOf(JobSpec job) =>
        job.Frames.SelectMany(range => range.Frames()).ElementAt(job.FrameCount / 2);
}
