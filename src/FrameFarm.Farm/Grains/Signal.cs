namespace FrameFarm.Farm.Grains;

/// <summary>Lets calls to one grain wait until something happens in it.</summary>
internal sealed class Signal
{
    private TaskCompletionSource _source = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Ends at the next <see cref="Set"/>.</summary>
    public Task Next => _source.Task;

    /// <summary>Waits for a task to end in any way, but no longer than the limit.</summary>
    public static async Task WaitAsync(Task task, TimeSpan limit, TimeProvider clock) =>
        await task.WaitAsync(limit, clock)
            .ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
            );

    public Task WaitAsync(TimeSpan limit, TimeProvider clock) => WaitAsync(Next, limit, clock);

    public void Set()
    {
        _source.SetResult();
        _source = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
