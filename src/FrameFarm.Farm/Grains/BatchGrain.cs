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
    TimeProvider clock,
    ILogger<BatchGrain> log
) : Grain, IBatchGrain
{
    /// <summary>
    /// The rows that had no range for a kind of worker when they were last asked. Without this, each lease
    /// would ask every open row.
    /// </summary>
    private readonly HashSet<(int Row, Versions Worker)> _spent = [];

    private SharedWrites _writes = null!;
    private RunningBatch? _batch;
    private (BatchRecord Record, int Version) _stored;
    private bool _hasTurnedAway;
    private Task _notifying = Task.CompletedTask;

    private string Id => this.GetPrimaryKeyString();

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        _writes = new SharedWrites(WriteAsync, DeactivateOnIdle);
        return LoadAsync();
    }

    public async Task<BatchStatus?> GetStatusAsync(bool listsFailedRows)
    {
        if (await FindAsync() is not { } batch)
        {
            return null;
        }

        // Whoever is told of these counts may look for their rows in the list next.
        batch.FollowRows();
        var status = batch.Status;
        await _writes.SaveAsync();
        return listsFailedRows && status.Failed > 0
            ? status with
            {
                FailedRows = await ListFailedAsync(),
            }
            : status;
    }

    public Task<JobStatus?> DescribeAsync(JobListing row) => Task.FromResult(_batch?.Describe(row));

    public async Task<BatchStatus?> CancelAsync(int? row)
    {
        var rendering = (await FindAsync())?.Rows.Cancel(row) ?? [];
        await _writes.SaveAsync();
        await Task.WhenAll(rendering.Select(number => CoordinatorOf(number).CancelAsync()));
        return await GetStatusAsync(listsFailedRows: true);
    }

    public async Task<BatchStatus?> RetryAsync(int? row)
    {
        (await FindAsync())?.Rows.Retry(row);
        var status = await GetStatusAsync(listsFailedRows: true);
        Offer();
        return status;
    }

    public async Task<QueueStatus?> WakeAsync(Versions[] available)
    {
        if (await FindAsync() is not { } batch)
        {
            return null;
        }

        _spent.Clear();
        batch.NoteShortage(available);
        batch.Rows.ExpireLeases();
        var rangesLeft = await Task.WhenAll(batch.Rows.Rendering.ToList().Select(WakeRowAsync));
        await _writes.SaveAsync();
        if (batch.Record.NotifyAt <= clock.GetUtcNow() && _notifying.IsCompleted)
        {
            // A receiver may be slow, and the dispatcher is waiting.
            _notifying = NotifyAsync(batch);
            _notifying.Ignore();
        }

        var unprepared = batch.Rows.UnpreparedCount;
        return batch.Record.IsOpen
            ? new QueueStatus(unprepared + rangesLeft.Length, unprepared + rangesLeft.Sum())
            : null;

        async Task<long> WakeRowAsync(int row)
        {
            var left = await CoordinatorOf(row).WakeAsync(available);
            if (left is null)
            {
                batch.Rows.Restart(row);
            }

            return left ?? 0;
        }
    }

    public async Task<Assignment?> LeaseAsync(WorkerId worker, Versions versions, FarmSize farm)
    {
        if (_batch is not { } batch)
        {
            return null;
        }

        foreach (var row in batch.Rows.Rendering.ToList().Where(row => !_spent.Contains((row, versions))))
        {
            if (await CoordinatorOf(row).LeaseAsync(worker, versions, farm.Nodes, farm.Browsers) is { } range)
            {
                return range;
            }

            _spent.Add((row, versions));
        }

        if (!batch.CanPrepare(versions) || batch.Rows.Take(worker, farm.Workers) is not { } next)
        {
            _hasTurnedAway = true;
            return null;
        }

        await _writes.SaveAsync();
        var (name, vars) = await batches.ReadRowAsync(next.Key);
        return new RowLease(new BatchRow(Id, next.Number), batch.Order, name, vars);
    }

    public Task<bool> RenewAsync(WorkerId worker, int row) =>
        Task.FromResult(_batch?.Rows.Renew(worker, row) ?? false);

    public async Task ReturnAsync(WorkerId worker, int row, RowOutcome outcome)
    {
        if (_batch is not { } batch || !batch.Rows.Renew(worker, row))
        {
            return;
        }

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
            batch.NeedsBrowser |= outcome.NeedsBrowser;
            batch.Rows.Release(worker, row);
        }

        await CommitAsync();
    }

    public Task NoteAsync(JobListing job)
    {
        if (job.FinishedAt is null)
        {
            return Task.CompletedTask;
        }

        _batch?.Rows.End(job.Row!.Number, job.State, job.Fault);
        return CommitAsync();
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
        if (rows.Count == 0 && record == _stored.Record)
        {
            return;
        }

        await batches.SaveAsync(Id, _stored.Version, record, rows);
        if (record.FinishedAt is not null && _stored.Record.FinishedAt is null && !batch.IsLone)
        {
            LogEnded(Id, batch.Rows.State);
        }

        _stored = (record, _stored.Version + 1);
    }

    /// <summary>A row that starts has ranges to give, and one that ends makes room for the next.</summary>
    private Task CommitAsync()
    {
        if (_hasTurnedAway)
        {
            Offer();
        }

        return _writes.SaveAsync();
    }

    private void Offer()
    {
        _hasTurnedAway = false;
        if (_batch is { Rows.IsActive: true } batch)
        {
            GrainFactory.Dispatcher().OfferBatchAsync(Id, batch.Order.Request.Settings.Priority).Ignore();
        }
    }

    private async Task StartAsync(RunningBatch batch, WorkerId worker, int row, JobSpec spec)
    {
        var job = await CoordinatorOf(row).StartAsync(spec, batch.Order.TakenAt);
        if (batch.Rows.Holds(worker, row))
        {
            batch.Rows.Start(row);
            _spent.RemoveWhere(spent => spent.Row == row);
            if (job.FinishedAt is not null)
            {
                batch.Rows.End(row, job.State, job.Fault);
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
            ? batch.Describe(row)
            : (await CoordinatorOf(BatchRow.Lone).GetStatusAsync())!;

    [LoggerMessage(LogLevel.Information, "Batch {BatchId}: {State}")]
    private partial void LogEnded(string batchId, JobState state);
}
