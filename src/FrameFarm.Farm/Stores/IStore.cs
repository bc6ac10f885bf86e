namespace FrameFarm.Farm.Stores;

/// <summary>Holds bundles, results and outputs under <see cref="StoreKeys"/>. A key is either absent or whole.</summary>
public interface IStore
{
    /// <summary>A path on this machine, with nothing at it yet, from which <see cref="PutAsync"/> takes a file most cheaply.</summary>
    ScratchPath NewScratch();

    /// <summary>Whether the key is there. If it is, it now counts as just used.</summary>
    Task<bool> TouchAsync(string key, CancellationToken cancellation);

    /// <summary>Stores a file, which may be gone from its path afterwards.</summary>
    Task PutAsync(string key, string path, CancellationToken cancellation);

    /// <summary>Gives a stream that can seek.</summary>
    /// <exception cref="FileNotFoundException">The key is not there.</exception>
    Task<Stream> OpenAsync(string key, CancellationToken cancellation);

    /// <exception cref="FileNotFoundException">The key is not there.</exception>
    Task CopyToAsync(string key, string path, CancellationToken cancellation);

    Task DeleteAsync(string key, CancellationToken cancellation);

    /// <summary>Removes all that has not been written or touched since then.</summary>
    Task SweepAsync(DateTimeOffset unusedSince, CancellationToken cancellation);
}
