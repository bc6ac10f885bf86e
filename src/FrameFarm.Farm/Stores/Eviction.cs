namespace FrameFarm.Farm.Stores;

internal static class Eviction
{
    /// <summary>Removes the results that were used longest ago until the rest fit.</summary>
    /// <param name="inUseSince">
    /// A running job may need any result that was used since then, so those stay even if they do not fit.
    /// </param>
    public static Task TrimAsync(
        this IStore store,
        long maxBytes,
        DateTimeOffset inUseSince,
        CancellationToken cancellation
    )
    {
        return store.DeleteAllAsync(ListSurplus(), cancellation);

        async IAsyncEnumerable<StoreEntry> ListSurplus()
        {
            long total = 0;
            var newestFirst = store.ListResults().OrderByDescending(entry => entry.UsedAt);
            await foreach (var entry in newestFirst.WithCancellation(cancellation))
            {
                total += entry.Length;
                if (total > maxBytes && entry.UsedAt < inUseSince)
                {
                    yield return entry;
                }
            }
        }
    }

    /// <summary>Removes everything that has not been written or touched since then.</summary>
    public static Task SweepAsync(
        this IStore store,
        DateTimeOffset unusedSince,
        CancellationToken cancellation
    ) =>
        store.DeleteAllAsync(
            store.List(StoreKeys.Folders).Where(entry => entry.UsedAt < unusedSince),
            cancellation
        );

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
