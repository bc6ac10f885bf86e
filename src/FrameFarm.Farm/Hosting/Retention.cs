using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Farm.Hosting;

/// <summary>
/// Removes old jobs, the stored files that are older than every job that is left, and results that do not
/// fit.
/// </summary>
internal sealed partial class Retention(
    TimeSpan keepFor,
    long maxResultBytes,
    IGrainFactory grains,
    IStore store,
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
        var oldest = await grains.Dispatcher().ForgetJobsAsync(unusedSince);
        if (oldest.Kept is { } kept && kept - Margin < unusedSince)
        {
            unusedSince = kept - Margin;
        }

        await store.SweepAsync(unusedSince, cancellation);
        await store.TrimAsync(maxResultBytes, inUseSince: (oldest.Open ?? now) - Margin, cancellation);
        store.SweepScratch(now.AddDays(-1));
    }

    [LoggerMessage(LogLevel.Warning, "Old jobs could not be removed this time: {Reason}")]
    private partial void LogSweepFailed(string reason);
}
