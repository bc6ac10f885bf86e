using System.Diagnostics;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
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

/// <param name="Fault">Null if the output is published.</param>
/// <param name="Lost">The ranges whose results are missing or damaged.</param>
/// <param name="IsFinal">Another attempt would be of no use.</param>
[GenerateSerializer, Immutable]
internal sealed record StitchOutcome(Fault? Fault, int[]? Lost = null, bool IsFinal = false);

[Reentrant]
internal sealed class StitcherGrain(IOutputPublisher publisher, IStore store, TimeProvider clock)
    : Grain,
        IStitcherGrain,
        IDisposable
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
    private Task<StitchOutcome>? _work;

    public async Task<StitchOutcome?> StitchAsync(JobSpec job)
    {
        _ = this.GetPrimaryKeyLong(out var jobId);
        _work ??= Task.Run(() => RunAsync(jobId!, job));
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

    private async Task<StitchOutcome> RunAsync(string id, JobSpec job)
    {
        using var span = FarmTelemetry.StartSpan("stitch", id, job);
        try
        {
            return await PublishAsync(id, job);
        }
        catch (Exception error)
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
