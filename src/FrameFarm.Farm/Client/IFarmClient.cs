using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Client;

/// <summary>
/// A farm, as a program uses it. Any call may throw a <see cref="FarmException"/> or a <see cref="BadRequestException"/>.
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
    Task<JobPage> ListAsync(int limit = JobPage.UsualSize, long? after = null, CancellationToken cancellation = default);

    /// <summary>A job that has already ended stays as it is.</summary>
    Task<JobStatus> CancelAsync(string id, CancellationToken cancellation = default);

    /// <summary>Queues a failed or cancelled job again. Any other stays as it is.</summary>
    Task<JobStatus> RetryAsync(string id, CancellationToken cancellation = default);

    /// <summary>An MP4, or a zip of PNG frames.</summary>
    Task<Stream> OpenOutputAsync(string id, CancellationToken cancellation = default);

    /// <summary>The nodes that are alive.</summary>
    Task<NodeStatus[]> ListNodesAsync(CancellationToken cancellation = default);
}

/// <summary>What to do with a bundle.</summary>
/// <param name="IdempotencyKey">Requests with one key make one job, however often they are sent.</param>
/// <param name="Webhook">Is sent the job when it ends.</param>
public sealed record JobRequest(RenderSettings Settings, string? IdempotencyKey = null, string? Webhook = null)
{
    /// <summary>What the job is listed as.</summary>
    public string? Name { get; init; }

    /// <summary>The story's warnings, to be kept with the job. They do not travel over HTTP.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>One page of a farm's jobs.</summary>
/// <param name="Next">The cursor of the following page, if there is one.</param>
public sealed record JobPage(JobStatus[] Jobs, long? Next)
{
    /// <summary>How many jobs a page holds unless another limit is given.</summary>
    public const int UsualSize = 50;

    /// <summary>The most that a page can hold.</summary>
    public const int LargestSize = 200;
}
