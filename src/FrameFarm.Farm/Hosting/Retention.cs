using FrameFarm.Bundles;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Farm.Hosting;

/// <summary>
/// Removes old jobs and batches, the stored files that no job that is left needs, and results
/// that do not fit.
/// </summary>
internal sealed partial class Retention(
    TimeSpan keepFor,
    long maxResultBytes,
    IGrainFactory grains,
    IStore store,
    ResultStore results,
    LimitSet limits,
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

        var unfinished = await jobs.ListUnfinishedAsync();
        await SweepFilesAsync(now, unfinished, cancellation);

        // A result is in the store a while before its range is reported, and before its job is listed as
        // running.
        await store.TrimAsync(maxResultBytes, now - Margin, cancellation, () =>
            ListResultsOfAsync(unfinished, cancellation)
        );
        store.SweepScratch(now.AddDays(-1));
        await store.SweepUploadsAsync(now.AddDays(-1), cancellation);
    }

    /// <summary>
    /// Jobs that have ended, and batches, keep all that has been used since they came. A job that may wait
    /// for ever keeps only its own.
    /// </summary>
    private async Task SweepFilesAsync(
        DateTimeOffset now,
        JobListing[] unfinished,
        CancellationToken cancellation
    )
    {
        var unusedSince = now - keepFor;
        if (await jobs.FindOldestSettledAsync() is { } oldest && oldest - Margin < unusedSince)
        {
            unusedSince = oldest - Margin;
        }

        var old = unfinished.Where(job => job.SubmittedAt - Margin < unusedSince).ToArray();
        var kept = await ListResultsOfAsync(old, cancellation);
        foreach (var job in old)
        {
            kept.UnionWith(await ListBlobsOfAsync(job, cancellation));
        }

        await store.SweepAsync(unusedSince, cancellation, kept);

        // A template is in the store for as long as it takes to check it before it is in the database.
        var projectsUnusedSince = unusedSince < now - Margin ? unusedSince : now - Margin;
        await store.SweepProjectsAsync(projectsUnusedSince, await templates.ListKeysAsync(), cancellation);
    }

    /// <summary>The keys of all that these jobs have rendered or found so far.</summary>
    private async Task<HashSet<string>> ListResultsOfAsync(
        JobListing[] unfinished,
        CancellationToken cancellation
    )
    {
        var keys = new HashSet<string>();
        foreach (var job in unfinished.Where(job => job.State == JobState.Running))
        {
            var coordinator = grains.Coordinator(job.Id);
            if (
                await coordinator.GetSpecAsync() is { } spec
                && await coordinator.GetDetailsAsync() is { } details
            )
            {
                var done = details.Ranges.Where(range => range.State == RangeState.Done);
                foreach (var range in done.Select(range => new FrameRange(range.Start, range.Count)))
                {
                    keys.UnionWith(await results.ListKeysOfAsync(spec, range, cancellation));
                }
            }
        }

        return keys;
    }

    private async Task<IEnumerable<string>> ListBlobsOfAsync(JobListing job, CancellationToken cancellation)
    {
        if (await grains.Coordinator(job.Id).GetSpecAsync() is not { Bundle: var hash })
        {
            return [];
        }

        try
        {
            await using var stream = await store.OpenAsync(StoreKeys.Blob(hash), cancellation);
            var manifest = new byte[stream.Length];
            await stream.ReadExactlyAsync(manifest, cancellation);
            return new BundleBuilder(manifest, limits)
                .ListBlobs()
                .Append(hash)
                .Select(StoreKeys.Blob)
                .ToList();
        }
        catch (Exception error) when (error is FileNotFoundException or InvalidDataException)
        {
            // The job will fail, and say so.
            return [];
        }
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
