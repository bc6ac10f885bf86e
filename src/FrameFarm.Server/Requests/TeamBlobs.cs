using FrameFarm.Bundles;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;

namespace FrameFarm.Server.Requests;

/// <summary>
/// The store's blobs as one team sees them: only those that it has uploaded itself. Knowing a file's hash
/// must neither give a team the file, nor tell it that another has it. With no team, all blobs are seen.
/// </summary>
internal sealed class TeamBlobs(IStore store, LimitSet limits)
{
    /// <summary>A blob that is there now counts as just used.</summary>
    public async Task<bool> HasAsync(string? team, string hash, CancellationToken cancellation)
    {
        var key = StoreKeys.Blob(hash);
        var isOwn = team is null || await store.TouchAsync(StoreKeys.Receipt(team, hash), cancellation);
        return isOwn && await store.TouchAsync(key, cancellation);
    }

    /// <param name="path">Of a file that is known to have this hash.</param>
    public async Task PutAsync(string? team, string hash, string path, CancellationToken cancellation)
    {
        await store.PutAsync(StoreKeys.Blob(hash), path, cancellation);
        if (team is not null)
        {
            using var receipt = store.NewScratch();
            await File.WriteAllTextAsync(receipt.Path, team, cancellation);
            await store.PutAsync(StoreKeys.Receipt(team, hash), receipt.Path, cancellation);
        }
    }

    /// <summary>Whether it has a manifest, and every file that the manifest names.</summary>
    /// <exception cref="InvalidDataException">The blob is no manifest.</exception>
    public async Task<bool> HasBundleAsync(string team, string hash, CancellationToken cancellation)
    {
        if (!await HasAsync(team, hash, cancellation))
        {
            return false;
        }

        await using var stream = await store.OpenAsync(StoreKeys.Blob(hash), cancellation);
        limits.Check(Limit.StorySize, stream.Length);
        var manifest = new byte[stream.Length];
        await stream.ReadExactlyAsync(manifest, cancellation);
        return await new BundleBuilder(manifest, limits)
            .ListBlobs()
            .ToAsyncEnumerable()
            .AllAsync(async (part, stop) => await HasAsync(team, part, stop), cancellation);
    }
}
