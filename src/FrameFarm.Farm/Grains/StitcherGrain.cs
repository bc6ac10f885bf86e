using System.Diagnostics;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Rendering;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stitching;
using FrameFarm.Farm.Stores;
using Orleans.Concurrency;

namespace FrameFarm.Farm.Grains;

/// <summary>Assembles one job's results into its output. Keyed by the job's run and its id.</summary>
internal interface IStitcherGrain : IGrainWithIntegerCompoundKey
{
    /// <summary>
    /// Starts the work unless it is running, and waits a moment. Gives null while there is more to do.
    /// </summary>
    Task<StitchOutcome?> StitchAsync(JobSpec job);

    Task CancelAsync();
}

[Reentrant]
internal sealed class StitcherGrain(
    IOutputPublisher publisher,
    IStore store,
    WorkFloor floor,
    StoreOutages outages,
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
    private Task<StitchOutcome?>? _work;

    public async Task<StitchOutcome?> StitchAsync(JobSpec job)
    {
        _ = this.GetPrimaryKeyLong(out var jobId);
        var coordinator = GrainFactory.Coordinator(jobId!);
        _work ??= Task.Run(() => RunAsync(jobId!, job, coordinator));
        await _work.WaitAtMostAsync(AnswerWithin, clock);
        if (!_work.IsCompleted)
        {
            return null;
        }

        DeactivateOnIdle();
        return await _work;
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
        if (_work is not null)
        {
            await _work;
        }
    }

    public void Dispose() => _stop.Dispose();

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
                .CallAsync(() => coordinator.BeginStitchAsync(job.Run, isAlone), _stop.Token);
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
            await publisher.PublishAsync(id, job, _stop.Token);
            return new StitchOutcome(null);
        }
        catch (Exception error) when (error is FileNotFoundException or InvalidDataException)
        {
            // One loss seldom comes alone, so all are sought now.
            if (await new ResultStore(store).FindLostAsync(job, _stop.Token) is [_, ..] lost)
            {
                return new StitchOutcome(Loss, lost);
            }

            throw;
        }
    }
}
