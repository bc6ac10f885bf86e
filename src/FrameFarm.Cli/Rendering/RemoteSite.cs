using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stitching;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Cli.Rendering;

internal sealed class RemoteSite(string url, RenderSettings settings) : IRenderSite
{
    private readonly HttpFarmClient _farm = new(url, Settings.ApiKey);

    public int JobsAtOnce => 16;

    public async Task<JobStatus> RenderAsync(
        Bundle bundle, string? frames, LocalOutput output, Action<JobStatus> report, CancellationToken cancellation)
    {
        var request = new JobRequest(settings with { Frames = frames }) { Name = Path.GetFileName(output.Path) };
        output.Validate(JobSpec.For(bundle, request.Settings, Versions.WithoutEncoder).FrameCount);
        var job = await _farm.SubmitAsync(bundle, request, cancellation);
        Messages.Note($"Submitted job {job.Id}.");
        try
        {
            await foreach (var status in _farm.WatchAsync(job.Id, cancellation))
            {
                report(job = status);
            }
        }
        catch (OperationCanceledException)
        {
            using var moment = new CancellationTokenSource(TimeSpan.FromSeconds(5));
            await _farm.CancelAsync(job.Id, moment.Token);
            throw;
        }

        if (job.State == JobState.Succeeded)
        {
            await _farm.DownloadAsync(job, output, cancellation);
        }

        return job;
    }

    public ValueTask DisposeAsync()
    {
        _farm.Dispose();
        return ValueTask.CompletedTask;
    }
}
