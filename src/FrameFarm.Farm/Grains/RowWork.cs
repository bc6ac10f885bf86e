using FrameFarm.Farm.Preparing;
using FrameFarm.Farm.Scheduling;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Farm.Grains;

/// <summary>A worker's turn with a row: it renews the lease while the row is prepared, and reports.</summary>
internal sealed partial class RowWork(
    RowPreparer preparer,
    NodeLifetime node,
    IGrainFactory grains,
    TimeProvider clock,
    ILogger<RowWork> log
)
{
    public async Task RunAsync(WorkerId worker, RowLease lease)
    {
        var batch = grains.Batch(lease.Row.Batch);
        var row = lease.Row.Number;
        using var unwanted = CancellationTokenSource.CreateLinkedTokenSource(node.Aborted);
        var stop = unwanted.Token;
        var preparing = Task.Run(() => preparer.PrepareAsync(lease, stop));
        await preparing.WaitAtMostAsync(Lease.RenewEvery, clock);
        while (!preparing.IsCompleted && !stop.IsCancellationRequested)
        {
            var renewal = batch.RenewAsync(worker, row);
            await renewal.BestEffortAsync(clock);
            if (renewal.IsCompletedSuccessfully && !await renewal)
            {
                await unwanted.CancelAsync();
            }

            await preparing.WaitAtMostAsync(Lease.RenewEvery, clock);
        }

        if (!preparing.IsCompletedSuccessfully)
        {
            // It has been stopped, and gets a moment to end its browser.
            await preparing.BestEffortAsync(clock);
            await batch.ReturnAsync(worker, row, new RowOutcome()).BestEffortAsync(clock);
            return;
        }

        var outcome = await preparing;
        if (outcome.Fault is { IsInStory: false } fault)
        {
            LogFailed(lease.Row.JobId, fault.Message);
            await grains.Dispatcher().ReportFaultAsync(worker.Node).BestEffortAsync(clock);
        }

        await GrainRetries
            .UntilAnswered(clock)
            .CallAsync(() => batch.ReturnAsync(worker, row, outcome), node.Aborted);
    }

    [LoggerMessage(LogLevel.Warning, "Job {JobId}: {Reason}")]
    private partial void LogFailed(string jobId, string reason);
}
