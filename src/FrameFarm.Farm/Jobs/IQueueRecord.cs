namespace FrameFarm.Farm.Jobs;

/// <summary>What the dispatcher needs to find again after a crash.</summary>
internal interface IQueueRecord
{
    /// <summary>Adds these jobs to the list, or brings it up to date with them, in this order.</summary>
    Task SaveAsync(IReadOnlyList<JobListing> jobs);

    /// <summary>Those that belong to no batch, the oldest first.</summary>
    Task<JobListing[]> ListOpenJobsAsync();

    /// <summary>The oldest first.</summary>
    Task<OpenBatch[]> ListOpenBatchesAsync();
}

/// <summary>For a farm whose jobs end with its process.</summary>
internal sealed class NoQueueRecord : IQueueRecord
{
    public Task SaveAsync(IReadOnlyList<JobListing> jobs) => Task.CompletedTask;

    public Task<JobListing[]> ListOpenJobsAsync() => Task.FromResult<JobListing[]>([]);

    public Task<OpenBatch[]> ListOpenBatchesAsync() => Task.FromResult<OpenBatch[]>([]);
}
