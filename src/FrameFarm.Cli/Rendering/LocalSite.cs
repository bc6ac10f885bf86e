using FrameFarm.Cli.Terminal;
using FrameFarm.Farm;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories.Bundles;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Cli.Rendering;

/// <param name="openCache">Null to render without one.</param>
internal sealed class LocalSite(FarmOptions options, RenderSettings settings, Func<RenderCache>? openCache)
    : IRenderSite
{
    private readonly LocalFarm _farm = new(options, Messages.IsDebugging ? ShowWarnings : null);
    private readonly Lazy<RenderCache>? _cache = openCache is null ? null : new(openCache);
    private CancellationToken _interruption;

    /// <summary>
    /// While one job renders, others are loaded and stitched. Without a cache, equal jobs would take each
    /// other's results.
    /// </summary>
    public int JobsAtOnce => _cache is null ? 1 : 3;

    public async Task<JobStatus> RenderAsync(
        Bundle bundle,
        string? frames,
        LocalOutput output,
        Action<JobStatus> report,
        CancellationToken cancellation
    )
    {
        var versions = await options.Versions;
        var spec = JobSpec.For(bundle, settings with { Frames = frames }, versions, options.Limits);
        output.Validate(spec.FrameCount);
        await settings.CheckEncoderAsync(isRenderedHere: true, cancellation);
        _interruption = cancellation;
        return await _farm.RenderAsync(bundle, spec, _cache?.Value.Store, output, report, cancellation);
    }

    public async ValueTask DisposeAsync()
    {
        await _farm.DisposeAsync();
        using var cache = _cache is { IsValueCreated: true } ? _cache.Value : null;

        // An interrupted render keeps all that it has done, to resume from.
        if (cache is not null && !_interruption.IsCancellationRequested)
        {
            await cache.TrimAsync(cache.MaxBytes, CancellationToken.None);
        }
    }

    private static void ShowWarnings(ILoggingBuilder logging) =>
        logging
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(LogLevel.Warning);
}
