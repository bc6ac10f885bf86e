using System.Text.RegularExpressions;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Rendering;
using FrameFarm.Server.Operations;
using FrameFarm.Stories;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Cli.Tests.Operations;

/// <summary>What a node's probes, log and shutdown make of a part that breaks.</summary>
public sealed class ServiceTests
{
    private const string Healthy = "200 Healthy";

    [Fact]
    public async Task A_long_outage_of_SQLites_file_makes_a_node_unready_and_writes_a_few_lines()
    {
        await using var node = new TestService();
        await node.StartAsync();
        var file = node.Folder.PathOf("jobs.db");
        await node.RunUntilAsync(async () =>
            (await node.Get<OrleansFarmClient>().ListNodesAsync()).Length == 1
        );

        File.Move(file, $"{file}-away");
        await node.ExpectAsync("/health", "503 Unhealthy\nThe database is away.");
        Assert.Equal(Healthy, await node.ProbeAsync("/alive"));
        var library = node.Get<ILoggerFactory>().CreateLogger("Library");
        for (var hour = 0; hour < 20; hour++)
        {
            library.Log(LogLevel.Error, 1, $"Attempt {hour} failed.", null, (text, _) => text);
            node.Clock.Advance(TimeSpan.FromHours(1));
            await node.ProbeAsync("/health");
        }

        File.Move($"{file}-away", file, overwrite: true);
        await node.ExpectAsync("/health", Healthy);
        await node.RunUntilAsync(() => Task.FromResult(node.Log.Contains("19 from Library")));
        Assert.Equal(1, Regex.Count(node.Log, "Attempt"));
        Assert.Equal(1, Regex.Count(node.Log, "The database is away, .*jobs.db is missing"));
    }

    [Fact]
    public void Repeats_and_floods_are_counted_and_other_messages_are_not_held_back()
    {
        var limiter = new LogLimiter();
        Assert.True(limiter.Admits("A", 1, "It failed", new IOException("full")));
        Assert.False(
            limiter.Admits("C", 3, "Its caller failed", new IOException("", new IOException("full")))
        );
        Assert.True(limiter.Admits("A", 1, "It failed", new IOException("gone")));
        Assert.Equal(10, Enumerable.Range(0, 100).Count(job => limiter.Admits("B", 1, $"Job {job}", null)));
        Assert.True(limiter.Admits("B", 2, "Something else", null));

        Assert.Equal("90 from B, 1 from C", limiter.EndPeriod());
        Assert.True(limiter.Admits("A", 1, "It failed", new IOException("full")));
        Assert.Null(limiter.EndPeriod());
    }

    [Fact]
    public async Task A_node_whose_worker_has_ended_is_not_alive()
    {
        await using var node = new TestService(services =>
            services.AddSingleton<Func<IRangeRenderer>>(() => throw new InvalidOperationException("A bug."))
        );
        await node.StartAsync();
        Assert.Equal(Healthy, await node.ProbeAsync("/alive"));

        await SubmitAsync(node);
        await node.ExpectAsync("/alive", "503 Unhealthy\nA worker or the heartbeat has ended.");
        await Eventually.TrueAsync(() => node.Log.Contains("only a restart brings it back A bug."));
    }

    [Fact]
    public async Task A_node_is_not_alive_while_its_workers_scheduler_is_wedged_unless_the_store_is_away()
    {
        var release = new TaskCompletionSource();
        await using var node = new TestService(services =>
            services.AddSingleton<Func<IRangeRenderer>>(provider =>
                () =>
                {
                    release.Task.Wait(Eventually.Patience);
                    return ActivatorUtilities.CreateInstance<RangeRenderer>(provider);
                }
            )
        );
        await node.StartAsync();
        await SubmitAsync(node);
        await node.ExpectAsync("/alive", "503 Unhealthy\nThe workers have not answered for a minute.");

        var store = node.Folder.PathOf("store");
        Directory.Move(store, $"{store}-away");
        await node.ExpectAsync("/health", "503 Unhealthy\nThe store is away.");
        Assert.Equal(Healthy, await node.ProbeAsync("/alive"));

        Directory.Move($"{store}-away", store);
        release.SetResult();
        await node.ExpectAsync("/health", Healthy);
    }

    [Fact]
    public async Task A_node_whose_silo_has_stopped_is_not_alive()
    {
        await using var node = new TestService();
        await node.StartAsync();
        await node.Get<Silo>().StopAsync(CancellationToken.None);
        Assert.Equal("503 Unhealthy\nThe silo has stopped.", await node.ProbeAsync("/alive"));
    }

    [Fact]
    public async Task A_part_that_never_stops_is_left_behind_at_the_timeout()
    {
        var stuck = new StuckService();
        await using var node = new TestService(services =>
            services
                .AddSingleton<IHostedService>(stuck)
                .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(3))
        );
        await node.StartAsync();
        await node.StopAsync().WaitAsync(Eventually.Patience);
        Assert.Contains("ends without taking leave of the farm. The time for that is up.", node.Log);
        stuck.Release.SetResult();
    }

    private static async Task SubmitAsync(TestService node)
    {
        var bundle = StoryLoader.Load(node.Folder.Write("story.json", SampleStory.Json(1))).Bundle;
        var request = new JobRequest(new RenderSettings(OutputFormat.Png));
        await node.Get<OrleansFarmClient>().SubmitAsync(bundle, request);
    }

    private sealed class StuckService : IHostedService
    {
        public TaskCompletionSource Release { get; } = new();

        public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Release.Task;
    }
}
