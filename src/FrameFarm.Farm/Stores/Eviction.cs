namespace FrameFarm.Farm.Stores;

internal static class Eviction
{
    /// <summary>Removes the results that were used longest ago until the rest fit.</summary>
    /// <param name="inUseSince">Any result that was used since then stays, even if it does not fit.</param>
    /// <param name="listNeeded">Gives the keys of others that must stay. It is not called if all fit.</param>
    public static Task TrimAsync(
        this IStore store,
        long maxBytes,
        DateTimeOffset inUseSince,
        CancellationToken cancellation,
        Func<Task<HashSet<string>>>? listNeeded = null
    )
    {
        return store.DeleteAllAsync(ListSurplus(), cancellation);

        async IAsyncEnumerable<StoreEntry> ListSurplus()
        {
            long total = 0;
            HashSet<string>? needed = null;
            var newestFirst = store.ListResults().OrderByDescending(entry => entry.UsedAt);
            await foreach (var entry in newestFirst.WithCancellation(cancellation))
            {
                total += entry.Length;
                if (total > maxBytes && entry.UsedAt < inUseSince)
                {
                    needed ??= listNeeded is null ? [] : await listNeeded();
                    if (!needed.Contains(entry.Key))
                    {
                        yield return entry;
                    }
                }
            }
        }
    }

    /// <summary>
    /// Removes everything that has not been written or touched since then, but for these keys.
    /// </summary>
    public static Task SweepAsync(
        this IStore store,
        DateTimeOffset unusedSince,
        CancellationToken cancellation,
        IReadOnlySet<string>? kept = null
    )
    {
        var unused = store.List(StoreKeys.Folders).Where(entry => entry.UsedAt < unusedSince);
        return store.DeleteAllAsync(
            unused.Where(entry => kept?.Contains(entry.Key) is not true),
            cancellation
        );
    }

    /// <summary>Removes the uploaded stories that no template has, and no job has used since then.</summary>
    public static Task SweepProjectsAsync(
        this IStore store,
        DateTimeOffset unusedSince,
        IReadOnlySet<string> keysOfTemplates,
        CancellationToken cancellation
    )
    {
        var unused = store.List([StoreKeys.ProjectFolder]).Where(entry => entry.UsedAt < unusedSince);
        return store.DeleteAllAsync(
            unused.Where(entry => !keysOfTemplates.Contains(entry.Key)),
            cancellation
        );
    }

    /// <summary>What can be rendered again, unlike bundles and outputs.</summary>
    public static IAsyncEnumerable<StoreEntry> ListResults(this IStore store) =>
        store.List(StoreKeys.ResultFolders);

    private static IAsyncEnumerable<StoreEntry> List(this IStore store, IEnumerable<string> folders) =>
        folders.ToAsyncEnumerable().SelectMany(store.List).Where(entry => StoreKeys.IsNamedByHash(entry.Key));

    private static Task DeleteAllAsync(
        this IStore store,
        IAsyncEnumerable<StoreEntry> entries,
        CancellationToken cancellation
    ) =>
        Parallel.ForEachAsync(entries, cancellation, async (entry, stop) =>
            await store.DeleteAsync(entry.Key, stop)
        );
}
