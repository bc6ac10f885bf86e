using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using Orleans.Concurrency;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// The nodes' heartbeats keep this grain alive, and it does the same for the jobs and batches that are at
/// work. So no reminders are needed. One that only waits for a worker is left asleep, and costs nothing.
/// </summary>
[Reentrant]
internal sealed class DispatcherGrain(
    [PersistentState("jobs")] IPersistentState<JobIndex> formerIndex,
    IQueueRecord record,
    NodeLifetime ownNode,
    TimeProvider clock
) : Grain, IDispatcherGrain
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    /// <summary>An idle worker is called when there is work, so it need seldom ask again.</summary>
    private static readonly TimeSpan WaitForWork = TimeSpan.FromSeconds(10);

    /// <summary>The news of a batch is lost if its silo dies just then, but the database has it.</summary>
    private static readonly TimeSpan LookForBatchesEvery = TimeSpan.FromSeconds(10);

    private readonly FairShares _shares = new();
    private readonly NodeRoster _nodes = new(clock);
    private readonly WaitingRoom _idle = new();

    /// <summary>Those that are at work, with when each is next to be woken.</summary>
    private readonly Dictionary<Share, DateTimeOffset> _watched = [];

    private readonly Dictionary<Share, Task> _waking = [];
    private List<JobListing> _unsaved = [];
    private SharedWrites _writes = null!;

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        _writes = new SharedWrites(WriteAsync, GiveUp);
        await formerIndex.MoveToAsync(record, GrainFactory);
        Array.ForEach(await record.ListOpenJobsAsync(), Open);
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
        if (job.IsOpen)
        {
            Open(job);
            Serve();
        }
        else if (_shares[job.Id] is { } share)
        {
            Close(share);
        }

        _unsaved.Add(job);
        return _writes.SaveAsync();
    }

    public Task OfferAsync(string id, Standing standing)
    {
        if (_shares[id] is { } share)
        {
            _shares.Offer(share, standing);
            Watch(share);
            Serve();
        }

        return Task.CompletedTask;
    }

    public Task OpenAsync(OpenBatch batch) => WakeAsync(Open(batch));

    public async Task<QueueStatus> GetQueueAsync()
    {
        await WakeAllDueAsync();
        return new QueueStatus(_shares.Jobs, _shares.Depth);
    }

    public async Task<Ticket?> AskAsync(WorkerId worker, WorkerKind kind, Miss? miss)
    {
        Free(worker);
        if (miss is not null)
        {
            _shares.NoteMiss(worker, kind, miss);
        }

        var call = _idle.Enter(worker, kind);
        Serve();

        // A silo cannot stop while one of its grains holds a call.
        await call.WaitAtMostAsync(ownNode.Draining.IsCancellationRequested ? Tick : WaitForWork, clock);
        if (!call.IsCompleted)
        {
            _idle.Dismiss(worker);
        }

        return await call;
    }

    public Task<FarmView> HeartbeatAsync(NodeStatus node, long memory)
    {
        // In a large farm that is starting, the next tick will do.
        if (_nodes.Hear(node, memory) && _nodes.View.Kinds is [])
        {
            Review();
        }

        return Task.FromResult(_nodes.View);
    }

    public Task ReportFaultAsync(string node)
    {
        _nodes.CountFault(node);
        return Task.CompletedTask;
    }

    public Task LeaveAsync(string node)
    {
        Drop(node);

        // If this grain is on that node, its silo is about to stop.
        _idle.DismissAll(ownNode.Draining.IsCancellationRequested ? null : node);
        return Task.CompletedTask;
    }

    public Task<NodeStatus[]> ListNodesAsync()
    {
        var busy = _shares.BusyByNode();
        return Task.FromResult(
            Array.ConvertAll(_nodes.List(), node => node with { Busy = busy[node.Name].Count() })
        );
    }

    private Task WriteAsync()
    {
        (var jobs, _unsaved) = (_unsaved, []);
        return record.SaveAsync(jobs);
    }

    private void GiveUp()
    {
        DeactivateOnIdle();
        _idle.DismissAll();
    }

    private void Open(JobListing job)
    {
        var share = _shares.Add(job.Id, isBatch: false, job.Priority, job.Team);
        if (job.State == JobState.Queued)
        {
            _shares.Offer(share, new Standing(1, job.Ranges, job.Ranges));
        }
        else
        {
            Watch(share);
        }
    }

    private Share Open(OpenBatch batch)
    {
        var share = _shares.Add(batch.Id, isBatch: true, batch.Priority, batch.Team);
        Watch(share);
        return share;
    }

    private void Close(Share share)
    {
        _shares.Remove(share);
        _watched.Remove(share);
    }

    private void Watch(Share share)
    {
        share.Changes++;
        if (_shares[share.Id] == share)
        {
            _watched[share] = clock.GetUtcNow();
        }
    }

    private void Free(WorkerId worker)
    {
        if (_shares.Free(worker) is { } served)
        {
            Watch(served);
        }
    }

    private void Serve() => _idle.Serve(_shares.MayHaveWorkFor, FindTicket);

    private Ticket? FindTicket(WorkerId worker, WorkerKind kind)
    {
        if (!_nodes.MayWork(worker.Node) || _shares.Assign(worker, kind) is not { } share)
        {
            return null;
        }

        Watch(share);
        return new Ticket(share.Id, share.IsBatch, share.Offer, _nodes.SizeFor(kind.Versions));
    }

    private void Drop(string node)
    {
        _nodes.Remove(node);
        foreach (var worker in _shares.BusyByNode()[node])
        {
            Free(worker);
        }
    }

    private void Review()
    {
        if (_nodes.Review())
        {
            _shares.ForgetKinds();
        }
    }

    private async Task LookForBatchesAsync()
    {
        foreach (var batch in await record.ListOpenBatchesAsync())
        {
            if (_shares[batch.Id] is null)
            {
                Open(batch);
            }
        }
    }

    private Task WatchAsync()
    {
        foreach (var node in _nodes.Silent())
        {
            Drop(node);
            _idle.DismissAll(node);
        }

        Review();
        Serve();
        FarmTelemetry.QueueDepth.Record(_shares.Depth);

        // A job on a silo that does not answer must not hold up the others.
        WakeAllDueAsync().Ignore();
        return Task.CompletedTask;
    }

    private Task WakeAllDueAsync()
    {
        var now = clock.GetUtcNow();
        return Task.WhenAll(
            _watched.Where(one => one.Value <= now).ToList().Select(one => WakeAsync(one.Key))
        );
    }

    /// <summary>It never throws. A job that does not answer stays due.</summary>
    private async Task WakeAsync(Share share)
    {
        if (_waking.TryGetValue(share, out var earlier))
        {
            await earlier.EndedAsync();
            return;
        }

        _waking[share] = HearFromAsync(share);
        await _waking[share].EndedAsync();
        _waking.Remove(share);
    }

    private async Task HearFromAsync(Share share)
    {
        var (offer, changes) = (share.Offer, share.Changes);
        var standing = await GrainFactory.WorkSource(share.Id, share.IsBatch).WakeAsync(_nodes.View);
        if (_shares[share.Id] != share || share.Offer != offer)
        {
            // What has been heard meanwhile is newer.
            return;
        }

        var isQuiet = share.Changes == changes && share.Workers == 0;
        if (standing is null && isQuiet)
        {
            Close(share);
            return;
        }

        _shares.Offer(share, standing ?? new Standing(0, 0, 0));
        if (isQuiet && standing!.WakeIn is { } wait)
        {
            _watched[share] = clock.GetUtcNow() + wait;
        }
        else if (isQuiet)
        {
            _watched.Remove(share);
        }

        Serve();
    }
}
