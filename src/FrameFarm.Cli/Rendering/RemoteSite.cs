using FrameFarm.Cli.Configuration;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Cli.Rendering;

internal sealed class RemoteSite(string url, RenderSettings settings, LimitSet limits) : IRenderSite
{
    public HttpFarmClient Farm { get; } = new(url, Settings.ApiKey);

    /// <summary>Enough to keep a small cluster busy while each job is uploaded or downloaded.</summary>
    public int JobsAtOnce => 16;

    public async Task<JobStatus> RenderAsync(
        Bundle bundle,
        string? frames,
        LocalOutput output,
        Action<JobStatus> report,
        CancellationToken cancellation
    )
    {
        var request = new JobRequest(settings with { Frames = frames })
        {
            Name = Path.GetFileName(output.Path),
        };
        output.Validate(request.Settings.CountFrames(bundle.Facts, limits));
        var job = await Farm.SubmitAsync(bundle, request, cancellation);
        Messages.Note($"Submitted job {job.Id}.");
        return await Farm.FinishAsync(job, output, TellingWhyItWaits(report), cancellation);
    }

    /// <summary>Adds to a report of one job's progress a note of each new reason for which it waits.</summary>
    public static Action<JobStatus> TellingWhyItWaits(Action<JobStatus> report)
    {
        string? waitReason = null;
        return status =>
        {
            if (status.WaitReason is { } reason && reason != waitReason)
            {
                Messages.Note($"Job {status.Id}: {reason}");
            }

            waitReason = status.WaitReason;
            report(status);
        };
    }

    public ValueTask DisposeAsync()
    {
        Farm.Dispose();
        return ValueTask.CompletedTask;
    }
}
