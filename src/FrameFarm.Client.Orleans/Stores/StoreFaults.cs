namespace FrameFarm.Farm.Stores;

internal static class StoreFaults
{
    /// <summary>The store's own fault behind an error, if there is one.</summary>
    public static IOException? In(Exception error) =>
        CausesOf(error)
            .OfType<IOException>()
            .FirstOrDefault(cause => cause is StoreAwayException or StoreRefusedException);

    public static FileNotFoundException Missing(string key, Exception cause) =>
        new($"The store has no {key}.", key, cause);

    public static bool IsMissingOutput(Exception error) =>
        error is FileNotFoundException { FileName: { } key }
        && Path.GetFileName(Path.GetDirectoryName(key)) == Path.GetDirectoryName(StoreKeys.Output(""));

    /// <summary>The error itself, and then all that led to it.</summary>
    public static IEnumerable<Exception> CausesOf(Exception error) =>
        error switch
        {
            AggregateException many => many.InnerExceptions.SelectMany(CausesOf).Prepend(error),
            { InnerException: { } cause } => CausesOf(cause).Prepend(error),
            _ => [error],
        };
}
