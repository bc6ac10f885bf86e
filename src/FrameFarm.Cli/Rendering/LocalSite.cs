using FrameFarm.Cli.Terminal;
using FrameFarm.Farm;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories.Bundles;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Cli.Rendering;

internal sealed class LocalSite : IRenderSite
{
    private readonly LocalFarm _farm;
    private readonly FarmOptions _options;
    private readonly RenderSettings _settings;
    private readonly Lazy<RenderCache>? _cache;
    private CancellationToken _interruption;

    /// <param name="openCache">Null to render without one.</param>
    /// <param name="begun">From <see cref="BeginFarm"/>. Without it, a farm is begun now.</param>
    public LocalSite(
        FarmOptions options,
        RenderSettings settings,
        Func<RenderCache>? openCache,
        LocalFarm? begun = null
    )
    {
        (_options, _settings) = (options, settings);
        _cache = openCache is null ? null : new(openCache);
        _farm = begun ?? BeginFarm();
        _farm.Configure(options);
    }

    /// <summary>
    /// While one job renders, others are loaded and stitched. Without a cache, equal jobs would take each
    /// other's results.
    /// </summary>
    public int JobsAtOnce => _cache is null ? 1 : 3;

    /// <summary>A silo takes longer to start than a story to load, and needs no options until late.</summary>
    public static LocalFarm BeginFarm() => new(Messages.IsDebugging ? ShowWarnings : null);

    public async Task<JobStatus> RenderAsync(
        Bundle bundle,
        string? frames,
        LocalOutput output,
        Action<JobStatus> report,
        CancellationToken cancellation
    )
    {
        var versions = await _options.Versions;
        var spec = JobSpec.For(bundle, _settings with { Frames = frames }, versions, _options.Limits);
        output.Validate(spec.FrameCount);
        await _settings.CheckEncoderAsync(isRenderedHere: true, cancellation);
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
