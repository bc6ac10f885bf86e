using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Client;

/// <summary>
/// A farm's templates and batches. An <see cref="IFarmClient"/> follows and downloads the jobs that they
/// make. Any call may throw a <see cref="FarmException"/>, whose status is 422 for a wrong value, or a
/// <see cref="BadRequestException"/>.
/// </summary>
public interface ITemplateClient
{
    /// <summary>Stores a new version of a template.</summary>
    /// <param name="story">A story's YAML, JSON or HTML file, or a zip of its folder.</param>
    Task<StoredTemplate> PutTemplateAsync(
        string name,
        Upload story,
        CancellationToken cancellation = default
    );

    /// <summary>One version of a template; by default its latest.</summary>
    Task<StoredTemplate> GetTemplateAsync(
        string name,
        int? version = null,
        CancellationToken cancellation = default
    );

    /// <summary>The latest version of each template, by name.</summary>
    Task<StoredTemplate[]> ListTemplatesAsync(CancellationToken cancellation = default);

    /// <summary>Removes all of a template's versions. Its jobs and batches go on.</summary>
    Task DeleteTemplateAsync(string name, CancellationToken cancellation = default);

    /// <summary>Checks the values, and queues a job.</summary>
    Task<JobStatus> SubmitJobAsync(
        string templateName,
        TemplateRequest request,
        CancellationToken cancellation = default
    );

    /// <summary>Queues a job for each row of a table. The farm goes on with them by itself.</summary>
    /// <param name="table">A CSV, JSON, JSON Lines or xlsx file.</param>
    Task<BatchStatus> SubmitBatchAsync(
        string templateName,
        Upload table,
        TemplateRequest request,
        CancellationToken cancellation = default
    );

    /// <summary>The batch as it stands now.</summary>
    Task<BatchStatus> GetBatchAsync(string id, CancellationToken cancellation = default);

    /// <summary>The newest first.</summary>
    /// <param name="after">The <see cref="BatchPage.Next"/> of the page before.</param>
    Task<BatchPage> ListBatchesAsync(
        int limit = JobPage.UsualSize,
        long? after = null,
        CancellationToken cancellation = default
    );

    /// <summary>Stops the rows that have not ended.</summary>
    Task<BatchStatus> CancelBatchAsync(string id, CancellationToken cancellation = default);

    /// <summary>Queues the rows that have failed or been cancelled again.</summary>
    Task<BatchStatus> RetryBatchAsync(string id, CancellationToken cancellation = default);

    /// <summary>A zip with the output of each row that has succeeded, once the batch has ended.</summary>
    Task<Stream> OpenBatchOutputAsync(string id, CancellationToken cancellation = default);

    /// <summary>The jobs that meet a filter, the newest first.</summary>
    /// <param name="after">The <see cref="JobPage.Next"/> of the page before.</param>
    Task<JobPage> FindJobsAsync(
        JobFilter filter,
        int limit = JobPage.UsualSize,
        long? after = null,
        CancellationToken cancellation = default
    );
}
