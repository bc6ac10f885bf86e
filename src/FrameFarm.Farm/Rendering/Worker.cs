using System.Diagnostics;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Planning;
using FrameFarm.Farm.Scheduling;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Farm.Rendering;

/// <summary>Takes a range, renders it while renewing its lease, reports it, and takes the next.</summary>
internal sealed partial class Worker(
    WorkerId id,
    Versions versions,
    TimeSpan stallLimit,
    IGrainFactory grains,
    Func<IRangeRenderer> newRenderer,
    ILogger log
)
{
    /// <summary>After this long without work, the memory of compiled stories is given back.</summary>
    private static readonly TimeSpan KeepRendererFor = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan WaitForStalled = TimeSpan.FromSeconds(2);

    private IRangeRenderer? _renderer;

    /// <param name="drain">No more ranges are taken.</param>
    /// <param name="abort">The range in hand is given back too.</param>
    public async Task RunAsync(CancellationToken drain, CancellationToken abort)
    {
        var idle = Stopwatch.StartNew();
        try
        {
            while (!drain.IsCancellationRequested)
            {
                if (
                    await Patiently.CallAsync(() => grains.Dispatcher().TakeAsync(id, versions), abort) is
                    { } lease
                )
                {
                    await WorkAsync(lease, abort);
                    idle.Restart();
                }
                else if (idle.Elapsed > KeepRendererFor)
                {
                    _renderer?.Dispose();
                    _renderer = null;
                }
            }
        }
        catch (OperationCanceledException) when (abort.IsCancellationRequested) { }
        finally
        {
            _renderer?.Dispose();
        }
    }

    private async Task WorkAsync(Lease lease, CancellationToken abort)
    {
        var coordinator = grains.Coordinator(lease.JobId);
        var run = lease.Job.Run;
        var progress = new RangeProgress();
        using var unwanted = CancellationTokenSource.CreateLinkedTokenSource(abort);
        var rendering = RenderAsync(_renderer ??= newRenderer(), lease, progress, unwanted.Token);
        await RenewWhileMovingAsync(
            rendering,
            progress,
            () => coordinator.RenewAsync(id, run, lease.Index, progress.FramesPainted),
            unwanted
        );
        if (!rendering.IsCompleted)
        {
            var stall = new TimeoutException(
                $"The work made no progress for {stallLimit.TotalSeconds:0} s, and was stopped."
            );
            await unwanted.CancelAsync();
            await AbandonAsync(rendering);
            await FailAsync(lease, progress, stall, abort);
        }
        else if (rendering.IsCompletedSuccessfully)
        {
            await Patiently.CallAsync(
                () => coordinator.CompleteAsync(id, run, lease.Index, rendering.Result),
                abort
            );
        }
        else if (unwanted.IsCancellationRequested)
        {
            _ = rendering.Exception;
            await Patiently.TryAsync(() => coordinator.ReturnAsync(id, run, lease.Index, null));
        }
        else
        {
            await FailAsync(
                lease,
                progress,
                rendering.Exception?.InnerException ?? new TimeoutException("The work timed out."),
                abort
            );
        }
    }

    private async Task FailAsync(
        Lease lease,
        RangeProgress progress,
        Exception error,
        CancellationToken abort
    )
    {
        var fault = Fault.From(
            error,
            progress.Painting is { } frame ? $"frame {frame}" : lease.Range.ToString()
        );
        LogFailed(error, lease.JobId, lease.Range);
        await Patiently.CallAsync(
            () => grains.Coordinator(lease.JobId).ReturnAsync(id, lease.Job.Run, lease.Index, fault),
            abort
        );
        if (!fault.IsInStory)
        {
            await Patiently.TryAsync(() => grains.Dispatcher().ReportFaultAsync(id.Node));
        }
    }

    /// <summary>
    /// Stalled work may never end, so it keeps its renderer until it does, and the next range gets a new one.
    /// </summary>
    private Task AbandonAsync(Task rendering)
    {
        var renderer = _renderer!;
        _renderer = null;
        rendering.Ignore();
        var disposal = rendering.ContinueWith(_ => renderer.Dispose(), TaskScheduler.Default);
        return Signal.WaitAsync(disposal, WaitForStalled, TimeProvider.System);
    }

    private async Task<int> RenderAsync(
        IRangeRenderer renderer,
        Lease lease,
        RangeProgress progress,
        CancellationToken cancellation
    )
    {
        using var span = FarmTelemetry.StartSpan($"render {lease.Range}", lease.JobId, lease.Job);
        span?.SetTag("framefarm.worker", id.ToString());
        var started = Stopwatch.GetTimestamp();
        try
        {
            var cached = await renderer.RenderAsync(lease, progress, cancellation);
            var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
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

    /// <summary>
    /// A coordinator that does not answer is no reason to stop: the next one will want the range as much.
    /// </summary>
    private async Task RenewWhileMovingAsync(
        Task rendering,
        RangeProgress progress,
        Func<Task<bool>> renew,
        CancellationTokenSource unwanted
    )
    {
        await Signal.WaitAsync(rendering, Lease.RenewEvery, TimeProvider.System);
        while (!rendering.IsCompleted && progress.StillFor < stallLimit)
        {
            var renewal = renew();
            await Signal.WaitAsync(
                Task.WhenAny(renewal, rendering),
                2 * Lease.RenewEvery,
                TimeProvider.System
            );
            renewal.Ignore();
            if (renewal is { IsCompletedSuccessfully: true, Result: false })
            {
                await unwanted.CancelAsync();
            }

            await Signal.WaitAsync(rendering, Lease.RenewEvery, TimeProvider.System);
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
