using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// The farm's one queue: it knows the jobs and the nodes, and sends each free worker to a job.
/// </summary>
internal interface IDispatcherGrain : IGrainWithIntegerKey
{
    Task EnqueueAsync(string jobId, int priority, DateTimeOffset submittedAt);

    Task DequeueAsync(string jobId, DateTimeOffset finishedAt);

    /// <summary>Job ids, the newest first.</summary>
    /// <param name="after">The cursor of the page before, or null for the first page.</param>
    Task<JobIdPage> ListJobsAsync(int limit, long? after);

    /// <summary>Removes the jobs that ended before then.</summary>
    Task<OldestJobs> ForgetJobsAsync(DateTimeOffset endedBefore);

    Task<QueueStatus> GetQueueAsync();

    /// <summary>Gives a range to render, or null after a short wait in which there was none.</summary>
    Task<Lease?> TakeAsync(WorkerId worker, Versions versions);

    Task HeartbeatAsync(NodeStatus node);

    /// <summary>Counts a failed range against a node.</summary>
    Task ReportFaultAsync(string node);

    Task LeaveAsync(string node);

    Task<NodeStatus[]> ListNodesAsync();
}

/// <param name="Next">The cursor of the following page, if there is one.</param>
[GenerateSerializer, Immutable]
internal sealed record JobIdPage(string[] Ids, long? Next);

/// <summary>When the oldest job that is kept was submitted, and the oldest that has not ended.</summary>
[GenerateSerializer, Immutable]
internal sealed record OldestJobs(DateTimeOffset? Kept, DateTimeOffset? Open);

/// <param name="Depth">Ranges that wait or are being rendered.</param>
[GenerateSerializer, Immutable]
internal sealed record QueueStatus(int Jobs, long Depth);
