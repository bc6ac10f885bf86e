using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Rendering;
using FrameFarm.Farm.Scheduling;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Concurrency;

namespace FrameFarm.Farm.Grains;

/// <summary>One worker slot of the caller's own silo, keyed by the slot's number.</summary>
internal interface IRendererGrain : IGrainWithIntegerKey
{
    /// <summary>
    /// Sets the slot taking and rendering ranges, unless it is already, until its node leaves.
    /// </summary>
    Task StartAsync();
}

/// <summary>
/// Asks the dispatcher where to go, takes leases there, and works on each. It does so outside any call, so no
/// range is too long, and only the work itself leaves the grain's scheduler.
/// </summary>
/// <remarks>
/// Orleans keeps a stateless worker on its caller's silo and out of the grain directory. Any other grain may
/// be deactivated when another silo dies with its entry, and this one would lose its range.
/// </remarks>
[StatelessWorker(maxLocalWorkers: 1, removeIdleWorkers: false), KeepAlive]
internal sealed class RendererGrain(
    FarmOptions options,
    NodeLifetime node,
    WorkFloor floor,
    StoreOutages outages,
    IGrainFactory grains,
    TimeProvider clock
) : Grain, IRendererGrain
{
    /// <summary>After this long without work, the memory of compiled stories is given back.</summary>
    private static readonly TimeSpan KeepRendererFor = TimeSpan.FromSeconds(9);

    private readonly GrainRetries _retries = GrainRetries.UntilAnswered(clock);
    private WorkerId _id;
    private Task? _work;
    private RangeWork _ranges = null!;
    private long _idleSince;

    public Task StartAsync()
    {
        if (_work is null)
        {
            _id = new WorkerId(options.NodeName, (int)this.GetPrimaryKeyLong());
            _ranges = ActivatorUtilities.CreateInstance<RangeWork>(ServiceProvider, _id);
            _work = WorkUntilDrainedAsync();
            node.Track(_work);
        }

        return Task.CompletedTask;
    }

    private async Task WorkUntilDrainedAsync()
    {
        try
        {
            Miss? miss = null;
            while (true)
            {
                await outages.WaitAsync(node.Draining);
                await floor.WaitForRoomAsync(node.Draining);
                var kind = await options.CurrentKindAsync();
                var ticket = await _retries.CallAsync(
                    () => grains.Dispatcher().AskAsync(_id, kind, miss),
                    node.Draining
                );
                miss = ticket is null ? null : await FollowAsync(ticket, kind);
                if (clock.GetElapsedTime(_idleSince) > KeepRendererFor)
                {
                    await _ranges.ReleaseRendererAsync();
                }
            }
        }
        catch (OperationCanceledException) when (node.Draining.IsCancellationRequested)
        {
            // The node is leaving. A lease that it could not give back will lapse.
        }
        finally
        {
            await _ranges.ReleaseRendererAsync();
        }
    }

    /// <summary>
    /// Works where the ticket leads for as long as it lasts, and tells if that ran out of work.
    /// </summary>
    private async Task<Miss?> FollowAsync(Ticket ticket, WorkerKind kind)
    {
        // Workers that came together must not all ask again together.
        var stayFor = ticket.Farm.StayFor * 2 * Random.Shared.NextDouble();
        var cameAt = clock.GetTimestamp();
        while (true)
        {
            await outages.WaitAsync(node.Draining);
            await floor.WaitForRoomAsync(node.Draining);
            var assignment = await LeaseAsync(ticket, kind);
            if (assignment is NoLease refusal)
            {
                return new Miss(ticket.Id, ticket.Offer, refusal.Why);
            }

            await WorkOnAsync(assignment, ticket.Farm);
            _idleSince = clock.GetTimestamp();

            // Without this, a long queue of single jobs with scripts would all be recorded before any was
            // painted.
            var hasFilledInJob = assignment is RowLease { Row.Number: BatchRow.Lone };
            if (!hasFilledInJob && clock.GetElapsedTime(cameAt) >= stayFor)
            {
                return null;
            }
        }
    }

    private Task WorkOnAsync(Assignment assignment, FarmSize farm) =>
        assignment is RowLease row
            ? ServiceProvider.GetRequiredService<RowWork>().RunAsync(_id, row, farm)
            : _ranges.RunAsync((Lease)assignment, farm);

    /// <summary>
    /// A job that does not answer is passed over until the dispatcher has heard from it again.
    /// </summary>
    private async Task<Assignment> LeaseAsync(Ticket ticket, WorkerKind kind)
    {
        node.Draining.ThrowIfCancellationRequested();
        var source = grains.WorkSource(ticket.Id, ticket.IsBatch);
        var asking = source.LeaseAsync(new Applicant(_id, kind, ticket.Farm));
        await ((Task)asking.WaitAsync(node.DoneAsking)).EndedAsync();
        asking.Ignore();
        return asking.IsCompletedSuccessfully ? await asking : new NoLease(Mismatch.Nobody);
    }
}
