using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Farm.Hosting;

/// <summary>
/// Removes old jobs and batches, the stored files that are older than every job that is left, and results
/// that do not fit.
/// </summary>
internal sealed partial class Retention(
    TimeSpan keepFor,
    long maxResultBytes,
    IGrainFactory grains,
    IStore store,
    JobTable jobs,
    BatchTable batches,
    TemplateTable templates,
    TimeProvider clock,
    ILogger<Retention> log
) : BackgroundService
{
    /// <summary>
    /// A job's bundle is stored a little before the job is, and by another machine's clock.
    /// </summary>
    private static readonly TimeSpan Margin = TimeSpan.FromMinutes(10);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // Ten sweeps within the retention, but one a second at most and one every 15 minutes at least.
        var period = TimeSpan.FromSeconds(Math.Clamp(keepFor.TotalSeconds / 10, 1, 900));
        using var timer = new PeriodicTimer(period, clock);
        do
        {
            try
            {
                await SweepAsync(stoppingToken);
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogSweepFailed(error.Message);
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private async Task SweepAsync(CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var unusedSince = now - keepFor;

        // After an upgrade, the list of jobs is whole only once the dispatcher has started.
        await grains.Dispatcher().ListNodesAsync();
        await ForgetAsync(() => jobs.ListEndedAsync(unusedSince), cancellation);
        foreach (var batch in await batches.ListEndedAsync(unusedSince))
        {
            await ForgetBatchAsync(batch, cancellation);
        }

        var oldest = await jobs.FindOldestAsync();
        if (oldest.Kept is { } kept && kept - Margin < unusedSince)
        {
            unusedSince = kept - Margin;
        }

        await store.SweepAsync(unusedSince, cancellation);

        // A template is in the store for as long as it takes to check it before it is in the database.
        var projectsUnusedSince = unusedSince < now - Margin ? unusedSince : now - Margin;
        await store.SweepProjectsAsync(projectsUnusedSince, await templates.ListKeysAsync(), cancellation);
        await store.TrimAsync(maxResultBytes, inUseSince: (oldest.Open ?? now) - Margin, cancellation);
        store.SweepScratch(now.AddDays(-1));
    }

    /// <summary>A batch's rows are all kept for as long as the last, so that its zip is whole.</summary>
    private async Task ForgetBatchAsync(string id, CancellationToken cancellation)
    {
        if (await grains.Batch(id).RetireAsync())
        {
            await ForgetAsync(() => jobs.ListAnyRowsAsync(id), cancellation);
            await batches.DeleteAsync(id);
        }
    }

    private async Task ForgetAsync(Func<Task<JobListing[]>> listSome, CancellationToken cancellation)
    {
        while (await listSome() is [_, ..] old)
        {
            await Parallel.ForEachAsync(old, cancellation, async (job, _) =>
                await grains.Coordinator(job.Id).ForgetAsync()
            );
            await jobs.DeleteAsync(old);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Old jobs could not be removed this time: {Reason}")]
    private partial void LogSweepFailed(string reason);
}
