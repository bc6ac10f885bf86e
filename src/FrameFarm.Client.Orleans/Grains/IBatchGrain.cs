using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// One batch, keyed by its id. It is the queue of its rows' jobs, and takes one job's share of the farm.
/// Every call may safely be repeated, and gives null if there is no such batch.
/// </summary>
internal interface IBatchGrain : IJobQueue, IGrainWithStringKey
{
    Task<BatchStatus?> GetStatusAsync(bool listsFailedRows = true);

    /// <summary>The job of a row that has no coordinator to speak for it.</summary>
    Task<JobStatus?> DescribeAsync(JobListing row);

    /// <param name="row">With null, all of them.</param>
    Task<BatchStatus?> CancelAsync(int? row = null);

    /// <inheritdoc cref="CancelAsync" path="/param"/>
    Task<BatchStatus?> RetryAsync(int? row = null);

    /// <summary>
    /// Brings the batch and its open jobs back if their silos have died. Gives null once it needs that no
    /// more.
    /// </summary>
    /// <param name="available">The versions that the farm's workers run.</param>
    Task<QueueStatus?> WakeAsync(Versions[] available);

    /// <summary>Gives a range of one of its open jobs, or else its next row.</summary>
    Task<Assignment?> LeaseAsync(WorkerId worker, Versions versions, FarmSize farm);

    /// <summary>Whether the row is still wanted.</summary>
    Task<bool> RenewAsync(WorkerId worker, int row);

    /// <summary>Ends a row's lease, and starts its job if it has one now.</summary>
    Task ReturnAsync(WorkerId worker, int row, RowOutcome outcome);

    /// <summary>From now on there is no such batch, and its jobs may be removed.</summary>
    /// <returns>False if it has been queued again.</returns>
    Task<bool> RetireAsync();
}

/// <param name="Nodes">How many nodes are taking work.</param>
/// <param name="Browsers">How many of those have the browser of the worker that asks.</param>
/// <param name="Workers">How many workers those nodes have.</param>
[GenerateSerializer, Immutable]
internal readonly record struct FarmSize(int Nodes, int Browsers, int Workers);
