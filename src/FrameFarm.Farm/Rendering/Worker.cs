using System.Diagnostics;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Planning;
using FrameFarm.Farm.Scheduling;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Farm.Rendering;

/// <summary>Takes a range, renders it while renewing its lease, reports it, and takes the next.</summary>
internal sealed partial class Worker(WorkerId id, Versions versions, IGrainFactory grains, Func<IRangeRenderer> newRenderer, ILogger log)
{
    /// <summary>After this long without work, the memory of compiled stories is given back.</summary>
    private static readonly TimeSpan KeepRendererFor = TimeSpan.FromSeconds(10);

    /// <param name="drain">No more ranges are taken.</param>
    /// <param name="abort">The range in hand is given back too.</param>
    public async Task RunAsync(CancellationToken drain, CancellationToken abort)
    {
        IRangeRenderer? renderer = null;
        var idle = Stopwatch.StartNew();
        try
        {
            while (!drain.IsCancellationRequested)
            {
                if (await Patiently.CallAsync(() => grains.Dispatcher().TakeAsync(id, versions), abort) is { } lease)
                {
                    await WorkAsync(renderer ??= newRenderer(), lease, abort);
                    idle.Restart();
                }
                else if (idle.Elapsed > KeepRendererFor)
                {
                    renderer?.Dispose();
                    renderer = null;
                }
            }
        }
        catch (OperationCanceledException) when (abort.IsCancellationRequested)
        {
        }
        finally
        {
            renderer?.Dispose();
        }
    }

    private async Task WorkAsync(IRangeRenderer renderer, Lease lease, CancellationToken abort)
    {
        var coordinator = grains.Coordinator(lease.JobId);
        var progress = new RangeProgress();
        using var unwanted = CancellationTokenSource.CreateLinkedTokenSource(abort);
        var rendering = RenderAsync(renderer, lease, progress, unwanted.Token);
        await RenewUntilDoneAsync(rendering, () => coordinator.RenewAsync(id, lease.Index, progress.FramesPainted), unwanted);
        if (rendering.IsCompletedSuccessfully)
        {
            await Patiently.CallAsync(() => coordinator.CompleteAsync(id, lease.Index, rendering.Result), abort);
        }
        else if (unwanted.IsCancellationRequested)
        {
            _ = rendering.Exception;
            await Patiently.TryAsync(() => coordinator.ReturnAsync(id, lease.Index, null));
        }
        else
        {
            var error = rendering.Exception?.InnerException ?? new TimeoutException("The work timed out.");
            var fault = Fault.From(error, progress.Painting is { } frame ? $"frame {frame}" : lease.Range.ToString());
            LogFailed(error, lease.JobId, lease.Range);
            await Patiently.CallAsync(() => coordinator.ReturnAsync(id, lease.Index, fault), abort);
            if (!fault.IsInStory)
            {
                await Patiently.TryAsync(() => grains.Dispatcher().ReportFaultAsync(id.Node));
            }
        }
    }

    private async Task<int> RenderAsync(IRangeRenderer renderer, Lease lease, RangeProgress progress, CancellationToken cancellation)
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

    /// <summary>A coordinator that does not answer is no reason to stop: the next one will want the range as much.</summary>
    private static async Task RenewUntilDoneAsync(Task rendering, Func<Task<bool>> renew, CancellationTokenSource unwanted)
    {
        await Signal.WaitAsync(rendering, Lease.RenewEvery, TimeProvider.System);
        while (!rendering.IsCompleted)
        {
            var renewal = renew();
            await Signal.WaitAsync(Task.WhenAny(renewal, rendering), 2 * Lease.RenewEvery, TimeProvider.System);
            renewal.Ignore();
            if (renewal is { IsCompletedSuccessfully: true, Result: false })
            {
                await unwanted.CancelAsync();
            }

            await Signal.WaitAsync(rendering, Lease.RenewEvery, TimeProvider.System);
        }
    }

    [LoggerMessage(LogLevel.Information, "Job {JobId}: rendered {Range} in {Seconds:F2} s, painting {Painted}")]
    private partial void LogRendered(string jobId, FrameRange range, double seconds, int painted);

    [LoggerMessage(LogLevel.Warning, "Job {JobId}: {Range} failed")]
    private partial void LogFailed(Exception error, string jobId, FrameRange range);
}
