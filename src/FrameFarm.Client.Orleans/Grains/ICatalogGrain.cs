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

    /// <inheritdoc cref="ListJobsAsync"/>
    Task<BatchList> ListBatchesAsync(int limit, long? after);

    Task<StoredTemplate?> FindTemplateAsync(string name, int? version);

    Task<StoredTemplate[]> ListTemplatesAsync();

    /// <summary>Whether there was one of that name.</summary>
    Task<bool> DeleteTemplateAsync(string name);
}
