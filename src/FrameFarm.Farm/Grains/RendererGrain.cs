using System.Diagnostics;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Rendering;
using FrameFarm.Farm.Scheduling;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;

namespace FrameFarm.Farm.Grains;

/// <summary>One worker slot of the caller's own silo, keyed by the slot's number.</summary>
internal interface IRendererGrain : IGrainWithIntegerKey
{
    /// <summary>
    /// Sets the slot taking and rendering ranges, unless it is already, until its node leaves.
    /// </summary>
    Task StartAsync();
}

/// <summary>
/// Takes a range, renews its lease while it is rendered, reports it, and takes the next. It does so outside
/// any call, so no range is too long, and only the rendering itself leaves the grain's scheduler.
/// </summary>
/// <remarks>
/// Orleans keeps a stateless worker on its caller's silo and out of the grain directory. Any other grain may
/// be deactivated when another silo dies with its entry, and this one would lose its range.
/// </remarks>
[StatelessWorker(maxLocalWorkers: 1, removeIdleWorkers: false), KeepAlive]
internal sealed partial class RendererGrain(
    FarmOptions options,
    NodeLifetime node,
    IGrainFactory grains,
    Func<IRangeRenderer> newRenderer,
    Func<RowWork> newRowWork,
    TimeProvider clock,
    ILogger<RendererGrain> log
) : Grain, IRendererGrain
{
    /// <summary>After this long without work, the memory of compiled stories is given back.</summary>
    private static readonly TimeSpan KeepRendererFor = TimeSpan.FromSeconds(10);

    /// <summary>Long enough for stalled work that heeds its token to end its ffmpeg.</summary>
    private static readonly TimeSpan WaitForStalled = TimeSpan.FromSeconds(2);

    private readonly GrainRetries _retries = GrainRetries.UntilAnswered(clock);
    private WorkerId _id;
    private Task? _work;
    private IRangeRenderer? _renderer;

    public Task StartAsync()
    {
        if (_work is null)
        {
            _id = new WorkerId(options.NodeName, (int)this.GetPrimaryKeyLong());
            _work = WorkUntilDrainedAsync();
            node.Track(_work);
        }

        return Task.CompletedTask;
    }

    private async Task WorkUntilDrainedAsync()
    {
        try
        {
            var idleSince = clock.GetTimestamp();
            while (!node.Draining.IsCancellationRequested)
            {
                var versions = await options.CurrentVersionsAsync();
                var lease = await _retries.CallAsync(
                    () => grains.Dispatcher().TakeAsync(_id, versions),
                    node.Aborted
                );
                if (lease is not null)
                {
                    await (
                        lease is RowLease row ? newRowWork().RunAsync(_id, row) : WorkOnAsync((Lease)lease)
                    );
                    idleSince = clock.GetTimestamp();
                }
                else if (clock.GetElapsedTime(idleSince) > KeepRendererFor)
                {
                    await ReleaseRendererAsync();
                }
            }
        }
        catch (OperationCanceledException) when (node.Aborted.IsCancellationRequested)
        {
            // The node is leaving. A lease that it could not give back will lapse.
        }
        finally
        {
            await ReleaseRendererAsync();
        }
    }

    private async Task WorkOnAsync(Lease lease)
    {
        var coordinator = grains.Coordinator(lease.JobId);
        var progress = new RangeProgress(clock);
        var renderer = _renderer ?? newRenderer();
        _renderer = renderer;

        using var unwanted = CancellationTokenSource.CreateLinkedTokenSource(node.Aborted);
        var stop = unwanted.Token;
        var rendering = Task.Run(() => RenderAsync(renderer, lease, progress, stop));
        await RenewWhileMovingAsync(lease, rendering, progress, unwanted);
        if (!rendering.IsCompleted)
        {
            await unwanted.CancelAsync();
            await AbandonRendererAsync(renderer, rendering);
            var stall =
                $"The work made no progress for {options.StallLimit.TotalSeconds:0} s, and was stopped.";
            await FailAsync(lease, progress, new TimeoutException(stall));
        }
        else if (rendering.IsCompletedSuccessfully)
        {
            var cached = await rendering;
            await _retries.CallAsync(
                () => coordinator.CompleteAsync(_id, lease.Job.Run, lease.Index, cached),
                node.Aborted
            );
        }
        else if (stop.IsCancellationRequested)
        {
            rendering.Ignore();
            await coordinator
                .ReturnAsync(_id, lease.Job.Run, lease.Index, fault: null)
                .BestEffortAsync(clock);
        }
        else
        {
            // Work that was cancelled, but not by us, has met a time-out of its own, such as a store's.
            var error = rendering.Exception?.InnerException ?? new TimeoutException("The work timed out.");
            await FailAsync(lease, progress, error);
        }
    }

    /// <summary>
    /// Returns when the rendering has ended or stalled. A coordinator that does not answer is no reason to
    /// stop: the next one will want the range as much.
    /// </summary>
    private async Task RenewWhileMovingAsync(
        Lease lease,
        Task rendering,
        RangeProgress progress,
        CancellationTokenSource unwanted
    )
    {
        var coordinator = grains.Coordinator(lease.JobId);
        await rendering.WaitAtMostAsync(Lease.RenewEvery, clock);
        while (!rendering.IsCompleted && progress.StillFor < options.StallLimit)
        {
            var renewal = coordinator.RenewAsync(_id, lease.Job.Run, lease.Index, progress.FramesPainted);
            await Task.WhenAny(renewal, rendering).WaitAtMostAsync(2 * Lease.RenewEvery, clock);
            renewal.Ignore();
            if (renewal.IsCompletedSuccessfully && !await renewal)
            {
                await unwanted.CancelAsync();
            }

            await rendering.WaitAtMostAsync(Lease.RenewEvery, clock);
        }
    }

    private async Task FailAsync(Lease lease, RangeProgress progress, Exception error)
    {
        LogFailed(error, lease.JobId, lease.Range);
        var place = progress.FrameInHand is { } frame ? $"frame {frame}" : lease.Range.ToString();
        var fault = Fault.From(error, place);
        var coordinator = grains.Coordinator(lease.JobId);
        await _retries.CallAsync(
            () => coordinator.ReturnAsync(_id, lease.Job.Run, lease.Index, fault),
            node.Aborted
        );
        if (!fault.IsInStory)
        {
            await grains.Dispatcher().ReportFaultAsync(_id.Node).BestEffortAsync(clock);
        }
    }

    private async Task ReleaseRendererAsync()
    {
        if (_renderer is { } renderer)
        {
            _renderer = null;
            await renderer.DisposeAsync();
        }
    }

    /// <summary>
    /// Stalled work may never end, so it keeps its renderer until it does, and the next range gets a new one.
    /// </summary>
    private Task AbandonRendererAsync(IRangeRenderer renderer, Task rendering)
    {
        _renderer = null;
        return DisposeAfterwardsAsync().WaitAtMostAsync(WaitForStalled, clock);

        async Task DisposeAfterwardsAsync()
        {
            await rendering.EndedAsync();
            await renderer.DisposeAsync();
        }
    }

    /// <summary>Runs off the grain's scheduler, so it touches nothing of the grain that changes.</summary>
    private async Task<int> RenderAsync(
        IRangeRenderer renderer,
        Lease lease,
        RangeProgress progress,
        CancellationToken cancellation
    )
    {
        using var span = FarmTelemetry.StartSpan($"render {lease.Range}", lease.JobId, lease.Job);
        span?.SetTag("framefarm.worker", _id.ToString());
        var startedAt = clock.GetTimestamp();
        try
        {
            var cached = await renderer.RenderAsync(lease, progress, cancellation);
            var seconds = clock.GetElapsedTime(startedAt).TotalSeconds;
            FarmTelemetry.Frames.Add(progress.FramesPainted);
            FarmTelemetry.CacheHits.Add(lease.Range.Count - progress.FramesPainted);
            FarmTelemetry.RangeTime.Record(seconds);
            LogRendered(lease.JobId, lease.Range, seconds, progress.FramesPainted);
            return cached;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            span?.SetStatus(ActivityStatusCode.Error, error.Message);
            throw;
        }
    }

    [LoggerMessage(
        LogLevel.Information,
        "Job {JobId}: rendered {Range} in {Seconds:F2} s, painting {Painted}"
    )]
    private partial void LogRendered(string jobId, FrameRange range, double seconds, int painted);

    [LoggerMessage(LogLevel.Warning, "Job {JobId}: {Range} failed")]
    private partial void LogFailed(Exception error, string jobId, FrameRange range);
}
