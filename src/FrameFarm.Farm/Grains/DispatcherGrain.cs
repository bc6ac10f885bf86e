using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using Orleans.Concurrency;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// The nodes' heartbeats keep this grain alive, and it does the same for the coordinators. So no reminders
/// are needed.
/// </summary>
[Reentrant]
internal sealed class DispatcherGrain(
    [PersistentState("jobs")] IPersistentState<JobIndex> state,
    TimeProvider clock
) : Grain, IDispatcherGrain
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private readonly FairShares _shares = new();
    private readonly NodeRoster _nodes = new(clock);
    private readonly Signal _work = new();
    private JobIndex _index = null!;
    private SharedWrites<JobIndex> _writes = null!;

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        _index = state.State;
        _writes = new SharedWrites<JobIndex>(state, _index.Snapshot, DeactivateOnIdle);
        foreach (var job in _index.Entries.Where(job => job.FinishedAt is null))
        {
            _shares.Add(job.Id, job.Priority);
        }

        this.RegisterGrainTimer(WatchAsync, new GrainTimerCreationOptions(Tick, Tick) { Interleave = true });
        return Task.CompletedTask;
    }

    public Task EnqueueAsync(string jobId, int priority, DateTimeOffset submittedAt)
    {
        _index.Open(jobId, priority, submittedAt);
        _shares.Add(jobId, priority);
        _work.Set();
        return _writes.SaveAsync();
    }

    public Task DequeueAsync(string jobId, DateTimeOffset finishedAt)
    {
        _index.SetEnd(jobId, finishedAt);
        _shares.Remove(jobId);
        return _writes.SaveAsync();
    }

    public Task<JobIdPage> ListJobsAsync(int limit, long? after)
    {
        var newestFirst = Enumerable
            .Reverse(_index.Entries)
            .Where(job => after is null || job.Number < after);

        // One more than the page holds tells whether another page follows.
        var jobs = newestFirst.Take(limit + 1).ToList();
        long? next = jobs.Count > limit ? jobs[limit - 1].Number : null;
        var ids = jobs.Take(limit).Select(job => job.Id);
        return Task.FromResult(new JobIdPage([.. ids], next));
    }

    public async Task<OldestJobs> ForgetJobsAsync(DateTimeOffset endedBefore)
    {
        var old = _index.Entries.FindAll(job => job.FinishedAt < endedBefore);
        foreach (var job in old)
        {
            await GrainFactory.Coordinator(job.Id).ForgetAsync();
            _index.Entries.Remove(job);
        }

        if (old.Count > 0)
        {
            await _writes.SaveAsync();
        }

        var open = _index.Entries.Where(job => job.FinishedAt is null);
        return new OldestJobs(Oldest(_index.Entries), Oldest(open));

        static DateTimeOffset? Oldest(IEnumerable<JobEntry> jobs) =>
            jobs.Min(job => (DateTimeOffset?)job.SubmittedAt);
    }

    public async Task<QueueStatus> GetQueueAsync()
    {
        var versions = _nodes.VersionsByWorkers();
        var coordinators = _shares.Jobs.Select(GrainFactory.Coordinator).ToList();
        var rangesLeft = await Task.WhenAll(coordinators.Select(job => job.WakeAsync(versions)));
        return new QueueStatus(rangesLeft.Length, rangesLeft.Sum(left => (long?)left ?? 0));
    }

    public async Task<Lease?> TakeAsync(WorkerId worker, Versions versions)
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

    private async Task<Lease?> FindLeaseAsync(WorkerId worker, Versions versions)
    {
        var (nodeCount, browserCount) = (_nodes.WorkingCount, _nodes.CountWithBrowserOf(versions));
        foreach (var job in _shares.InOrder())
        {
            // The worker counts from now, or all that ask at once would be sent to the same job.
            _shares.Assign(worker, job);
            var lease = await GrainFactory
                .Coordinator(job)
                .LeaseAsync(worker, versions, nodeCount, browserCount);
            if (lease is not null)
            {
                return lease;
            }
        }

        return null;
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
