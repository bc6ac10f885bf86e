using System.Diagnostics;
using FrameFarm.Farm;
using FrameFarm.Farm.Cluster;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Rendering;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stitching;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Stories;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FrameFarm.Benchmarks.Cluster;

/// <summary>
/// How fast one coordinator leases ranges and records them in PostgreSQL, when rendering takes no time. The
/// workers are in one silo and the coordinator in another, so every call crosses a socket.
/// </summary>
internal static class Dispatch
{
    private const int Workers = 64;

    private static readonly SkiaEngine Engine = new();

    private static readonly JobSpec OneHour = new()
    {
        Bundle = "",
        Versions = NodeVersions.WithoutEncoder(Engine),
        Format = OutputFormat.Png,
        Width = 1920,
        Height = 1080,
        Frames = [new FrameRange(0, 3600 * 30)],
    };

    private static int _ranges;

    public static void Run(Bench bench, string[] _) =>
        RunAsync(new FolderStore(bench.Fresh("store"))).GetAwaiter().GetResult();

    private static async Task RunAsync(IStore store)
    {
        using var postgres = Background.Postgres(out var connection);
        var database = new PostgresDatabase(connection);
        await database.InstallAsync(default);
        using var head = await StartAsync(workers: 0);

        // While there is one silo, that is where these grains come to live.
        var grains = head.Services.GetRequiredService<IGrainFactory>();
        await grains.GetGrain<IDispatcherGrain>(0).ListNodesAsync();
        var jobs = Enumerable
            .Range(0, 3)
            .Select(run => grains.GetGrain<ICoordinatorGrain>($"{run}"))
            .ToList();
        await Task.WhenAll(jobs.Select(job => job.GetStatusAsync()));

        using var node = await StartAsync(Workers);
        foreach (var job in jobs)
        {
            var clock = Stopwatch.StartNew();
            var before = _ranges;
            var status = await job.SubmitAsync(OneHour);
            while (!status!.HasEnded())
            {
                status = await job.GetStatusAsync(TimeSpan.FromSeconds(0.1));
            }

            var ranges = _ranges - before;
            var seconds = clock.Elapsed.TotalSeconds;
            Console.WriteLine(
                $"{ranges} ranges to {Workers} workers in {seconds:F2} s: {ranges / seconds:F0} a second"
            );
        }

        await Task.WhenAll(node.StopAsync(), head.StopAsync());

        async Task<IHost> StartAsync(int workers)
        {
            var builder = Host.CreateEmptyApplicationBuilder(null);
            builder.Services.AddSingleton<Func<IRangeRenderer>>(() => new InstantRenderer());
            var options = new FarmOptions(Engine, LimitSet.Defaults) { Workers = workers };
            builder.AddFarmNode(options, store, database, new ClusterNetwork());
            builder.Services.AddSingleton<IOutputPublisher>(new NoOutput());
            var host = builder.Build();
            await host.StartAsync();
            return host;
        }
    }

    /// <summary>A real stitch would find no results, and have every range leased again.</summary>
    private sealed class NoOutput : IOutputPublisher
    {
        public Task PublishAsync(string jobId, JobSpec job, CancellationToken cancellation) =>
            Task.CompletedTask;
    }

    private sealed class InstantRenderer : IRangeRenderer
    {
        public Task<int> RenderAsync(Lease lease, RangeProgress progress, CancellationToken cancellation)
        {
            Interlocked.Increment(ref _ranges);
            return Task.FromResult(0);
        }

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
