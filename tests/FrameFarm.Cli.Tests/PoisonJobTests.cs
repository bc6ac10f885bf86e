using System.Diagnostics;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;

namespace FrameFarm.Cli.Tests;

/// <remarks>It mostly waits for leases to lapse, so it runs beside the other tests.</remarks>
[Collection(nameof(PoisonJobTests))]
public sealed class PoisonJobTests : IAsyncDisposable
{
    /// <summary>The test kills its server at this size, as a container's limit would.</summary>
    private const long MostBytes = 600_000_000;

    private const string Hungry = """
        width: 64
        height: 36
        css: "div { height: 36px; opacity: 0.9; background: linear-gradient(red, blue) }"
        scenes: [{duration: 1f, html: <div><div><div>x</div></div></div>}]
        """;

    private readonly Workplace _place = new() { Variables = { ["FRAMEFARM_MAX_FRAME_PIXELS"] = "500M" } };

    public ValueTask DisposeAsync() => _place.DisposeAsync();

    [Fact]
    public async Task A_job_that_kills_a_lone_server_fails_after_four_lives_and_the_job_beside_it_succeeds()
    {
        var url = $"http://127.0.0.1:{Daemon.FreePort()}";
        using var farm = new HttpFarmClient(url);
        var (server, _) = await _place.HostAsync("serve", "--urls", url, "--workers", "0");
        var innocent = await SubmitAsync(SampleStory.Json(1000), "story.json", scale: 0.25);
        var guilty = await SubmitAsync(Hungry, "story.yaml", scale: 250);
        await server.EndAsync("TERM");

        using var ended = new CancellationTokenSource();
        var killing = SuperviseAsync(url, ended.Token);
        var jobs = await Task.WhenAll(EndOfAsync(guilty), EndOfAsync(innocent));
        await ended.CancelAsync();

        Assert.Equal((JobState.Failed, JobState.Succeeded, 4), (jobs[0].State, jobs[1].State, await killing));
        Assert.Contains("while nothing else ran on it", jobs[0].Error);

        Task<JobStatus> SubmitAsync(string story, string name, double scale) =>
            farm.SubmitAsync(
                StoryLoader.Load(_place.Folder.Write(name, story)).Bundle,
                new JobRequest(new RenderSettings(OutputFormat.Png) { Scale = scale })
            );

        Task<JobStatus> EndOfAsync(JobStatus job) =>
            farm.WatchAsync(job.Id).LastAsync().AsTask().WaitAsync(Eventually.Patience);
    }

    /// <summary>Gives how often it had to kill the server.</summary>
    private async Task<int> SuperviseAsync(string url, CancellationToken stop)
    {
        for (var kills = 0; ; kills++)
        {
            var server = _place.Start("serve", "--urls", url, "--workers", "2");
            using var process = Process.GetProcessById(server.Id);
            while (process.WorkingSet64 < MostBytes)
            {
                await Task.Delay(20, CancellationToken.None);
                process.Refresh();
                if (stop.IsCancellationRequested)
                {
                    return kills;
                }
            }

            process.Kill();
            await process.WaitForExitAsync(CancellationToken.None);
        }
    }
}
