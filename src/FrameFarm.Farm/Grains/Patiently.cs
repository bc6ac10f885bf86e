using System.Diagnostics;
using FrameFarm.Farm.Databases;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// Makes grain calls that may fail while a silo or the database is away. Only for calls that are safe to
/// repeat.
/// </summary>
internal static class Patiently
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    /// <summary>Repeats the call until it is answered or the cancellation comes.</summary>
    /// <param name="limit">After this long, a failure is thrown instead.</param>
    public static async Task<T> CallAsync<T>(
        Func<Task<T>> call,
        TimeSpan? limit,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                return await call().WaitAsync(cancellation);
            }
            catch (Exception error)
                when (limit is null
                    || (clock.Elapsed <= limit && error.GetBaseException() is not NewerFormatException)
                )
            {
                await Task.Delay(Pause, cancellation);
            }
        }
    }

    public static Task<T> CallAsync<T>(Func<Task<T>> call, CancellationToken cancellation) =>
        CallAsync(call, null, cancellation);

    public static Task CallAsync(Func<Task> call, CancellationToken cancellation) =>
        CallAsync(
            async () =>
            {
                await call();
                return true;
            },
            cancellation
        );

    /// <summary>
    /// For a grain of this process. Its call times out only if the process was suspended, as by Ctrl+Z.
    /// </summary>
    public static async Task<T> CallLocalAsync<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return await call().WaitAsync(cancellation);
            }
            catch (TimeoutException)
            {
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>Makes a call once, for news that a time-out would bring anyway.</summary>
    public static Task TryAsync(Func<Task> call) =>
        Signal.WaitAsync(call(), TimeSpan.FromSeconds(2), TimeProvider.System);
}
