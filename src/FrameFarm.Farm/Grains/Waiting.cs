using System.Runtime.CompilerServices;

namespace FrameFarm.Farm.Grains;

internal static class Waiting
{
    /// <summary>How long to wait for a call whose news a time-out would bring anyway.</summary>
    private static readonly TimeSpan BestEffort = TimeSpan.FromSeconds(2);

    /// <summary>Waits for a task to end in any way, but no longer than the limit. It never throws.</summary>
    public static async Task WaitAtMostAsync(this Task task, TimeSpan limit, TimeProvider clock) =>
        await task.WaitAsync(limit, clock).EndedAsync();

    /// <summary>
    /// For a call that may be lost without harm, and so is neither repeated nor waited for long.
    /// </summary>
    public static Task BestEffortAsync(this Task call, TimeProvider clock) =>
        call.WaitAtMostAsync(BestEffort, clock);

    /// <summary>Waits for a task to end in any way, and stays on the grain's scheduler.</summary>
    public static ConfiguredTaskAwaitable EndedAsync(this Task task) =>
        task.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );
}
