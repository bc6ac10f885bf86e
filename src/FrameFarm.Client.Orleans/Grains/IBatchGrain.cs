using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// One batch, keyed by its id. It is the queue of its rows' jobs, and takes one job's share of the farm.
/// Every call may safely be repeated, and gives null if there is no such batch.
/// </summary>
internal interface IBatchGrain : IJobQueue, IWorkSource, IGrainWithStringKey
{
    Task<BatchStatus?> GetStatusAsync(bool listsFailedRows = true);

    /// <summary>The job of a row that has no coordinator to speak for it.</summary>
    Task<JobStatus?> DescribeAsync(JobListing row);

    /// <param name="row">With null, all of them.</param>
    Task<BatchStatus?> CancelAsync(int? row = null);

    /// <inheritdoc cref="CancelAsync" path="/param"/>
    Task<BatchStatus?> RetryAsync(int? row = null);

    /// <summary>How many rows a retry of them all would queue. It is 0 if there is no such batch.</summary>
    Task<int> CountRowsToRetryAsync();

    /// <inheritdoc cref="ICoordinatorGrain.BeginAloneAsync"/>
    Task<bool> BeginAloneAsync(WorkerId worker, int row);

    /// <summary>Whether the row is still wanted.</summary>
    Task<bool> RenewAsync(WorkerId worker, int row);

    /// <summary>Ends a row's lease, and starts its job if it has one now.</summary>
    Task ReturnAsync(WorkerId worker, int row, RowOutcome outcome);

    /// <summary>From now on there is no such batch, and its jobs may be removed.</summary>
    /// <returns>False if it has been queued again.</returns>
    Task<bool> RetireAsync();
}
