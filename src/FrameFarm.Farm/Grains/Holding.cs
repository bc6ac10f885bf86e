namespace FrameFarm.Farm.Grains;

/// <summary>A lease that a worker holds: it is renewed while the worker waits for work to end.</summary>
/// <param name="renew">Gives whether the work is still wanted.</param>
internal sealed class Holding(
    Func<Task<bool>> renew,
    TimeSpan every,
    TimeProvider clock,
    CancellationToken aborted
) : IDisposable
{
    private readonly CancellationTokenSource _unwanted = CancellationTokenSource.CreateLinkedTokenSource(
        aborted
    );

    /// <summary>The work is no longer wanted, or the node is leaving.</summary>
    public CancellationToken Stop => _unwanted.Token;

    public Task CancelAsync() => _unwanted.CancelAsync();

    /// <summary>
    /// Returns when the work has ended in any way, or is given up. A grain that does not answer is no reason
    /// to stop: the next one will want the work as much.
    /// </summary>
    public async Task KeepAsync(Task work, Func<bool>? isGivenUp = null)
    {
        await work.WaitAtMostAsync(every, clock);
        while (!work.IsCompleted && isGivenUp?.Invoke() is not true)
        {
            var renewal = renew();
            await Task.WhenAny(renewal, work).WaitAtMostAsync(2 * every, clock);
            renewal.Ignore();
            if (renewal.IsCompletedSuccessfully && !await renewal)
            {
                await CancelAsync();
            }

            await work.WaitAtMostAsync(every, clock);
        }
    }

    public void Dispose() => _unwanted.Dispose();
}
