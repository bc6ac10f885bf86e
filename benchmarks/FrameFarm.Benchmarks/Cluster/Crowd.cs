using System.Diagnostics;
using System.Globalization;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.DependencyInjection;

namespace FrameFarm.Benchmarks.Cluster;

/// <summary>
/// Whether the real grains on PostgreSQL keep thousands of workers busy, each of which takes 3 s over a
/// range. The workers are in one silo and all else in another, so every call crosses a socket.
/// </summary>
internal static class Crowd
{
    private const int WorkersOnANode = 8;

    private static readonly TimeSpan RangeTime = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(30);

    /// <param name="arguments">The number of workers, and of jobs.</param>
    public static void Run(Bench bench, string[] arguments)
    {
        var numbers = Array.ConvertAll(arguments, text => int.Parse(text, CultureInfo.InvariantCulture));
        var workers = numbers is [var given, ..] ? given : 10_000;
        var jobs = numbers is [_, var some] ? some : 200;
        RunAsync(new FolderStore(bench.Fresh("store")), workers, jobs).GetAwaiter().GetResult();
    }

    private static async Task RunAsync(IStore store, int workers, int jobCount)
    {
        using var postgres = Background.Postgres(out var connection);
        var database = new PostgresDatabase(connection);
        using var head = await BareSilo.StartAsync(database, store);

        // While there is one silo, that is where these grains come to live. The jobs outlast the benchmark.
        var grains = head.Services.GetRequiredService<IGrainFactory>();
        var spec = BareSilo.Job(OutputFormat.Mp4, hours: 1 + (workers / 20 / jobCount));
        var jobs = Enumerable.Range(0, jobCount).Select(_ => grains.Coordinator(JobIds.For(null))).ToList();
        var latecomer = grains.Coordinator(JobIds.For(null));
        await Task.WhenAll(jobs.Select(job => job.SubmitAsync(spec)).Append(latecomer.GetStatusAsync()));

        var rendered = 0;
        using var stop = new CancellationTokenSource();
        var beating = BeatAsync(grains.Dispatcher(), spec.Versions, workers / WorkersOnANode, stop.Token);
        using var node = await BareSilo.StartAsync(database, store, workers, async cancellation =>
        {
            await Task.Delay(RangeTime, cancellation);
            Interlocked.Increment(ref rendered);
        });
        await Task.Delay(WarmUp);

        var (before, processor, clock) = (rendered, Environment.CpuUsage.TotalTime, Stopwatch.StartNew());
        await Task.Delay(Window);
        var rate = (rendered - before) / clock.Elapsed.TotalSeconds;
        var cores = (Environment.CpuUsage.TotalTime - processor) / clock.Elapsed;
        var details = await Task.WhenAll(jobs.Select(job => job.GetDetailsAsync()));
        Console.WriteLine(
            $"{workers} workers on {jobCount} jobs: {rate:F0} ranges a second, so they were busy "
                + $"{rate * RangeTime.TotalSeconds / workers:P0} of the time; both silos took {cores:F2} cores; "
                + $"{details.Sum(job => job!.Ranges.Count(range => range.IsRetried))} ranges were retried"
        );

        clock.Restart();
        await latecomer.SubmitAsync(spec with { Frames = [new FrameRange(0, 30)] });
        while (await latecomer.GetStatusAsync(RangeTime) is { State: not JobState.Succeeded })
        {
            // Each call waits.
        }

        Console.WriteLine($"A job of one range that came meanwhile took {clock.Elapsed.TotalSeconds:F1} s");
        await stop.CancelAsync();
        await beating.EndedAsync();
        await node.StopAsync();
        await head.StopAsync();
    }

    /// <summary>Sends the heartbeats of as many nodes as would hold the workers.</summary>
    private static Task BeatAsync(
        IDispatcherGrain dispatcher,
        Versions versions,
        int nodes,
        CancellationToken stop
    ) =>
        Task.WhenAll(
            Enumerable
                .Range(0, nodes)
                .Select(async number =>
                {
                    await Task.Delay(NodeRoster.HeartbeatEvery * number / nodes, stop);
                    while (true)
                    {
                        await dispatcher.HeartbeatAsync(
                            new NodeStatus($"node-{number}", 0, versions),
                            WorkerKind.Plenty
                        );
                        await Task.Delay(NodeRoster.HeartbeatEvery, stop);
                    }
                })
        );
}
