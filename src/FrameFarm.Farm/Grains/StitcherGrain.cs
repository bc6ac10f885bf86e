using System.Diagnostics;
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
    private static readonly Fault Loss = new(
        "writing the output: the store keeps losing or damaging this job's results. "
            + "Check its disk, and what else removes its files."
    );

    private readonly CancellationTokenSource _stop = new();
    private Task<StitchOutcome>? _work;

    public async Task<StitchOutcome?> StitchAsync(JobSpec job)
    {
        _ = this.GetPrimaryKeyLong(out var id);
        var work = _work ??= Task.Run(() => RunAsync(id!, job));
        await Signal.WaitAsync(work, TimeSpan.FromSeconds(1), clock);
        if (!work.IsCompleted)
        {
            return null;
        }

        DeactivateOnIdle();
        return await work;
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
        await (_work ?? Task.CompletedTask);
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

            // A disposable store has given its results away to this attempt.
            var cause = DiskFullException.IsCause(error)
                ? new DiskFullException(store.WhenFull, error)
                : error;
            return new StitchOutcome(
                Fault.From(cause, "writing the output"),
                IsFinal: store.IsDisposable || cause is DiskFullException
            );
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
            if (await new ResultShelf(store).FindLostAsync(job, _stop.Token) is [_, ..] lost)
            {
                return new StitchOutcome(Loss, lost);
            }

            throw;
        }
    }
}
