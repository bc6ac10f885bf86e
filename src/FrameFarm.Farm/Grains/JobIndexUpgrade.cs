using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// The part of the upgrade from database 1 that SQL cannot do, since the list of jobs was in Orleans'
/// encoding.
/// </summary>
internal static class JobIndexUpgrade
{
    private const int JobsAtOnce = 200;

    /// <summary>
    /// What has been moved is taken off the old list, so an upgrade that is cut short goes on.
    /// </summary>
    public static async Task MoveToAsync(
        this IPersistentState<JobIndex> index,
        IQueueRecord table,
        IGrainFactory grains
    )
    {
        while (index.RecordExists && index.State.Entries is [_, ..] entries)
        {
            var some = entries[..Math.Min(entries.Count, JobsAtOnce)];
            var jobs = await Task.WhenAll(some.Select(entry => ListAsync(entry, grains)));
            await table.SaveAsync([.. jobs.OfType<JobListing>()]);
            entries.RemoveRange(0, some.Count);
            await index.WriteStateAsync();
        }
    }

    private static async Task<JobListing?> ListAsync(JobEntry entry, IGrainFactory grains) =>
        await grains.Coordinator(entry.Id).GetDetailsAsync() is { Job: var job } details
            ? new JobListing(job.Id, job.State)
            {
                Name = job.Name,
                Priority = job.Priority,
                SubmittedAt = job.SubmittedAt,
                FinishedAt = job.FinishedAt,
                Ranges = details.Ranges.Length,
                IsOpen = entry.FinishedAt is null,
            }
            : null;
}
