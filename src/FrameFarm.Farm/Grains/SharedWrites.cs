namespace FrameFarm.Farm.Grains;

/// <summary>
/// Makes a reentrant grain's writes one at a time. All changes made during a write share the next, so the
/// database's latency does not limit how many there can be in a second.
/// </summary>
/// <param name="write">Stores things as they are when it is called.</param>
/// <param name="giveUp">
/// Ends the activation after a failed write, since what it holds may no longer be what is stored. With one,
/// all later writes fail too. </param>
internal sealed class SharedWrites(Func<Task> write, Action? giveUp = null)
{
    private Task _running = Task.CompletedTask;
    private Task? _next;
    private Exception? _failure;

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
        if (_failure is not null)
        {
            throw new InvalidOperationException("An earlier write has failed.", _failure);
        }

        try
        {
            _running = write();
            await _running;
        }
        catch (Exception error) when (giveUp is not null)
        {
            _failure = error;
            giveUp();
            throw;
        }
    }
}
