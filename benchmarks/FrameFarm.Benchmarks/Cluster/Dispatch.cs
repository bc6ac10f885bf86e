using System.Diagnostics;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.DependencyInjection;

namespace FrameFarm.Benchmarks.Cluster;

/// <summary>
/// How fast one coordinator leases ranges and records them in PostgreSQL, when rendering takes no time. The
/// workers are in one silo and the coordinator in another, so every call crosses a socket.
/// </summary>
internal static class Dispatch
{
    private const int Workers = 64;

    private static int _ranges;

    public static void Run(Bench bench, string[] _) =>
        RunAsync(new FolderStore(bench.Fresh("store"))).GetAwaiter().GetResult();

    private static async Task RunAsync(IStore store)
    {
        using var postgres = Background.Postgres(out var connection);
        var database = new PostgresDatabase(connection);
        using var head = await BareSilo.StartAsync(database, store);

        // While there is one silo, that is where these grains come to live.
        var grains = head.Services.GetRequiredService<IGrainFactory>();
        await grains.GetGrain<IDispatcherGrain>(0).ListNodesAsync();
        var jobs = Enumerable
            .Range(0, 3)
            .Select(run => grains.GetGrain<ICoordinatorGrain>($"{run}"))
            .ToList();
        await Task.WhenAll(jobs.Select(job => job.GetStatusAsync()));

        using var node = await BareSilo.StartAsync(database, store, Workers, CountAsync);
        foreach (var job in jobs)
        {
            var clock = Stopwatch.StartNew();
            var before = _ranges;
            var status = await job.SubmitAsync(BareSilo.Job(OutputFormat.Png, hours: 1));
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

        static Task CountAsync(CancellationToken _) => Task.FromResult(Interlocked.Increment(ref _ranges));
    }
}
