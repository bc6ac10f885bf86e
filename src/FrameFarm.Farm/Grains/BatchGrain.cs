using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Templates;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// Keeps a <see cref="RunningBatch"/> durable, and stands between its jobs and the dispatcher.
/// </summary>
[Reentrant]
internal sealed partial class BatchGrain(
    BatchTable batches,
    JobTable jobs,
    FarmWatch watch,
    TimeProvider clock,
    ILogger<BatchGrain> log
) : Grain, IBatchGrain
{
    /// <summary>
    /// How each row that is being rendered stood when it was last heard from, less the leases since.
    /// </summary>
    private readonly SortedDictionary<int, Standing> _open = [];

    private SharedWrites _writes = null!;
    private TwinCheck _twin = null!;
    private RunningBatch? _batch;
    private (BatchRecord Record, int Version) _stored;
    private int _workerCount;
    private Task _notifying = Task.CompletedTask;

    private string Id => this.GetPrimaryKeyString();

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        _writes = new SharedWrites(WriteAsync, DeactivateOnIdle);
        _twin = new TwinCheck(HasEndedElsewhereAsync, DeactivateOnIdle, clock);
        return LoadAsync();
    }

    public async Task<BatchStatus?> GetStatusAsync(bool listsFailedRows)
    {
        if (await FindAsync() is not { } batch)
        {
            return null;
        }

        _twin.StartIfDue();

        // Whoever is told of these counts may look for their rows in the list next.
        batch.FollowRows();
        var status = batch.StatusIn(watch.View);
        await _writes.SaveAsync();
        return listsFailedRows && status.Failed > 0
            ? status with
            {
                FailedRows = await ListFailedAsync(),
            }
            : status;
    }

    public Task<JobStatus?> DescribeAsync(JobListing row) =>
        Task.FromResult(_batch?.Describe(row, watch.View));

    public async Task<BatchStatus?> CancelAsync(int? row)
    {
        var rendering = (await FindAsync())?.Rows.Cancel(row) ?? [];
        await _writes.SaveAsync();
        await Task.WhenAll(rendering.Select(number => CoordinatorOf(number).CancelAsync()));
        return await GetStatusAsync(listsFailedRows: true);
    }

    public async Task<BatchStatus?> RetryAsync(int? row)
    {
        if (await FindAsync() is not { } batch)
        {
            return null;
        }

        batch.Rows.Retry(row);
        var status = await GetStatusAsync(listsFailedRows: true);
        await GrainFactory
            .Dispatcher()
            .OpenAsync(new OpenBatch(Id, batch.Order.Request.Settings.Priority, batch.Order.Team));
        return status;
    }

    public async Task<int> CountRowsToRetryAsync() =>
        (await FindAsync())?.Rows.ListToRetry(only: null).Count ?? 0;

    public async Task<Standing?> WakeAsync(FarmView farm)
    {
        if (await FindAsync() is not { } batch)
        {
            return null;
        }

        batch.Rows.ExpireLeases();
        await Task.WhenAll(batch.Rows.Rendering.ToList().Select(row => WakeRowAsync(batch, row, farm)));
        await _writes.SaveAsync();
        if (batch.Record.NotifyAt <= clock.GetUtcNow() && _notifying.IsCompleted)
        {
            // A receiver may be slow, and the dispatcher is waiting.
            _notifying = NotifyAsync(batch);
            _notifying.Ignore();
        }

        return batch.Record.IsOpen ? StandingOf(batch) : null;
    }

    public async Task<Assignment> LeaseAsync(Applicant applicant)
    {
        if (_batch is not { } batch)
        {
            return new NoLease(Mismatch.Nobody);
        }

        var (worker, kind, farm) = applicant;
        _workerCount = farm.Workers;
        var mismatch = Mismatch.Nobody;
        foreach (var row in _open.Where(open => open.Value.Room > 0).Select(open => open.Key).ToList())
        {
            var answer = await CoordinatorOf(row).LeaseAsync(applicant);
            if (
                _open.TryGetValue(row, out var standing)
                && answer is Lease or NoLease { Why: Mismatch.Nobody }
            )
            {
                _open[row] = standing with { Room = answer is Lease ? Math.Max(0, standing.Room - 1) : 0 };
            }

            if (answer is not NoLease refusal)
            {
                return answer;
            }

            mismatch = refusal.Why > mismatch ? refusal.Why : mismatch;
        }

        var hasBrowser = kind.Versions.Browser is not null;
        if (
            !batch.CanPrepare(kind.Versions)
            || batch.Rows.Take(worker, farm.Workers, hasBrowser) is not var (next, isAlone)
        )
        {
            var hasRowsForOthers = mismatch == Mismatch.Nobody && batch.Rows.CountRoom(farm.Workers) > 0;
            return new NoLease(hasRowsForOthers ? Mismatch.OtherKinds : mismatch);
        }

        await _writes.SaveAsync();
        var (name, vars) = await batches.ReadRowAsync(next.Key);
        return new RowLease(new BatchRow(Id, next.Number), batch.Order, name, vars) { IsAlone = isAlone };
    }

    public async Task<bool> BeginAloneAsync(WorkerId worker, int row)
    {
        var isWanted = _batch?.Rows.BeginAlone(worker, row) ?? false;
        await _writes.SaveAsync();
        return isWanted;
    }

    public Task<bool> RenewAsync(WorkerId worker, int row) =>
        Task.FromResult(_batch?.Rows.Renew(worker, row) ?? false);

    public async Task ReturnAsync(WorkerId worker, int row, RowOutcome outcome)
    {
        if (_batch is not { } batch || !batch.Rows.Renew(worker, row))
        {
            return;
        }

        batch.Rows.Charge(new Usage(Frames: 0, outcome.Seconds));
        if (outcome.Job is { } job)
        {
            await StartAsync(batch, worker, row, job);
        }
        else if (outcome.Fault is { } fault)
        {
            batch.Rows.Fail(worker, row, fault);
        }
        else
        {
            batch.Rows.Release(worker, row, outcome.NeedsBrowser);
        }

        await CommitAsync();
    }

    public Task NoteAsync(JobListing job)
    {
        if (job.FinishedAt is null)
        {
            return Task.CompletedTask;
        }

        _batch?.Rows.End(job.Row!.Number, job.State, job.Fault, job.Usage);
        return CommitAsync();
    }

    public Task OfferAsync(string id, Standing standing)
    {
        foreach (var row in _open.Keys.Where(row => JobIds.OfRow(Id, row) == id).ToList())
        {
            _open[row] = standing;
        }

        Offer();
        return Task.CompletedTask;
    }

    public async Task<bool> RetireAsync()
    {
        if (_batch is { Record.IsOpen: true } or { Rows.IsActive: true })
        {
            return false;
        }

        if (_batch is { } batch)
        {
            _batch = null;
            await batches.SaveAsync(
                Id,
                batch.Order,
                _stored.Version,
                batch.Record with
                {
                    IsRetired = true,
                },
                batch.Rows.TakeChanges()
            );
        }

        DeactivateOnIdle();
        return true;
    }

    private ICoordinatorGrain CoordinatorOf(int row) => GrainFactory.Coordinator(JobIds.OfRow(Id, row));

    /// <summary>It may have been asked for before it was stored.</summary>
    private async Task<RunningBatch?> FindAsync()
    {
        if (_batch is null)
        {
            await LoadAsync();
        }

        return _batch;
    }

    private async Task LoadAsync()
    {
        if (await batches.LoadAsync(Id) is { } stored && _batch is null)
        {
            _stored = (stored.Record, stored.Version);
            _batch = new RunningBatch(
                Id,
                stored.Order,
                stored.Record,
                new BatchRows(stored.Rows, clock),
                clock
            );
        }
    }

    private async Task WriteAsync()
    {
        if (_batch is not { } batch)
        {
            return;
        }

        batch.FollowRows();
        var (record, rows) = (batch.Record, batch.Rows.TakeChanges());
        if (rows.Rows.Count == 0 && record == _stored.Record)
        {
            return;
        }

        await batches.SaveAsync(Id, batch.Order, _stored.Version, record, rows);
        if (record.FinishedAt is not null && _stored.Record.FinishedAt is null && !batch.IsLone)
        {
            var state = batch.StatusIn(watch.View).State;
            LogEnded(Id, state);
        }

        _stored = (record, _stored.Version + 1);
    }

    private async Task<bool> HasEndedElsewhereAsync() =>
        _batch is { Record.FinishedAt: null } batch
        && await batches.FindEndedVersionAsync(Id) > _stored.Version
        && batch.Record.FinishedAt is null;

    /// <summary>A row that starts has ranges to give, and one that ends makes room for the next.</summary>
    private Task CommitAsync()
    {
        Offer();
        return _writes.SaveAsync();
    }

    private void Offer()
    {
        if (_batch is { } batch)
        {
            GrainFactory.Dispatcher().OfferAsync(Id, StandingOf(batch)).Ignore();
        }
    }

    private Standing StandingOf(RunningBatch batch)
    {
        foreach (var ended in _open.Keys.Except(batch.Rows.Rendering).ToList())
        {
            _open.Remove(ended);
        }

        return batch.StandingWith(_open.Values, _workerCount);
    }

    private async Task WakeRowAsync(RunningBatch batch, int row, FarmView farm)
    {
        if (await CoordinatorOf(row).WakeAsync(farm) is { } standing)
        {
            _open[row] = standing;
        }
        else
        {
            batch.Rows.Restart(row);
        }
    }

    private async Task StartAsync(RunningBatch batch, WorkerId worker, int row, JobSpec spec)
    {
        var job = await CoordinatorOf(row).StartAsync(spec, batch.Order.TakenAt);
        if (batch.Rows.Holds(worker, row))
        {
            batch.Rows.Start(row);
            _open[row] = new Standing(1, job.Ranges, job.Ranges);
            if (job.FinishedAt is not null)
            {
                batch.Rows.End(row, job.State, job.Fault, job.Usage);
            }
        }
        else if (batch.Rows[row].State is JobState.Cancelled or JobState.Failed)
        {
            await CoordinatorOf(row).CancelAsync();
        }
    }

    private async Task<FailedRow[]> ListFailedAsync()
    {
        var page = await jobs.ListRowsAsync(Id, JobState.Failed, after: null, BatchStatus.MostFailedRows);
        return Array.ConvertAll(page.Jobs, job => new FailedRow(
            job.Row!.Number,
            job.Id,
            job.Fault!.Message,
            job.Fault.IsInStory
        ));
    }

    /// <summary>If it throws, the next waking tries again.</summary>
    private async Task NotifyAsync(RunningBatch batch)
    {
        var ending = batch.Record;
        var notifier = GrainFactory.GetGrain<INotifierGrain>(Id);
        var isTaken = batch.IsLone
            ? await notifier.TryNotifyAsync(batch.Webhook!, await FindLoneJobAsync(batch))
            : await notifier.TryNotifyAsync(batch.Webhook!, (await GetStatusAsync(listsFailedRows: true))!);

        // A retry may have opened the batch again meanwhile.
        if (batch.Record == ending)
        {
            batch.NoteDelivery(isTaken);
            await _writes.SaveAsync();
        }
    }

    private async Task<JobStatus> FindLoneJobAsync(RunningBatch batch) =>
        await jobs.FindAsync(Id) is { IsPrepared: false } row
            ? batch.Describe(row, watch.View)
            : (await CoordinatorOf(BatchRow.Lone).GetStatusAsync())!;

    [LoggerMessage(LogLevel.Information, "Batch {BatchId}: {State}")]
    private partial void LogEnded(string batchId, JobState state);
}
