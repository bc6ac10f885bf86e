using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using Orleans.Concurrency;

namespace FrameFarm.Farm.Grains;

/// <summary>What a coordinator reports to: the dispatcher, or its job's batch.</summary>
internal interface IJobQueue : IGrain
{
    /// <summary>Returns once the list of jobs has this.</summary>
    Task NoteAsync(JobListing job);

    /// <summary>Tells of work that has come up. If the news is lost, the next waking brings it.</summary>
    [OneWay]
    Task OfferAsync(string id, Standing standing);
}

/// <summary>What a worker is sent to: a job's coordinator, or a batch.</summary>
internal interface IWorkSource : IGrain
{
    Task<Assignment> LeaseAsync(Applicant applicant);

    /// <summary>
    /// Brings the grain back if its silo has died, and has it do what is due. Gives null if there is no such
    /// job, or the batch has no more need of it.
    /// </summary>
    Task<Standing?> WakeAsync(FarmView farm);
}

/// <summary>
/// The farm's one queue: it knows the nodes and the open jobs and batches, and sends each free worker to one.
/// </summary>
internal interface IDispatcherGrain : IJobQueue, IGrainWithIntegerKey
{
    /// <summary>Tells of a batch that is new, or has been queued again.</summary>
    Task OpenAsync(OpenBatch batch);

    Task<QueueStatus> GetQueueAsync();

    /// <summary>
    /// Says where a free worker is to go, or gives null after a wait in which there was nowhere.
    /// </summary>
    /// <param name="miss">What came of its last ticket, if that was nothing.</param>
    [ResponseTimeout("00:00:30")]
    Task<Ticket?> AskAsync(WorkerId worker, WorkerKind kind, Miss? miss);

    /// <param name="memory">As a <see cref="WorkerKind"/> gives it.</param>
    Task<FarmView> HeartbeatAsync(NodeStatus node, long memory);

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
