using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using Orleans.Concurrency;

namespace FrameFarm.Farm.Grains;

[StatelessWorker(maxLocalWorkers: 1), Reentrant]
internal sealed class CatalogGrain(JobTable jobs, BatchTable batches, TemplateTable templates)
    : Grain,
        ICatalogGrain
{
    /// <summary>After an upgrade, the list of jobs is whole only once the dispatcher has started.</summary>
    public override Task OnActivateAsync(CancellationToken cancellationToken) =>
        GrainFactory.Dispatcher().ListNodesAsync();

    public Task<JobListing?> FindJobAsync(string id) => jobs.FindAsync(id);

    public Task<ListingPage> ListJobsAsync(JobFilter filter, int limit, long? after) =>
        jobs.ListAsync(filter, limit, after);

    public Task<ListingPage> ListSucceededRowsAsync(string batch, long? after) =>
        jobs.ListRowsAsync(batch, JobState.Succeeded, after);

    public Task<BatchList> ListBatchesAsync(int limit, long? after) => batches.ListAsync(limit, after);

    public async Task<StoredTemplate?> FindTemplateAsync(string name, int? version) =>
        (await templates.FindAsync(name, version))?.Template;

    public Task<StoredTemplate[]> ListTemplatesAsync() => templates.ListAsync();

    public Task<bool> DeleteTemplateAsync(string name) => templates.DeleteAsync(name);
}
