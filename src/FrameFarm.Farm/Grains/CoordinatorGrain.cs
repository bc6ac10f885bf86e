using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stores;
using Orleans.Concurrency;

namespace FrameFarm.Farm.Grains;

/// <summary>Keeps a <see cref="Job"/> durable, and does on a timer what follows from its state.</summary>
[Reentrant]
internal sealed class CoordinatorGrain(
    [PersistentState("job")] IPersistentState<JobRecord> state, IStore store, TimeProvider clock, IJobNotifier? notifier = null)
    : Grain, ICoordinatorGrain
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private readonly Signal _ended = new();
    private SharedWrites<JobRecord> _writes = null!;
    private Job? _job;
    private IGrainTimer? _timer;

    private string Id => this.GetPrimaryKeyString();

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        _writes = new SharedWrites<JobRecord>(state, () => _job!.Record.Snapshot(), DeactivateOnIdle);
        _job = state.State.Spec is null ? null : new Job(Id, state.State, clock);
        return Task.CompletedTask;
    }

    public async Task<JobStatus?> SubmitAsync(JobSpec spec)
    {
        _job ??= NewJob(spec, clock.GetUtcNow());
        return _job.Spec.AsksSameAs(spec) ? await EnqueueAsync(_job) : null;
    }

    public async Task<JobStatus?> GetStatusAsync(TimeSpan wait)
    {
        if (_job is { IsActive: true } && wait > TimeSpan.Zero)
        {
            await _ended.WaitAsync(wait, clock);
        }

        return _job?.Status;
    }

    public async Task<JobStatus?> CancelAsync()
    {
        await ChangeAsync(job => job.End(JobState.Cancelled));
        return _job?.Status;
    }

    public async Task<JobStatus?> RetryAsync()
    {
        if (_job?.Record.State is JobState.Failed or JobState.Cancelled)
        {
            _job = NewJob(_job.Spec, _job.Record.SubmittedAt);
        }

        return _job is null ? null : await EnqueueAsync(_job);
    }

    public Task<int?> WakeAsync()
    {
        if (_job is not null && _timer is null)
        {
            AdvanceSoon();
        }

        return Task.FromResult(_job?.RangesLeft);
    }

    public async Task ForgetAsync()
    {
        if (_job is { IsActive: false })
        {
            await store.DeleteAsync(StoreKeys.Output(Id), CancellationToken.None);
            await state.ClearStateAsync();
            _job = null;
        }

        DeactivateOnIdle();
    }

    public Task<Lease?> LeaseAsync(WorkerId worker, Versions versions, int nodeCount) =>
        Task.FromResult(_job?.Take(worker, versions, nodeCount));

    public Task<bool> RenewAsync(WorkerId worker, int index, int framesDone) =>
        Task.FromResult(_job?.Renew(worker, index, framesDone) ?? false);

    public Task CompleteAsync(WorkerId worker, int index, int framesCached) => ChangeAsync(job => job.Complete(worker, index, framesCached));

    public Task ReturnAsync(WorkerId worker, int index, Fault? fault) =>
        ChangeAsync(fault is null ? job => job.Release(worker, index) : job => job.Fail(worker, index, fault));

    private Job NewJob(JobSpec spec, DateTimeOffset submittedAt) => new(Id, new JobRecord { Spec = spec, SubmittedAt = submittedAt }, clock);

    private async Task<JobStatus> EnqueueAsync(Job job)
    {
        await _writes.SaveAsync();
        var status = job.Status;
        await GrainFactory.Dispatcher().EnqueueAsync(Id, job.Spec.Priority);
        AdvanceSoon();
        return status;
    }

    private async Task ChangeAsync(Action<Job> change)
    {
        if (_job is not { } job)
        {
            return;
        }

        change(job);
        await _writes.SaveAsync();
        if (!job.IsActive)
        {
            _ended.Set();
        }

        if (!job.IsActive || job.IsReadyToStitch)
        {
            AdvanceSoon();
        }
    }

    private void AdvanceSoon()
    {
        _timer ??= this.RegisterGrainTimer(AdvanceAsync, new GrainTimerCreationOptions(Tick, Tick) { Interleave = true, KeepAlive = true });
        _timer.Change(TimeSpan.Zero, Tick);
    }

    /// <summary>A step that throws is simply taken again on the next tick.</summary>
    private async Task AdvanceAsync(CancellationToken cancellation)
    {
        if (_job?.ExpireLeases() is true)
        {
            await ChangeAsync(_ => { });
        }

        if (_job is { IsReadyToStitch: true } rendered)
        {
            await StitchAsync(rendered);
        }
        else if (_job is { IsActive: false } ended)
        {
            await CloseAsync(ended, cancellation);
        }
    }

    private async Task StitchAsync(Job job)
    {
        var stitcher = GrainFactory.GetGrain<IStitcherGrain>(Id);
        var outcome = await stitcher.StitchAsync(job.Spec);
        if (!job.IsActive)
        {
            await stitcher.CancelAsync();
        }
        else if (outcome is not null)
        {
            await ChangeAsync(outcome.Fault is { } fault ? _ => job.FailStitch(fault) : _ => job.End(JobState.Succeeded));
        }
    }

    /// <summary>The job stays in the queue until its webhook is settled, since being there is what wakes it after a crash.</summary>
    private async Task CloseAsync(Job job, CancellationToken cancellation)
    {
        if (notifier is not null && job.Record.NotifyAt <= clock.GetUtcNow())
        {
            var isDelivered = await notifier.TryNotifyAsync(job.Spec.Webhook!, job.Status, cancellation);
            job.Record.NotifyAt = isDelivered ? null : clock.GetUtcNow() + IJobNotifier.DelayAfter(++job.Record.NotifyFailures);
            await _writes.SaveAsync();
        }

        if (job == _job && (job.Record.NotifyAt is null || notifier is null))
        {
            await GrainFactory.Dispatcher().DequeueAsync(Id, job.Record.FinishedAt!.Value);
            if (_job is { IsActive: true } retried)
            {
                // The retry came while the call above was on its way, and may have been overtaken by it.
                await EnqueueAsync(retried);
                return;
            }

            _timer?.Dispose();
            _timer = null;
        }
    }
}
