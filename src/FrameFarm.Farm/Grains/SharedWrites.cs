namespace FrameFarm.Farm.Grains;

/// <summary>
/// Saves a reentrant grain's state one write at a time. All changes made during a write share the next, so
/// the database's latency does not limit how many there can be in a second.
/// </summary>
/// <param name="giveUp">
/// Ends the activation after a failed write, since what it holds may no longer be what is stored.
/// </param>
internal sealed class SharedWrites<T>(IPersistentState<T> state, Func<T> snapshot, Action giveUp)
{
    private Task _running = Task.CompletedTask;
    private Task? _next;

    /// <summary>Returns once every change made so far is stored.</summary>
    public Task SaveAsync()
    {
        if (_running.IsCompleted && _next is null)
        {
            return WriteAsync();
        }

        _next ??= WriteNextAsync();
        return _next;
    }

    private async Task WriteNextAsync()
    {
        // It must yield even if the write has just ended, or _next would be cleared before it was set.
        await _running.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing
                | ConfigureAwaitOptions.ContinueOnCapturedContext
                | ConfigureAwaitOptions.ForceYielding
        );
        _next = null;
        await WriteAsync();
    }

    private async Task WriteAsync()
    {
        try
        {
            state.State = snapshot();
            _running = state.WriteStateAsync();
            await _running;
        }
        catch
        {
            giveUp();
            throw;
        }
    }
}
