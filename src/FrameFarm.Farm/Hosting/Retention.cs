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
        using var timer = new PeriodicTimer(
            TimeSpan.FromSeconds(Math.Clamp(keepFor.TotalSeconds / 10, 1, 900)),
            clock
        );
        do
        {
            try
            {
                var now = clock.GetUtcNow();
                var oldest = await grains.Dispatcher().ForgetJobsAsync(now - keepFor);
                await store.SweepAsync(
                    oldest.Kept - Margin < now - keepFor ? oldest.Kept!.Value - Margin : now - keepFor,
                    stoppingToken
                );
                await store.TrimAsync(maxResultBytes, (oldest.Open ?? now) - Margin, stoppingToken);
                store.SweepScratch(now.AddDays(-1));
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogSweepFailed(error.Message);
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    [LoggerMessage(LogLevel.Warning, "Old jobs could not be removed this time: {Reason}")]
    private partial void LogSweepFailed(string reason);
}
