namespace FrameFarm.Html.Collections;

internal static class Caches
{
    /// <summary>
    /// Adds to a cache that starts afresh when full, so that animated text and sizes cannot make it grow
    /// without end.
    /// </summary>
    public static TValue AddWithin<TKey, TValue>(
        this Dictionary<TKey, TValue> cache,
        int limit,
        TKey key,
        TValue value
    )
        where TKey : notnull
    {
        if (cache.Count >= limit)
        {
            cache.Clear();
        }

        cache[key] = value;
        return value;
    }
}
