using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Grains;

/// <summary>Looks things up in the farm's database, which clients do not open themselves.</summary>
internal interface ICatalogGrain : IGrainWithIntegerKey
{
    Task<JobListing?> FindJobAsync(string id);

    /// <summary>The newest first.</summary>
    /// <param name="after">The cursor of the page before, or null for the first page.</param>
    Task<ListingPage> ListJobsAsync(JobFilter filter, int limit, long? after);

    /// <summary>
    /// The next few of a batch's rows that have succeeded, in their order. It has no total.
    /// </summary>
    /// <inheritdoc cref="ListJobsAsync" path="/param"/>
    Task<ListingPage> ListSucceededRowsAsync(string batch, long? after);

    /// <summary>The newest first.</summary>
    /// <param name="filter">A batch is in each state that any of its rows is in.</param>
    Task<BatchList> ListBatchesAsync(JobFilter filter, int limit, long? after);

    Task<BatchAccount?> FindBatchAsync(string id);

    /// <param name="team">With null, the operator's.</param>
    Task<StoredTemplate?> FindTemplateAsync(string? team, string name, int? version);

    /// <param name="team">With null, everyone's.</param>
    Task<StoredTemplate[]> ListTemplatesAsync(string? team);

    /// <summary>Whether there was one of that name.</summary>
    /// <param name="team">With null, the operator's.</param>
    Task<bool> DeleteTemplateAsync(string? team, string name);

    Task<bool> HasQuotaAsync(string team);

    /// <summary>Says why the team may not queue so much more, or gives null if it may.</summary>
    Task<string?> CheckQuotaAsync(string team, long jobs, long frames);

    /// <summary>
    /// The same for a row that is in the queue already, and has just been filled in. A lone row that fits
    /// counts for these frames from now on.
    /// </summary>
    Task<string?> AdmitRowAsync(string team, BatchRow row, long frames);

    /// <summary>Says how many frames a team's job has, so that they count while it is open.</summary>
    Task NoteFramesAsync(string id, long frames);
}
