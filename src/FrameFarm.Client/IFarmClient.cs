using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Client;

/// <summary>
/// A farm, as a program uses it. Any call may throw a <see cref="FarmException"/> or a
/// <see cref="BadRequestException"/>.
/// </summary>
public interface IFarmClient
{
    /// <summary>Uploads the parts of the bundle that the farm lacks, and queues a job.</summary>
    Task<JobStatus> SubmitAsync(Bundle bundle, JobRequest request, CancellationToken cancellation = default);

    /// <summary>The job as it stands now.</summary>
    Task<JobStatus> GetAsync(string id, CancellationToken cancellation = default);

    /// <summary>Gives the job at once and after each change, until it has ended.</summary>
    IAsyncEnumerable<JobStatus> WatchAsync(string id, CancellationToken cancellation = default);

    /// <summary>The newest first.</summary>
    /// <param name="after">The <see cref="JobPage.Next"/> of the page before.</param>
    Task<JobPage> ListAsync(
        int limit = JobPage.UsualSize,
        long? after = null,
        CancellationToken cancellation = default
    );

    /// <summary>A job that has already ended stays as it is.</summary>
    Task<JobStatus> CancelAsync(string id, CancellationToken cancellation = default);

    /// <summary>Queues a failed or cancelled job again. Any other stays as it is.</summary>
    Task<JobStatus> RetryAsync(string id, CancellationToken cancellation = default);

    /// <summary>The job's file, or for a sequence a zip of its frames.</summary>
    Task<Stream> OpenOutputAsync(string id, CancellationToken cancellation = default);

    /// <summary>The nodes that are alive.</summary>
    Task<NodeStatus[]> ListNodesAsync(CancellationToken cancellation = default);
}
