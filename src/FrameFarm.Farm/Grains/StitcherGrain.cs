using System.Diagnostics;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stitching;
using Orleans.Concurrency;

namespace FrameFarm.Farm.Grains;

/// <summary>Assembles one job's results into its output. Keyed by the job's id.</summary>
public interface IStitcherGrain : IGrainWithStringKey
{
    /// <summary>Starts the work unless it is running, and waits a moment. Gives null while there is more to do.</summary>
    Task<StitchOutcome?> StitchAsync(JobSpec job);

    Task CancelAsync();
}

/// <param name="Fault">Null if the output is published.</param>
[GenerateSerializer, Immutable]
public sealed record StitchOutcome(Fault? Fault);

[Reentrant]
internal sealed class StitcherGrain(IOutputPublisher publisher, TimeProvider clock) : Grain, IStitcherGrain, IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private Task<StitchOutcome>? _work;

    public async Task<StitchOutcome?> StitchAsync(JobSpec job)
    {
        var id = this.GetPrimaryKeyString();
        var work = _work ??= Task.Run(() => RunAsync(id, job));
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

    public override async Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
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
            await publisher.PublishAsync(id, job, _stop.Token);
            return new StitchOutcome(null);
        }
        catch (Exception error)
        {
            span?.SetStatus(ActivityStatusCode.Error, error.Message);
            return new StitchOutcome(Fault.From(error, "writing the output"));
        }
    }
}
