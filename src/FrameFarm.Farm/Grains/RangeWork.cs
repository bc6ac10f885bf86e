using System.Diagnostics;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Rendering;
using FrameFarm.Farm.Scheduling;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// One worker's turns with ranges: it renews each lease while the range is rendered, and reports.
/// </summary>
internal sealed partial class RangeWork(
    WorkerId worker,
    FarmOptions options,
    NodeLifetime node,
    Turns turns,
    WorkFloor floor,
    StoreOutages outages,
    IGrainFactory grains,
    Func<IRangeRenderer> newRenderer,
    TimeProvider clock,
    ILogger<RangeWork> log
)
{
    /// <summary>Long enough for stalled work that heeds its token to end its ffmpeg.</summary>
    private static readonly TimeSpan WaitForStalled = TimeSpan.FromSeconds(2);

    private readonly GrainRetries _retries = GrainRetries.UntilAnswered(clock);

    public async Task RunAsync(Lease lease, FarmSize farm)
    {
        var coordinator = grains.Coordinator(lease.JobId);
        var (run, index) = (lease.Job.Run, lease.Index);
        RangeProgress? progress = null;
        WorkFloor.Turn? begun = null;
        using var holding = new Holding(RenewAsync, farm.RenewEvery, clock, node.Aborted);
        using var turn = await turns.TakeAsync(
            holding,
            lease.Job.LeastMemory,
            lease.IsAlone ? BeginAloneAsync : null
        );
        if (turn is null)
        {
            await GiveBackAsync(lease, seconds: 0);
            return;
        }

        begun = turn;
        progress = new RangeProgress(clock);
        var renderer = floor.Renderers.Take(worker.Slot) ?? newRenderer();
        var stop = holding.Stop;
        var rendering = Task.Run(() => RenderAsync(renderer, lease, progress, stop));
        await holding.KeepAsync(rendering, isGivenUp: () => progress.StillFor >= options.StallLimit);
        if (!rendering.IsCompleted)
        {
            await holding.CancelAsync();
            await AbandonRendererAsync(renderer, rendering);
            var stall =
                $"The work made no progress for {options.StallLimit.TotalSeconds:0} s, and was stopped.";
            await FailAsync(lease, progress, new TimeoutException(stall), turn.End());
            return;
        }

        await PutAwayAsync(renderer, lease);
        if (rendering.IsCompletedSuccessfully)
        {
            var (cached, seconds) = (await rendering, turn.End());
            await _retries.CallAsync(
                () => coordinator.CompleteAsync(worker, run, index, cached, seconds),
                node.Aborted
            );
        }
        else if (stop.IsCancellationRequested)
        {
            rendering.Ignore();
            await GiveBackAsync(lease, turn.End());
        }
        else
        {
            // Work that was cancelled, but not by us, has met a time-out of its own.
            var error = rendering.Exception?.InnerException ?? new TimeoutException("The work timed out.");
            await FailAsync(lease, progress, error, turn.End());
        }

        Task<bool> RenewAsync() =>
            coordinator.RenewAsync(
                worker,
                run,
                index,
                progress?.FramesPainted ?? 0,
                begun?.CountSeconds() ?? 0
            );

        Task<bool> BeginAloneAsync() => coordinator.BeginAloneAsync(worker, run, index);
    }

    public ValueTask ReleaseRendererAsync() => floor.Renderers.DropAsync(worker.Slot);

    /// <summary>
    /// A renderer holds its frames, so it is kept only if one such for each worker leaves room to spare.
    /// </summary>
    private async Task PutAwayAsync(IRangeRenderer renderer, Lease lease)
    {
        floor.Renderers.Keep(worker.Slot, renderer);
        if (lease.Job.LeastMemory * options.Workers > options.Memory / 2)
        {
            await floor.Renderers.DropAllAsync();
        }
    }

    private Task GiveBackAsync(Lease lease, double seconds) =>
        grains
            .Coordinator(lease.JobId)
            .ReturnAsync(worker, lease.Job.Run, lease.Index, fault: null, seconds)
            .BestEffortAsync(clock);

    private async Task FailAsync(Lease lease, RangeProgress progress, Exception error, double seconds)
    {
        Fault? fault = null;
        if (!await outages.ExplainAsync(error))
        {
            LogFailed(error, lease.JobId, lease.Range);
            fault = Fault.From(
                error,
                progress.FrameInHand is { } frame ? $"frame {frame}" : $"{lease.Range}"
            );
        }

        var coordinator = grains.Coordinator(lease.JobId);
        await _retries.CallAsync(
            () => coordinator.ReturnAsync(worker, lease.Job.Run, lease.Index, fault, seconds),
            node.Aborted
        );
        if (fault is { IsInStory: false })
        {
            await grains.Dispatcher().ReportFaultAsync(worker.Node).BestEffortAsync(clock);
        }
    }

    /// <summary>
    /// Stalled work may never end, so it keeps its renderer until it does, and the next range gets a new one.
    /// </summary>
    private Task AbandonRendererAsync(IRangeRenderer renderer, Task rendering)
    {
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
        span?.SetTag("framefarm.worker", worker.ToString());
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
