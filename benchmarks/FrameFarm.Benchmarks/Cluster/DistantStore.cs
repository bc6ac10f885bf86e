using FrameFarm.Farm.Files;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Benchmarks.Cluster;

/// <summary>A store whose every read and write begins late, as across a network.</summary>
internal sealed class DistantStore(IStore store, TimeSpan latency) : IStore
{
    public ScratchPath NewScratch() => store.NewScratch();

    public async Task<bool> TouchAsync(string key, CancellationToken cancellation)
    {
        await Task.Delay(latency, cancellation);
        return await store.TouchAsync(key, cancellation);
    }

    public async Task PutAsync(string key, string path, CancellationToken cancellation)
    {
        await Task.Delay(latency, cancellation);
        await store.PutAsync(key, path, cancellation);
    }

    public async Task<Stream> OpenAsync(string key, CancellationToken cancellation)
    {
        await Task.Delay(latency, cancellation);
        return await store.OpenAsync(key, cancellation);
    }

    public async Task CopyToAsync(string key, string path, CancellationToken cancellation)
    {
        await Task.Delay(latency, cancellation);
        await store.CopyToAsync(key, path, cancellation);
    }

    public Task DeleteAsync(string key, CancellationToken cancellation) =>
        store.DeleteAsync(key, cancellation);

    public IAsyncEnumerable<StoreEntry> List(string folder) => store.List(folder);

    public void SweepScratch(DateTimeOffset unusedSince) => store.SweepScratch(unusedSince);
}
