using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using Orleans.Concurrency;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// The nodes' heartbeats keep this grain alive, and it does the same for the batches and coordinators. So no
/// reminders are needed.
/// </summary>
[Reentrant]
internal sealed class DispatcherGrain(
    [PersistentState("jobs")] IPersistentState<JobIndex> formerIndex,
    IQueueRecord record,
    TimeProvider clock
) : Grain, IDispatcherGrain
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    /// <summary>The news of a batch is lost if its silo dies just then, but the database has it.</summary>
    private static readonly TimeSpan LookForBatchesEvery = TimeSpan.FromSeconds(10);

    /// <summary>Of both jobs and batches.</summary>
    private readonly FairShares _shares = new();
    private readonly HashSet<string> _batches = [];
    private readonly NodeRoster _nodes = new(clock);
    private readonly Signal _work = new();
    private List<JobListing> _unsaved = [];
    private SharedWrites _writes = null!;

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        _writes = new SharedWrites(WriteAsync, DeactivateOnIdle);
        await formerIndex.MoveToAsync(record, GrainFactory);
        foreach (var job in await record.ListOpenJobsAsync())
        {
            _shares.Add(job.Id, job.Priority);
        }

        await LookForBatchesAsync();
        Repeat(WatchAsync, Tick);
        Repeat(LookForBatchesAsync, LookForBatchesEvery);

        void Repeat(Func<Task> step, TimeSpan period) =>
            this.RegisterGrainTimer(
                step,
                new GrainTimerCreationOptions(period, period) { Interleave = true }
            );
    }

    public Task NoteAsync(JobListing job)
    {
        if (!job.IsOpen)
        {
            _shares.Remove(job.Id);
        }
        else if (_shares.Add(job.Id, job.Priority) || job.State == JobState.Queued)
        {
            _work.Set();
        }

        _unsaved.Add(job);
        return _writes.SaveAsync();
    }

    public Task OfferBatchAsync(string id, int priority)
    {
        AddBatch(id, priority);
        _work.Set();
        return Task.CompletedTask;
    }

    public async Task<QueueStatus> GetQueueAsync()
    {
        var versions = _nodes.VersionsByWorkers();
        var parts = await Task.WhenAll(_shares.Jobs.ToList().Select(id => WakeAsync(id, versions)));
        return new QueueStatus(parts.Sum(part => part.Jobs), parts.Sum(part => part.Depth));
    }

    public async Task<Assignment?> TakeAsync(WorkerId worker, Versions versions)
    {
        var newWork = _work.Next;
        _shares.Free(worker);
        if (_nodes.MayWork(worker.Node) && await FindLeaseAsync(worker, versions) is { } lease)
        {
            return lease;
        }

        _shares.Free(worker);
        await newWork.WaitAtMostAsync(Tick, clock);
        return null;
    }

    public Task HeartbeatAsync(NodeStatus node)
    {
        _nodes.Hear(node);
        return Task.CompletedTask;
    }

    public Task ReportFaultAsync(string node)
    {
        _nodes.CountFault(node);
        return Task.CompletedTask;
    }

    public Task LeaveAsync(string node)
    {
        Drop(node);

        // Its workers' waits end now, so that its silo need not stay for them.
        _work.Set();
        return Task.CompletedTask;
    }

    public Task<NodeStatus[]> ListNodesAsync() =>
        Task.FromResult(
            Array.ConvertAll(_nodes.List(), node => node with { Busy = _shares.BusyOn(node.Name) })
        );

    private async Task<Assignment?> FindLeaseAsync(WorkerId worker, Versions versions)
    {
        var farm = new FarmSize(_nodes.WorkingCount, _nodes.CountWithBrowserOf(versions), _nodes.WorkerCount);
        foreach (var id in _shares.InOrder())
        {
            // The worker counts from now, or all that ask at once would be sent to the same job.
            _shares.Assign(worker, id);
            var lease = _batches.Contains(id)
                ? await GrainFactory.Batch(id).LeaseAsync(worker, versions, farm)
                : await GrainFactory.Coordinator(id).LeaseAsync(worker, versions, farm.Nodes, farm.Browsers);
            if (lease is not null)
            {
                return lease;
            }
        }

        return null;
    }

    private Task WriteAsync()
    {
        (var jobs, _unsaved) = (_unsaved, []);
        return record.SaveAsync(jobs);
    }

    private void AddBatch(string id, int priority)
    {
        _batches.Add(id);
        _shares.Add(id, priority);
    }

    private async Task LookForBatchesAsync()
    {
        foreach (var batch in await record.ListOpenBatchesAsync())
        {
            AddBatch(batch.Id, batch.Priority);
        }
    }

    private async Task<QueueStatus> WakeAsync(string id, Versions[] available)
    {
        if (!_batches.Contains(id))
        {
            return new QueueStatus(1, await GrainFactory.Coordinator(id).WakeAsync(available) ?? 0);
        }

        if (await GrainFactory.Batch(id).WakeAsync(available) is { } open)
        {
            return open;
        }

        _batches.Remove(id);
        _shares.Remove(id);
        return new QueueStatus(0, 0);
    }

    private void Drop(string node)
    {
        _nodes.Remove(node);
        _shares.FreeNode(node);
    }

    private async Task WatchAsync()
    {
        foreach (var node in _nodes.Silent())
        {
            Drop(node);
        }

        // Counting the queue is also what wakes the coordinators.
        var queue = await GetQueueAsync();
        FarmTelemetry.QueueDepth.Record(queue.Depth);
    }
}
