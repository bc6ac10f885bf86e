using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Farm.Hosting;

/// <summary>Removes old jobs, then the stored files that are older than every job that is left.</summary>
internal sealed partial class Retention(TimeSpan keepFor, IGrainFactory grains, IStore store, TimeProvider clock, ILogger<Retention> log)
    : BackgroundService
{
    /// <summary>A job's bundle is stored a little before the job is, and by another machine's clock.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromHours(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(Math.Clamp(keepFor.TotalSeconds / 10, 1, 3600)), clock);
        do
        {
            try
            {
                var cutoff = clock.GetUtcNow() - keepFor;
                var oldestKept = await grains.Dispatcher().ForgetJobsAsync(cutoff) - Margin;
                await store.SweepAsync(oldestKept < cutoff ? oldestKept.Value : cutoff, stoppingToken);
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogSweepFailed(error.Message);
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    [LoggerMessage(LogLevel.Warning, "Old jobs could not be removed this time: {Reason}")]
    private partial void LogSweepFailed(string reason);
}
