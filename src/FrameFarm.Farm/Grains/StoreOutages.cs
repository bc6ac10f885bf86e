using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Stories;
using Microsoft.Extensions.DependencyInjection;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// On a farm, a store that is away is no job's fault, and work waits for it. In a local render it fails.
/// </summary>
internal sealed class StoreOutages(FarmOptions options, IServiceProvider services)
{
    /// <summary>A local render has no store until it has a job.</summary>
    private readonly StoreWatch? _watch = options.WaitsForStore
        ? services.GetRequiredService<StoreWatch>()
        : null;

    public async Task<bool> ExplainAsync(Exception error) =>
        error is not (StoryException or LimitException)
        && _watch is not null
        && await _watch.IsOutageAsync(error);

    public Task WaitAsync(CancellationToken cancellation) =>
        _watch?.WaitUntilBackAsync(cancellation) ?? Task.CompletedTask;
}
