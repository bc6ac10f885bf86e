using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using Orleans.Concurrency;

namespace FrameFarm.Farm.Grains;

/// <summary>What a coordinator reports to: the dispatcher, or its job's batch.</summary>
internal interface IJobQueue : IGrain
{
    /// <summary>
    /// Returns once the list of jobs has this. While a job is open, it is woken and sent workers.
    /// </summary>
    Task NoteAsync(JobListing job);
}

/// <summary>
/// The farm's one queue: it knows the open jobs and batches and the nodes, and sends each free worker to
/// work.
/// </summary>
internal interface IDispatcherGrain : IJobQueue, IGrainWithIntegerKey
{
    /// <summary>Tells of a batch that has work for the workers that are waiting.</summary>
    [OneWay]
    Task OfferBatchAsync(string id, int priority);

    Task<QueueStatus> GetQueueAsync();

    /// <summary>Gives a range or a row, or null after a short wait in which there was none.</summary>
    Task<Assignment?> TakeAsync(WorkerId worker, Versions versions);

    Task HeartbeatAsync(NodeStatus node);

    /// <summary>Counts a failed range against a node.</summary>
    Task ReportFaultAsync(string node);

    Task LeaveAsync(string node);

    Task<NodeStatus[]> ListNodesAsync();
}

/// <param name="Jobs">Those that have not ended, with the rows of batches.</param>
/// <param name="Depth">
/// Ranges that wait or are being rendered. A row that is not filled in counts as one.
/// </param>
[GenerateSerializer, Immutable]
internal sealed record QueueStatus(int Jobs, long Depth);
