using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Client;

internal static class RemoteRender
{
    private static readonly TimeSpan TimeToCancel = TimeSpan.FromSeconds(5);

    /// <summary>
    /// Follows a job to its end, and saves its output if it succeeds. To stop following it cancels it.
    /// </summary>
    public static async Task<JobStatus> FinishAsync(
        this IFarmClient farm,
        JobStatus job,
        LocalOutput output,
        Action<JobStatus> report,
        CancellationToken cancellation
    )
    {
        try
        {
            await foreach (var status in farm.WatchAsync(job.Id, cancellation))
            {
                job = status;
                report(status);
            }
        }
        catch (OperationCanceledException)
        {
            using var moment = new CancellationTokenSource(TimeToCancel);
            await farm.CancelAsync(job.Id, moment.Token);
            throw;
        }

        if (job.State == JobState.Succeeded)
        {
            await farm.DownloadAsync(job, output, cancellation);
        }

        return job;
    }
}
