using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Storage;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// Keeps a <see cref="Job"/> durable. Once it is rendered, a timer sees to its stitch and its end.
/// </summary>
[Reentrant]
internal sealed partial class CoordinatorGrain(
    [PersistentState(CoordinatorGrain.StateName)] IPersistentState<JobRecord> state,
    IGrainStorage storage,
    IStore store,
    FarmOptions options,
    FarmWatch watch,
    TimeProvider clock,
    ILogger<CoordinatorGrain> log
) : Grain, ICoordinatorGrain
{
    private const string StateName = "job";

    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private readonly Signal _ended = new();
    private SharedWrites _writes = null!;
    private SharedWrites _reports = null!;
    private StitcherFeed _feed = null!;
    private TwinCheck _twin = null!;
    private Job? _job;
    private JobListing? _reported;
    private Task _ending = Task.CompletedTask;
    private IGrainTimer? _timer;

    private string Id => this.GetPrimaryKeyString();

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        _writes = new SharedWrites(WriteAsync, DeactivateOnIdle);
        _reports = new SharedWrites(ReportAsync);
        _feed = new StitcherFeed(() => _job, StitcherOf, CommitAndOfferAsync, clock);
        _twin = new TwinCheck(HasEndedElsewhereAsync, DeactivateOnIdle, clock);
        if (state.State.Spec is { } stored)
        {
            // Jobs that 0.1.0 stored have their background only as text.
            state.State.Spec = stored.WithBackgroundReadBy(options.Engine);
            _job = new Job(Id, state.State, clock);
        }

        if (_job is { IsActive: true })
        {
            LogCoordinating(Id, _job.Ranges.Left);
        }

        return Task.CompletedTask;
    }

    public async Task<JobStatus?> SubmitAsync(JobSpec spec)
    {
        if (_job is null)
        {
            _job = NewJob(spec.WithBackgroundReadBy(options.Engine), clock.GetUtcNow());
            LogCoordinating(Id, _job.Ranges.Left);
        }

        return _job.Spec.AsksSameAs(spec) ? await EnqueueAsync(_job) : null;
    }

    public async Task<JobListing> StartAsync(JobSpec spec, DateTimeOffset submittedAt)
    {
        if (_job is null or { Record.State: JobState.Failed or JobState.Cancelled })
        {
            _job = NewJob(spec.WithBackgroundReadBy(options.Engine), submittedAt);
        }

        var job = _job;
        await EnqueueAsync(job);
        return job.Listing;
    }

    public async Task<JobStatus?> GetStatusAsync(TimeSpan wait)
    {
        _twin.StartIfDue();
        if (_job is { IsActive: true } && wait > TimeSpan.Zero)
        {
            await _ended.Next.WaitAtMostAsync(wait, clock);
        }

        // Whoever is told of the end may look for the job in the list next.
        await _ending.BestEffortAsync(clock);
        return _job?.StatusIn(watch.View);
    }

    public Task<JobDetails?> GetDetailsAsync()
    {
        _twin.StartIfDue();
        return Task.FromResult(_job?.DetailsIn(watch.View));
    }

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

        return _job?.StatusIn(watch.View);
    }

    public async Task<JobStatus?> RetryAsync(Versions versions)
    {
        if (_job?.Record.State is JobState.Failed or JobState.Cancelled)
        {
            _job = NewJob(_job.Spec.On(versions), _job.Record.SubmittedAt);
        }

        return _job is null ? null : await EnqueueAsync(_job);
    }

    public async Task<Standing?> WakeAsync(FarmView farm)
    {
        if (_job?.FindUpgrade(farm) is { } versions)
        {
            LogUpgraded(Id, versions);
            _job = NewJob(_job.Spec.On(versions), _job.Record.SubmittedAt);
            await EnqueueAsync(_job);
        }

        if (_job is { } job && (job.ChooseBrowser(farm) | job.ExpireLeases() | job.FailIfTooLarge(farm)))
        {
            await CommitAsync(job);
        }

        var waitsToNotify = _job?.Record.NotifyAt > clock.GetUtcNow();
        if (_job is { IsActive: false } or { IsReadyToStitch: true } && _timer is null && !waitsToNotify)
        {
            // Whatever the queue has been told, it takes the job to be open.
            _reported = null;
            AdvanceSoon();
        }

        _feed.Tell();
        return _job?.StandingIn(farm);
    }

    public async Task ForgetAsync()
    {
        // A row is forgotten with its batch, which may have lost track of it in a crash.
        if (_job is { IsActive: false } or { Spec.Row: not null })
        {
            await store.DeleteAsync(StoreKeys.Output(Id), CancellationToken.None);
            await state.ClearStateAsync();
            _job = null;
        }

        DeactivateOnIdle();
    }

    public async Task<Assignment> LeaseAsync(Applicant applicant)
    {
        var answer = _job?.Take(applicant) ?? new NoLease(Mismatch.Nobody);
        if (answer is NoLease)
        {
            return answer;
        }

        if (_reported?.State != JobState.Running)
        {
            _reports.SaveAsync().Ignore();
        }

        // If this range brings the node down, it takes this grain along, and only the database will remember.
        if (applicant.Worker.Node == options.NodeName)
        {
            await _writes.SaveAsync();
        }

        return answer;
    }

    public async Task<bool> BeginAloneAsync(WorkerId worker, long run, int index)
    {
        if (JobOf(run) is not { IsActive: true } job || !job.Ranges.BeginAlone(worker, index))
        {
            return false;
        }

        await _writes.SaveAsync();
        return true;
    }

    public async Task<bool> BeginStitchAsync(long run, long attempt, bool isAlone)
    {
        if (JobOf(run) is not { IsReadyToStitch: true } job)
        {
            return false;
        }

        var mayBegin = job.BeginStitch(attempt, isAlone, out var isChanged);
        if (isChanged)
        {
            await CommitAsync(job);
        }

        return mayBegin;
    }

    public async Task ExcuseStitchAsync(long run, long attempt)
    {
        if (JobOf(run) is { IsActive: true } job)
        {
            job.ExcuseStitch(attempt);
            await _writes.SaveAsync();
        }
    }

    public Task<bool> RenewAsync(WorkerId worker, long run, int index, int framesDone, double seconds) =>
        Task.FromResult(JobOf(run)?.Renew(worker, index, framesDone, seconds) ?? false);

    public async Task CompleteAsync(WorkerId worker, long run, int index, int framesCached, double seconds)
    {
        if (JobOf(run) is { } job)
        {
            job.Complete(worker, index, framesCached, seconds);
            _feed.Tell();
            await CommitAsync(job);
        }
    }

    public async Task ReturnAsync(WorkerId worker, long run, int index, Fault? fault, double seconds)
    {
        if (JobOf(run) is { } job)
        {
            job.Return(worker, index, fault, seconds);
            await CommitAndOfferAsync(job);
        }
    }

    /// <summary>Null if a retry has replaced that run.</summary>
    private Job? JobOf(long run) => _job?.Spec.Run == run ? _job : null;

    private IStitcherGrain StitcherOf(Job job) => GrainFactory.GetGrain<IStitcherGrain>(job.Spec.Run, Id);

    private Job NewJob(JobSpec spec, DateTimeOffset submittedAt)
    {
        if (_job is { Record.HeadStarts: > 0 } replaced)
        {
            StitcherOf(replaced).CancelAsync().Ignore();
        }

        return new(Id, new JobRecord { Spec = spec, SubmittedAt = submittedAt }, clock);
    }

    private Task WriteAsync()
    {
        state.State = _job!.Snapshot(options.NodeName);
        return state.WriteStateAsync();
    }

    private async Task<bool> HasEndedElsewhereAsync()
    {
        if (_job is not { IsActive: true } job)
        {
            return false;
        }

        var stored = new GrainState<JobRecord>(new JobRecord());
        await storage.ReadStateAsync(StateName, this.GetGrainId(), stored);
        return job.IsActive
            && stored.State is { FinishedAt: not null } ended
            && ended.Spec?.Run == job.Spec.Run;
    }

    /// <summary>Tells the job's queue how it stands, unless that knows.</summary>
    private async Task ReportAsync()
    {
        if (_job?.Listing is not { } listing || listing == _reported)
        {
            return;
        }

        _reported = null;
        await QueueOf(_job).NoteAsync(listing);
        _reported = listing;
    }

    private IJobQueue QueueOf(Job job) =>
        job.Spec.Row is { } row ? GrainFactory.Batch(row.Batch) : GrainFactory.Dispatcher();

    /// <summary>Calls for workers, now that a range has come back.</summary>
    private void Offer(Job job)
    {
        if (job.IsActive && job.Ranges.Left > 0)
        {
            QueueOf(job).OfferAsync(Id, job.StandingIn(watch.View)).Ignore();
        }
    }

    private async Task<JobStatus> EnqueueAsync(Job job)
    {
        await _writes.SaveAsync();
        var status = job.StatusIn(watch.View);
        await _reports.SaveAsync();
        return status;
    }

    /// <summary>Stores a change to the job, and only then lets anything follow from it.</summary>
    private async Task CommitAsync(Job job)
    {
        if (job.IsActive)
        {
            await _writes.SaveAsync();
        }
        else
        {
            _ending = CommitEndAsync(job);
            await _ending;
        }

        if (!job.IsActive || job.IsReadyToStitch)
        {
            AdvanceSoon();
        }
    }

    private async Task CommitAndOfferAsync(Job job)
    {
        await CommitAsync(job);
        Offer(job);
    }

    private async Task CommitEndAsync(Job job)
    {
        await _writes.SaveAsync();
        job.IsSettled |= job.Record is { NotifyAt: null, State: not JobState.Cancelled };

        // If this is lost, closing the job reports it again.
        await _reports.SaveAsync().BestEffortAsync(clock);
        _ended.Set();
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
        if (_job is { IsReadyToStitch: true } rendered)
        {
            await StitchAsync(rendered);
        }
        else if (_job is { IsActive: false } ended)
        {
            await CloseAsync(ended);
        }
        else
        {
            StopTimer();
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

        if (outcome is not null)
        {
            job.EndStitch(outcome);
            await CommitAndOfferAsync(job);
        }
    }

    /// <summary>
    /// The job stays in the queue until its webhook is settled, since being there is what wakes it after a
    /// crash.
    /// </summary>
    private async Task CloseAsync(Job job)
    {
        if (job.Record is { State: JobState.Cancelled } or { State: JobState.Failed, HeadStarts: > 0 })
        {
            // It may have a head start, or the call that came with the cancellation may have been lost.
            await StitcherOf(job).CancelAsync();
        }

        if (job.Record.NotifyAt <= clock.GetUtcNow())
        {
            await NotifyAsync(job);
        }

        if (job.Record.NotifyAt is null && !job.IsSettled)
        {
            // If the end were not yet stored, a crash would leave a running job that no queue knows of.
            await _writes.SaveAsync();
            job.IsSettled = true;
        }

        await _reports.SaveAsync();

        // A retry may have replaced the job meanwhile.
        if (_job != job)
        {
            return;
        }

        // The queue wakes it when its webhook is next due.
        StopTimer();
        if (job.IsSettled)
        {
            Rest(job);
        }
    }

    private void StopTimer()
    {
        _timer?.Dispose();
        _timer = null;
    }

    private void Rest(Job job)
    {
        LogEnded(Id, job.Record.State);
        if (job.Spec.Row is not null)
        {
            // A batch's many rows would each stay in memory for a quarter of an hour.
            DeactivateOnIdle();
        }
    }

    /// <summary>
    /// The next attempt is stored with the job, since it may be an hour off and must outlast a crash.
    /// </summary>
    private async Task NotifyAsync(Job job)
    {
        var notifier = GrainFactory.GetGrain<INotifierGrain>(Id);
        if (
            await notifier.TryNotifyAsync(
                new Webhook(job.Spec.Webhook!, job.Spec.Origin),
                job.StatusIn(watch.View)
            )
        )
        {
            job.Record.NotifyAt = null;
        }
        else
        {
            job.Record.NotifyFailures++;
            job.Record.NotifyAt = clock.GetUtcNow() + Webhook.DelayAfter(job.Record.NotifyFailures);
        }

        await _writes.SaveAsync();
    }

    [LoggerMessage(LogLevel.Information, "Job {JobId}: coordinated from here, with {RangesLeft} ranges left")]
    private partial void LogCoordinating(string jobId, int rangesLeft);

    [LoggerMessage(
        LogLevel.Information,
        "Job {JobId}: no node has its versions, so it starts again with {Versions}"
    )]
    private partial void LogUpgraded(string jobId, Versions versions);

    [LoggerMessage(LogLevel.Information, "Job {JobId}: {State}")]
    private partial void LogEnded(string jobId, JobState state);
}
