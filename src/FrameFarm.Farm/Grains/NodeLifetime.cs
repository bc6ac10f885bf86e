using System.Collections.Concurrent;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// Tells this process's renderers that it is leaving, and waits for them. That takes no grain call, since a
/// node must be able to leave a cluster that no longer answers.
/// </summary>
internal sealed class NodeLifetime(TimeProvider clock) : IDisposable
{
    private readonly CancellationTokenSource _draining = new();
    private readonly CancellationTokenSource _aborted = new(Timeout.InfiniteTimeSpan, clock);
    private readonly ConcurrentBag<Task> _work = [];

    /// <summary>No more ranges are to be taken.</summary>
    public CancellationToken Draining => _draining.Token;

    /// <summary>The ranges in hand are to be given back too.</summary>
    public CancellationToken Aborted => _aborted.Token;

    /// <summary>Has <see cref="DrainAsync"/> wait for a renderer's work.</summary>
    public void Track(Task work) => _work.Add(work);

    public async Task DrainAsync(TimeSpan abortAfter)
    {
        await _draining.CancelAsync();
        _aborted.CancelAfter(abortAfter);
        await Task.WhenAll(_work).EndedAsync();
    }

    public void Dispose()
    {
        _draining.Dispose();
        _aborted.Dispose();
    }
}
