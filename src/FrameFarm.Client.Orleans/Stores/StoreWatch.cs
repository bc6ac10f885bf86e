using Microsoft.Extensions.Logging;

namespace FrameFarm.Farm.Stores;

/// <summary>
/// Knows for a whole process whether its store is away, so that work waits for the store and is not blamed.
/// </summary>
internal sealed partial class StoreWatch(IStore store, TimeProvider clock, ILogger<StoreWatch> log)
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(8);

    /// <summary>An outage that starts this soon after the last goes on with that one's pauses.</summary>
    private static readonly TimeSpan RelapseWithin = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan ProbePatience = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan ReadinessPatience = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan ProbeFreshFor = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private Task<bool> _probe = Task.FromResult(true);
    private DateTimeOffset _probeStaleAt;
    private DateTimeOffset? _awaySince;
    private DateTimeOffset _backAt;
    private DateTimeOffset _pauseEndsAt;
    private TimeSpan _pause;

    /// <summary>A call was refused, so probes also write until one passes.</summary>
    private bool _doubtsRights;

    private bool _hasLoggedRefusal;

    /// <summary>
    /// Whether the store is to blame for an error. It is asked, unless the error says so itself: ffmpeg, for
    /// one, knows only that its file has gone.
    /// </summary>
    public async Task<bool> IsOutageAsync(Exception error)
    {
        var fault = StoreFaults.In(error);
        Task<bool> earlier;
        lock (_lock)
        {
            if (fault is StoreAwayException)
            {
                NoteAway(fault);
                return true;
            }

            earlier = _probe;
        }

        // A probe that began before the error may have missed its cause.
        if (!earlier.IsCompleted && !await earlier)
        {
            return true;
        }

        return !await ProbeAsync(afterRefusal: fault is StoreRefusedException);
    }

    /// <summary>
    /// Returns at once unless an outage has been noticed. Each outage lasts a pause at least, since a store
    /// that is throttling may well let a probe through.
    /// </summary>
    public async Task WaitUntilBackAsync(CancellationToken cancellation)
    {
        while (FindRestOfPause() is { } rest)
        {
            await (
                rest > TimeSpan.Zero
                    ? Task.Delay(rest + TimeSpan.FromMilliseconds(1), clock, cancellation)
                    : ProbeAsync().WaitAsync(cancellation)
            );
        }
    }

    /// <summary>Answers within two seconds, and asks the store once a second at most.</summary>
    public async Task<bool> IsReachableAsync(CancellationToken cancellation)
    {
        Task<bool> probe;
        lock (_lock)
        {
            probe = clock.GetUtcNow() < _probeStaleAt ? _probe : ProbeAsync();
        }

        try
        {
            return await probe.WaitAsync(ReadinessPatience, clock, cancellation);
        }
        catch (TimeoutException)
        {
            return false;
        }
    }

    private TimeSpan? FindRestOfPause()
    {
        lock (_lock)
        {
            return _awaySince is null ? null : _pauseEndsAt - clock.GetUtcNow();
        }
    }

    /// <summary>Joins the probe that is on its way, or sends one.</summary>
    private Task<bool> ProbeAsync(bool afterRefusal = false)
    {
        lock (_lock)
        {
            _doubtsRights |= afterRefusal;
            if (_probe.IsCompleted)
            {
                var alsoWrite = _doubtsRights;
                _probe = Task.Run(async () => Note(await FindFaultAsync(alsoWrite), alsoWrite));
            }

            return _probe;
        }
    }

    private async Task<Exception?> FindFaultAsync(bool alsoWrite)
    {
        using var patience = new CancellationTokenSource(ProbePatience, clock);
        try
        {
            await store.ProbeAsync(alsoWrite, patience.Token).WaitAsync(patience.Token);
            return null;
        }
        catch (OperationCanceledException)
        {
            return StoreAwayException.Silent("The store", ProbePatience);
        }
        catch (Exception error)
        {
            return error;
        }
    }

    /// <summary>Gives whether the probe has passed.</summary>
    private bool Note(Exception? fault, bool hasWritten)
    {
        lock (_lock)
        {
            var now = clock.GetUtcNow();
            _probeStaleAt = now + ProbeFreshFor;
            if (fault is not null)
            {
                NoteAway(fault);
                return false;
            }

            _doubtsRights &= !hasWritten;
            if (_awaySince is { } since && now >= _pauseEndsAt)
            {
                LogBack(Math.Round((now - since).TotalSeconds));
                _awaySince = null;
                _backAt = now;
                _hasLoggedRefusal = false;
            }

            return true;
        }
    }

    private void NoteAway(Exception fault)
    {
        var now = clock.GetUtcNow();
        if (fault is StoreRefusedException && !_hasLoggedRefusal)
        {
            _hasLoggedRefusal = true;
            LogRefused(fault.Message);
        }
        else if (_awaySince is null)
        {
            LogAway(fault.Message);
        }

        var isNewOutage = _awaySince is null && now - _backAt > RelapseWithin;
        var isPausing = _awaySince is not null && now < _pauseEndsAt;
        _awaySince ??= now;
        if (!isPausing)
        {
            var doubled = _pause * 2 < LongestPause ? _pause * 2 : LongestPause;
            _pause = isNewOutage ? FirstPause : doubled;

            // The jitter keeps a cluster's nodes from all coming back at one instant.
            _pauseEndsAt = now + _pause * (1 - Random.Shared.NextDouble() / 2);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The store is away, and work waits for it. {Reason}")]
    private partial void LogAway(string reason);

    [LoggerMessage(
        LogLevel.Error,
        "The store refuses this process. Work waits until you mend that. {Reason}"
    )]
    private partial void LogRefused(string reason);

    [LoggerMessage(LogLevel.Warning, "The store is back after {Seconds} s.")]
    private partial void LogBack(double seconds);
}
