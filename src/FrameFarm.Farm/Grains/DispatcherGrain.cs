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
        var jobs = Enumerable
            .Reverse(_index.Entries)
            .Where(job => !(job.Number >= after))
            .Take(limit + 1)
            .ToList();
        return Task.FromResult(
            new JobIdPage(
                [.. jobs.Take(limit).Select(job => job.Id)],
                jobs.Count > limit ? jobs[limit - 1].Number : null
            )
        );
    }

    public async Task<OldestJobs> ForgetJobsAsync(DateTimeOffset endedBefore)
    {
        var old = _index.Entries.FindAll(job => job.FinishedAt < endedBefore);
        foreach (var job in old)
        {
            await GrainFactory.Coordinator(job.Id).ForgetAsync();
            _index.Entries.Remove(job);
        }

        await (old.Count > 0 ? _writes.SaveAsync() : Task.CompletedTask);
        return new OldestJobs(
            Oldest(_index.Entries),
            Oldest(_index.Entries.Where(job => job.FinishedAt is null))
        );

        static DateTimeOffset? Oldest(IEnumerable<JobEntry> jobs) =>
            jobs.Min(job => (DateTimeOffset?)job.SubmittedAt);
    }

    public async Task<QueueStatus> GetQueueAsync()
    {
        Versions[] versions =
        [
            .. _nodes.List().Where(node => node.Workers > 0).Select(node => node.Versions).Distinct(),
        ];
        var rangesLeft = await Task.WhenAll(
            _shares.Jobs.ToList().Select(job => GrainFactory.Coordinator(job).WakeAsync(versions))
        );
        return new QueueStatus(rangesLeft.Length, rangesLeft.Sum(left => (long?)left ?? 0));
    }

    public async Task<Lease?> TakeAsync(WorkerId worker, Versions versions)
    {
        var newWork = _work.Next;
        _shares.Free(worker);
        foreach (var job in _nodes.MayWork(worker.Node) ? _shares.InOrder() : [])
        {
            // The worker counts from now, or all that ask at once would be sent to the same job.
            _shares.Assign(worker, job);
            if (
                await GrainFactory.Coordinator(job).LeaseAsync(worker, versions, _nodes.WorkingCount) is
                { } lease
            )
            {
                return lease;
            }
        }

        _shares.Free(worker);
        await Signal.WaitAsync(newWork, Tick, clock);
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

    private void Drop(string node)
    {
        _nodes.Remove(node);
        _shares.FreeNode(node);
    }

    private async Task WatchAsync()
    {
        _nodes.Silent().ForEach(Drop);
        FarmTelemetry.QueueDepth.Record((await GetQueueAsync()).Depth);
    }
}
