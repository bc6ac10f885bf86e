using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using Orleans.Concurrency;

namespace FrameFarm.Farm.Grains;

[StatelessWorker(maxLocalWorkers: 1), Reentrant]
internal sealed class CatalogGrain(
    JobTable jobs,
    BatchTable batches,
    TemplateTable templates,
    Database database,
    TimeProvider clock
) : Grain, ICatalogGrain
{
    private readonly TeamTable _teams = new(database, clock);

    /// <summary>After an upgrade, the list of jobs is whole only once the dispatcher has started.</summary>
    public override Task OnActivateAsync(CancellationToken cancellationToken) =>
        GrainFactory.Dispatcher().ListNodesAsync();

    public Task<JobListing?> FindJobAsync(string id) => jobs.FindAsync(id);

    public Task<ListingPage> ListJobsAsync(JobFilter filter, int limit, long? after) =>
        jobs.ListAsync(filter, limit, after);

    public Task<ListingPage> ListSucceededRowsAsync(string batch, long? after) =>
        jobs.ListRowsAsync(batch, JobState.Succeeded, after);

    public Task<BatchList> ListBatchesAsync(JobFilter filter, int limit, long? after) =>
        batches.ListAsync(filter, limit, after);

    public Task<BatchAccount?> FindBatchAsync(string id) => batches.FindAccountAsync(id);

    public async Task<StoredTemplate?> FindTemplateAsync(string? team, string name, int? version) =>
        (await templates.FindAsync(team, name, version))?.Template;

    public Task<StoredTemplate[]> ListTemplatesAsync(string? team) => templates.ListAsync(team);

    public Task<bool> DeleteTemplateAsync(string? team, string name) => templates.DeleteAsync(team, name);

    public async Task<bool> HasQuotaAsync(string team) =>
        await _teams.FindQuotaAsync(team) is { FramesPerMonth: not null } or { OpenJobs: not null };

    public async Task<string?> CheckQuotaAsync(string team, long jobs, long frames) =>
        await _teams.ListAsync(team) is [var status] ? QuotaRules.RefusalOf(status, jobs, frames) : null;

    public async Task<string?> AdmitRowAsync(string team, BatchRow row, long frames)
    {
        if (await _teams.FindQuotaAsync(team) is not { FramesPerMonth: not null })
        {
            return null;
        }

        // What its own batch has reserved is a guess, and the rows after it have no claim yet.
        var status = (await _teams.ListAsync(team, except: row.Batch)).Single();
        var refusal = QuotaRules.RefusalOfFrames(status, frames);
        if (refusal is null && row.Number == BatchRow.Lone)
        {
            await _teams.NoteFramesAsync(row.JobId, frames);
        }

        return refusal;
    }

    public Task NoteFramesAsync(string id, long frames) => _teams.NoteFramesAsync(id, frames);
}
