using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// Tells this process's renderers that it is leaving, and waits for them. That takes no grain call, since a
/// node must be able to leave a cluster that no longer answers.
/// </summary>
internal sealed partial class NodeLifetime(TimeProvider clock, ILogger<NodeLifetime> log) : IDisposable
{
    /// <summary>A dispatcher that is there has answered by then, with a range or with none.</summary>
    private static readonly TimeSpan WaitForAnswer = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource _draining = new();
    private readonly CancellationTokenSource _doneAsking = new(Timeout.InfiniteTimeSpan, clock);
    private readonly CancellationTokenSource _aborted = new(Timeout.InfiniteTimeSpan, clock);
    private readonly ConcurrentBag<Task> _work = [];

    /// <summary>No more ranges are to be taken.</summary>
    public CancellationToken Draining => _draining.Token;

    /// <summary>A worker that has no range is no longer to wait for the one that it has asked for.</summary>
    public CancellationToken DoneAsking => _doneAsking.Token;

    /// <summary>The ranges in hand are to be given back too.</summary>
    public CancellationToken Aborted => _aborted.Token;

    /// <summary>Whether a renderer has stopped working, which none should before the drain.</summary>
    public bool HasEndedWork => _work.Any(work => work.IsCompleted);

    /// <summary>Has <see cref="DrainAsync"/> wait for a renderer's work.</summary>
    public void Track(Task work)
    {
        _work.Add(work);
        _ = work.ContinueWith(
            failed => LogWorkFailed(failed.Exception!.GetBaseException()),
            CancellationToken.None,
            TaskContinuationOptions.OnlyOnFaulted,
            TaskScheduler.Default
        );
    }

    /// <summary>The time runs from the first call.</summary>
    public async Task DrainAsync(TimeSpan abortAfter)
    {
        if (!_draining.IsCancellationRequested)
        {
            await _draining.CancelAsync();
            _doneAsking.CancelAfter(abortAfter < WaitForAnswer ? abortAfter : WaitForAnswer);
            _aborted.CancelAfter(abortAfter);
        }

        await Task.WhenAll(_work).EndedAsync();
    }

    public void Dispose()
    {
        _draining.Dispose();
        _doneAsking.Dispose();
        _aborted.Dispose();
    }

    [LoggerMessage(LogLevel.Error, "A worker has ended, and only a restart brings it back")]
    private partial void LogWorkFailed(Exception error);
}
