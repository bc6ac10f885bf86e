using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;

namespace FrameFarm.Farm.Grains;

/// <summary>Keeps a <see cref="Job"/> durable, and does on a timer what follows from its state.</summary>
[Reentrant]
internal sealed partial class CoordinatorGrain(
    [PersistentState("job")] IPersistentState<JobRecord> state,
    IStore store,
    FarmOptions options,
    TimeProvider clock,
    ILogger<CoordinatorGrain> log
) : Grain, ICoordinatorGrain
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
        if (state.State.Spec is { } stored)
        {
            // Jobs that 0.1.0 stored have their background only as text.
            state.State.Spec = stored.WithBackgroundReadBy(options.Engine);
            _job = new Job(Id, state.State, clock);
        }

        if (_job is { IsActive: true })
        {
            LogCoordinating(Id, _job.RangesLeft);
        }

        return Task.CompletedTask;
    }

    public async Task<JobStatus?> SubmitAsync(JobSpec spec)
    {
        if (_job is null)
        {
            _job = NewJob(spec.WithBackgroundReadBy(options.Engine), clock.GetUtcNow());
            LogCoordinating(Id, _job.RangesLeft);
        }

        return _job.Spec.AsksSameAs(spec) ? await EnqueueAsync(_job) : null;
    }

    public async Task<JobStatus?> GetStatusAsync(TimeSpan wait)
    {
        if (_job is { IsActive: true } && wait > TimeSpan.Zero)
        {
            await _ended.Next.WaitAtMostAsync(wait, clock);
        }

        return _job?.Status;
    }

    public Task<JobDetails?> GetDetailsAsync() => Task.FromResult(_job?.Details);

    public Task<JobSpec?> GetSpecAsync() => Task.FromResult(_job?.Spec);

    public async Task<JobStatus?> CancelAsync()
    {
        var stitcher = _job is { IsReadyToStitch: true } rendered ? StitcherOf(rendered) : null;
        if (_job is { } job)
        {
            job.End(JobState.Cancelled);
            await CommitAsync(job);
        }

        if (stitcher is not null)
        {
            await stitcher.CancelAsync().BestEffortAsync(clock);
        }

        return _job?.Status;
    }

    public async Task<JobStatus?> RetryAsync(Versions versions)
    {
        if (_job?.Record.State is JobState.Failed or JobState.Cancelled)
        {
            _job = NewJob(_job.Spec.On(versions), _job.Record.SubmittedAt);
        }

        return _job is null ? null : await EnqueueAsync(_job);
    }

    public async Task<int?> WakeAsync(Versions[] available)
    {
        if (_job?.ChooseBrowser(available) is true)
        {
            await _writes.SaveAsync();
        }

        _job?.NoteShortage(available);
        if (_job?.FindUpgrade(available) is { } versions)
        {
            _job = NewJob(_job.Spec.On(versions), _job.Record.SubmittedAt);
            await _writes.SaveAsync();
        }

        if (_job?.FailIfStranded(available) is true)
        {
            await CommitAsync(_job);
        }

        if (_job is not null && _timer is null)
        {
            AdvanceSoon();
        }

        return _job?.RangesLeft;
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

    public Task<Lease?> LeaseAsync(WorkerId worker, Versions versions, int nodeCount, int browserCount) =>
        Task.FromResult(_job?.Take(worker, versions, nodeCount, browserCount));

    public Task<bool> RenewAsync(WorkerId worker, long run, int index, int framesDone) =>
        Task.FromResult(JobOf(run)?.Renew(worker, index, framesDone) ?? false);

    public async Task CompleteAsync(WorkerId worker, long run, int index, int framesCached)
    {
        if (JobOf(run) is { } job)
        {
            job.Complete(worker, index, framesCached);
            await CommitAsync(job);
        }
    }

    public async Task ReturnAsync(WorkerId worker, long run, int index, Fault? fault)
    {
        if (JobOf(run) is not { } job)
        {
            return;
        }

        if (fault is null)
        {
            job.Release(worker, index);
        }
        else
        {
            job.Fail(worker, index, fault);
        }

        await CommitAsync(job);
    }

    /// <summary>Null if a retry has replaced that run.</summary>
    private Job? JobOf(long run) => _job?.Spec.Run == run ? _job : null;

    private IStitcherGrain StitcherOf(Job job) => GrainFactory.GetGrain<IStitcherGrain>(job.Spec.Run, Id);

    private Job NewJob(JobSpec spec, DateTimeOffset submittedAt) =>
        new(Id, new JobRecord { Spec = spec, SubmittedAt = submittedAt }, clock);

    private async Task<JobStatus> EnqueueAsync(Job job)
    {
        await _writes.SaveAsync();
        var status = job.Status;
        await GrainFactory.Dispatcher().EnqueueAsync(Id, job.Spec.Priority, job.Record.SubmittedAt);
        AdvanceSoon();
        return status;
    }

    /// <summary>Stores a change to the job, and only then lets anything follow from it.</summary>
    private async Task CommitAsync(Job job)
    {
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
        _timer ??= this.RegisterGrainTimer(
            AdvanceAsync,
            new GrainTimerCreationOptions(Tick, Tick) { Interleave = true, KeepAlive = true }
        );
        _timer.Change(TimeSpan.Zero, Tick);
    }

    /// <summary>A step that throws is simply taken again on the next tick.</summary>
    private async Task AdvanceAsync()
    {
        if (_job?.ExpireLeases() is true)
        {
            await CommitAsync(_job);
        }

        if (_job is { IsReadyToStitch: true } rendered)
        {
            await StitchAsync(rendered);
        }
        else if (_job is { IsActive: false } ended)
        {
            await CloseAsync(ended);
        }
    }

    private async Task StitchAsync(Job job)
    {
        var stitcher = StitcherOf(job);
        var outcome = await stitcher.StitchAsync(job.Spec);
        if (!job.IsActive)
        {
            await stitcher.CancelAsync();
            return;
        }

        if (outcome is null)
        {
            return;
        }

        if (outcome.Fault is { } fault)
        {
            job.FailStitch(fault, outcome.Lost ?? [], outcome.IsFinal);
        }
        else
        {
            job.End(JobState.Succeeded);
        }

        await CommitAsync(job);
    }

    /// <summary>
    /// The job stays in the queue until its webhook is settled, since being there is what wakes it after a
    /// crash.
    /// </summary>
    private async Task CloseAsync(Job job)
    {
        if (job.Record.State == JobState.Cancelled)
        {
            // The call that came with the cancellation may have been lost.
            await StitcherOf(job).CancelAsync();
        }

        if (job.Record.NotifyAt <= clock.GetUtcNow())
        {
            await NotifyAsync(job);
        }

        if (job.Record.NotifyAt is null)
        {
            // If the end were not yet stored, a crash would leave a running job that no queue knows of.
            await _writes.SaveAsync();
            await GrainFactory.Dispatcher().DequeueAsync(Id, job.Record.FinishedAt!.Value);
            if (_job is { IsActive: true } retried)
            {
                // The retry came while the call above was on its way, and may have been overtaken by it.
                await EnqueueAsync(retried);
                return;
            }

            _timer?.Dispose();
            _timer = null;
            LogEnded(Id, job.Record.State);
        }
    }

    /// <summary>
    /// The next attempt is stored with the job, since it may be an hour off and must outlast a crash.
    /// </summary>
    private async Task NotifyAsync(Job job)
    {
        var notifier = GrainFactory.GetGrain<INotifierGrain>(Id);
        if (await notifier.TryNotifyAsync(job.Spec.Webhook!, job.Status))
        {
            job.Record.NotifyAt = null;
        }
        else
        {
            job.Record.NotifyFailures++;
            job.Record.NotifyAt = clock.GetUtcNow() + NotifierGrain.DelayAfter(job.Record.NotifyFailures);
        }

        await _writes.SaveAsync();
    }

    [LoggerMessage(LogLevel.Information, "Job {JobId}: coordinated from here, with {RangesLeft} ranges left")]
    private partial void LogCoordinating(string jobId, int rangesLeft);

    [LoggerMessage(LogLevel.Information, "Job {JobId}: {State}")]
    private partial void LogEnded(string jobId, JobState state);
}
