using System.Diagnostics;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Rendering;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stitching;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Concurrency;

namespace FrameFarm.Farm.Grains;

/// <summary>Assembles one job's results into its output. Keyed by the job's run and its id.</summary>
internal interface IStitcherGrain : IGrainWithIntegerCompoundKey
{
    /// <summary>
    /// Starts the work unless it is running, and waits a moment. Gives null while there is more to do.
    /// </summary>
    Task<StitchOutcome?> StitchAsync(JobSpec job);

    /// <summary>Tells how far the job has come, for a <see cref="HeadStart"/>. It answers at once.</summary>
    /// <param name="mayBegin">The job has stored that a head start begins.</param>
    Task<HeadStartNews> FollowAsync(RenderingNews news, bool mayBegin);

    Task CancelAsync();
}

[Reentrant]
internal sealed class StitcherGrain(
    IOutputPublisher publisher,
    IStore store,
    WorkFloor floor,
    HeadStartPlaces places,
    StoreOutages outages,
    NodeLifetime node,
    TimeProvider clock
) : Grain, IStitcherGrain, IDisposable
{
    /// <summary>
    /// A stitch may take far longer than a call may, so the coordinator asks again and again.
    /// </summary>
    private static readonly TimeSpan AnswerWithin = TimeSpan.FromSeconds(1);

    private static readonly Fault Loss = new(
        "writing the output: the store keeps losing or damaging this job's results. "
            + "Check its disk, and what else removes its files."
    );

    private readonly CancellationTokenSource _stop = new();
    private readonly long _attempt = Random.Shared.NextInt64();
    private Task<StitchOutcome?>? _work;
    private HeadStart? _headStart;

    /// <summary>What the head start has left for the first attempt.</summary>
    private IOutputDraft? _draft;

    public async Task<StitchOutcome?> StitchAsync(JobSpec job)
    {
        _ = this.GetPrimaryKeyLong(out var jobId);
        var coordinator = GrainFactory.Coordinator(jobId!);
        _work ??= FinishAsync(jobId!, job, coordinator);
        await _work.WaitAtMostAsync(AnswerWithin, clock);
        if (!_work.IsCompleted)
        {
            return null;
        }

        DeactivateOnIdle();
        return await _work;
    }

    public Task<HeadStartNews> FollowAsync(RenderingNews news, bool mayBegin)
    {
        if (_work is not null)
        {
            return Task.FromResult(new HeadStartNews(HeadStartState.Declined));
        }

        if (_headStart is { Work.IsCompleted: false })
        {
            return Task.FromResult(_headStart.Follow(news));
        }

        var seconds = _headStart?.TakeSeconds() ?? 0;
        var state = TryHeadStart(news, mayBegin);
        if (state == HeadStartState.Declined)
        {
            // The next call may reach a node with a place.
            DeactivateOnIdle();
        }

        return Task.FromResult(new HeadStartNews(state, seconds));
    }

    public Task CancelAsync()
    {
        DeactivateOnIdle();
        return _stop.CancelAsync();
    }

    public override async Task OnDeactivateAsync(
        DeactivationReason reason,
        CancellationToken cancellationToken
    )
    {
        await _stop.CancelAsync();
        if (_headStart is not null)
        {
            await _headStart.Work;
        }

        if (_work is not null)
        {
            await _work;
        }
    }

    public void Dispose() => _stop.Dispose();

    private HeadStartState TryHeadStart(RenderingNews news, bool mayBegin)
    {
        _ = this.GetPrimaryKeyLong(out var jobId);
        if (!places.IsAnyFree || publisher.NewDraft(jobId!, news.Job) is not { } draft)
        {
            return HeadStartState.Declined;
        }

        if (!mayBegin || !places.TryTake())
        {
            draft.Dispose();
            return mayBegin ? HeadStartState.Declined : HeadStartState.Ready;
        }

        _headStart = ActivatorUtilities.CreateInstance<HeadStart>(ServiceProvider, draft);
        _headStart.Begin(jobId!, news, _stop.Token);
        return HeadStartState.Running;
    }

    private async Task<StitchOutcome?> FinishAsync(string id, JobSpec job, ICoordinatorGrain coordinator)
    {
        // The head start takes turns of its own, so it must have ended before this one asks for a turn.
        var draft = _draft = _headStart is null ? null : await _headStart.FinishAsync(job);
        try
        {
            var outcome = await Task.Run(() => RunAsync(id, job, coordinator));
            var earlySeconds = _headStart?.TakeSeconds() ?? 0;
            return outcome is null ? null : outcome with { Seconds = outcome.Seconds + earlySeconds };
        }
        finally
        {
            if (draft is not null)
            {
                await HeadStart.DropAsync(draft);
            }
        }
    }

    /// <summary>Gives null if it was stopped, or is no longer wanted.</summary>
    private async Task<StitchOutcome?> RunAsync(string id, JobSpec job, ICoordinatorGrain coordinator)
    {
        try
        {
            return await TakeTurnAsync(isAlone: false) ?? await TakeTurnAsync(isAlone: true);
        }
        catch (Exception) when (_stop.IsCancellationRequested)
        {
            return null;
        }

        async Task<StitchOutcome?> TakeTurnAsync(bool isAlone)
        {
            using var turn = await floor.EnterAsync(bytes: 0, isAlone, _stop.Token);
            var mayBegin = await GrainRetries
                .UntilAnswered(clock)
                .CallAsync(() => coordinator.BeginStitchAsync(job.Run, _attempt, isAlone), _stop.Token);
            using var leaving = node.Draining.Register(() =>
                coordinator.ExcuseStitchAsync(job.Run, _attempt).Ignore()
            );
            return mayBegin ? await WriteAsync(id, job) with { Seconds = turn.End() } : null;
        }
    }

    private async Task<StitchOutcome> WriteAsync(string id, JobSpec job)
    {
        using var span = FarmTelemetry.StartSpan("stitch", id, job);
        try
        {
            return await PublishPatientlyAsync(id, job);
        }
        catch (Exception error) when (!_stop.IsCancellationRequested)
        {
            span?.SetStatus(ActivityStatusCode.Error, error.Message);

            var cause = DiskFullException.IsCause(error)
                ? new DiskFullException(store.WhenFull, error)
                : error;

            // A disposable store has given its results away to this attempt.
            var isFinal = store.IsDisposable || cause is DiskFullException;
            return new StitchOutcome(Fault.From(cause, "writing the output"), IsFinal: isFinal);
        }
    }

    private async Task<StitchOutcome> PublishPatientlyAsync(string id, JobSpec job)
    {
        while (true)
        {
            await outages.WaitAsync(_stop.Token);
            try
            {
                return await PublishAsync(id, job);
            }
            catch (Exception error)
            {
                if (_stop.IsCancellationRequested || !await outages.ExplainAsync(error))
                {
                    throw;
                }
            }
        }
    }

    private async Task<StitchOutcome> PublishAsync(string id, JobSpec job)
    {
        try
        {
            var draft = Interlocked.Exchange(ref _draft, null);
            await (draft?.PublishAsync(job, _stop.Token) ?? publisher.PublishAsync(id, job, _stop.Token));
            return new StitchOutcome(null);
        }
        catch (Exception error) when (error is FileNotFoundException or InvalidDataException)
        {
            // One loss seldom comes alone, so all are sought now.
            if (await new ResultStore(store).FindLostAsync(job, among: null, _stop.Token) is [_, ..] lost)
            {
                return new StitchOutcome(Loss, lost);
            }

            throw;
        }
    }
}
