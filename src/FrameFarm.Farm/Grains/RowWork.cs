using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Preparing;
using FrameFarm.Farm.Scheduling;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Farm.Grains;

/// <summary>A worker's turn with a row: it renews the lease while the row is prepared, and reports.</summary>
internal sealed partial class RowWork(
    RowPreparer preparer,
    NodeLifetime node,
    Turns turns,
    StoreOutages outages,
    IGrainFactory grains,
    TimeProvider clock,
    ILogger<RowWork> log
)
{
    public async Task RunAsync(WorkerId worker, RowLease lease, FarmSize farm)
    {
        var batch = grains.Batch(lease.Row.Batch);
        var row = lease.Row.Number;
        using var holding = new Holding(
            () => batch.RenewAsync(worker, row),
            farm.RenewEvery,
            clock,
            node.Aborted
        );
        using var turn = await turns.TakeAsync(holding, bytes: 0, lease.IsAlone ? BeginAloneAsync : null);
        var outcome = turn is null ? null : await PrepareAsync(lease, holding);
        if (outcome is null)
        {
            await batch.ReturnAsync(worker, row, new RowOutcome()).BestEffortAsync(clock);
            return;
        }

        outcome = outcome with { Seconds = turn!.End() };
        if (outcome.Fault is { IsInStory: false } fault)
        {
            LogFailed(lease.Row.JobId, fault.Message);
            await grains.Dispatcher().ReportFaultAsync(worker.Node).BestEffortAsync(clock);
        }

        await GrainRetries
            .UntilAnswered(clock)
            .CallAsync(() => batch.ReturnAsync(worker, row, outcome), node.Aborted);

        Task<bool> BeginAloneAsync() => batch.BeginAloneAsync(worker, row);
    }

    /// <summary>Gives null if the work was stopped.</summary>
    private async Task<RowOutcome?> PrepareAsync(RowLease lease, Holding holding)
    {
        var stop = holding.Stop;
        var preparing = Task.Run(() => preparer.PrepareAsync(lease, stop));
        await holding.KeepAsync(preparing, isGivenUp: () => stop.IsCancellationRequested);
        if (preparing.IsCompletedSuccessfully)
        {
            return await preparing;
        }

        if (stop.IsCancellationRequested)
        {
            // It gets a moment to end its browser.
            await preparing.BestEffortAsync(clock);
            return null;
        }

        var error = preparing.Exception?.InnerException ?? new TimeoutException("The work timed out.");
        return await outages.ExplainAsync(error)
            ? new RowOutcome()
            : new RowOutcome(Fault: Fault.From(error, "filling in the story"));
    }

    [LoggerMessage(LogLevel.Warning, "Job {JobId}: {Reason}")]
    private partial void LogFailed(string jobId, string reason);
}
