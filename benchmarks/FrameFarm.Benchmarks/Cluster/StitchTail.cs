using System.Diagnostics;
using System.Security.Cryptography;
using FrameFarm.Farm;
using FrameFarm.Farm.Cluster;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Planning;
using FrameFarm.Farm.Rendering;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stitching;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FrameFarm.Benchmarks.Cluster;

/// <summary>
/// The time from a long job's last range to its end, with the stitcher's head start and without. The results
/// are stored beforehand and the workers only wait, as if other nodes did the rendering.
/// </summary>
internal static class StitchTail
{
    private const int Workers = 4;
    private const string Pattern = "-f lavfi -i testsrc2=s=1280x720:r=30";

    private static readonly TimeSpan RenderingTakes = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Latency = TimeSpan.FromMilliseconds(20);

    /// <param name="arguments">An <c>s3://</c> URL, if the distant store is not to be a folder.</param>
    public static void Run(Bench bench, string[] arguments) =>
        RunAsync(bench, arguments).GetAwaiter().GetResult();

    private static async Task RunAsync(Bench bench, string[] arguments)
    {
        var engine = new SkiaEngine();
        var versions = await NodeVersions.ProbeAsync(engine, default);
        var options = new FarmOptions(engine, LimitSet.Defaults)
        {
            Workers = Workers,
            Versions = Task.FromResult(versions),
        };
        Make(bench, "noise.flac", "-f lavfi -i anoisesrc=d=30:c=pink:r=48000:seed=1 -ac 2");
        var story = bench.Fresh("story.yaml");
        await File.WriteAllTextAsync(
            story,
            "{width: 1280, height: 720, fps: 30, audio: [{src: noise.flac, loop: true}], "
                + "scenes: [{duration: 600s}]}"
        );
        var bundle = StoryLoader.Load(story).Bundle;
        var segment = Make(bench, "segment.mp4", $"{Pattern} -frames:v 250 -preset veryfast -b:v 3M");
        var frame = Make(bench, "frame.png", $"{Pattern} -frames:v 1");
        (string Name, RenderSettings Settings, byte[] Result)[] jobs =
        [
            ("10 minutes of MP4 with sound", new(OutputFormat.Mp4), segment),
            ("2,040 PNG frames", new(OutputFormat.Png) { Frames = "0-2039" }, frame),
        ];
        var folder = new FolderStore(bench.Fresh("store"));
        IStore other = arguments is [var url] ? S3Store.FromEnvironment(url, bench.Fresh("scratch")) : folder;
        foreach (var (name, settings, result) in jobs)
        {
            var job = JobSpec.For(bundle, settings, versions, options.Limits);
            foreach (var store in new[] { folder, other }.Distinct())
            {
                await FillAsync(store, bundle, job, result);
            }

            await CompareAsync($"{name}, in a folder", folder);
            await CompareAsync($"{name}, {Latency.Milliseconds} ms away", new DistantStore(other, Latency));

            async Task CompareAsync(string title, IStore store)
            {
                var without = await MeasureAsync(bench, options, store, job, hasHeadStart: false);
                var with = await MeasureAsync(bench, options, store, job, hasHeadStart: true);
                var bytes = with.Hash == without.Hash ? "equal" : "DIFFERENT";
                Console.WriteLine(
                    $"{title}: {without.Seconds:F2} s without a head start and {with.Seconds:F2} s with one, "
                        + $"a ratio of {with.Seconds / without.Seconds:F2}; {bytes} bytes, {with.Hash[..8]}"
                );
            }
        }
    }

    private static byte[] Make(Bench bench, string name, string options)
    {
        var path = bench.Fresh(name);
        Bench.Run(["ffmpeg", "-nostdin", .. options.Split(' '), path]);
        return File.ReadAllBytes(path);
    }

    /// <summary>Every result has the same bytes, but a key of its own.</summary>
    private static async Task FillAsync(IStore store, Bundle bundle, JobSpec job, byte[] result)
    {
        await new BundleStore(store, LimitSet.Defaults).PublishAsync(bundle, default);
        var results = new ResultStore(store);
        await Parallel.ForEachAsync(RangePlanner.Plan(job), async (range, stop) =>
        {
            var keys = job.PartsOf(range).Select(part => StoreKeys.Result(job, [$"{part}"])).ToList();
            await Task.WhenAll(keys.Select(key => results.PutAsync(key, [result], job.Run, stop)));
            await results.PutKeysAsync(job, range, keys, stop);
        });
    }

    private static async Task<(double Seconds, string Hash)> MeasureAsync(
        Bench bench,
        FarmOptions options,
        IStore store,
        JobSpec job,
        bool hasHeadStart
    )
    {
        var database = new SqliteDatabase(bench.Fresh($"{Guid.NewGuid():N}.db"));
        await database.InstallAsync(default);
        var renderer = new WaitingRenderer(RenderingTakes * Workers / RangePlanner.Plan(job).Length);
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<Func<IRangeRenderer>>(() => renderer);
        builder.AddFarmNode(options, store, database, new ClusterNetwork());
        if (!hasHeadStart)
        {
            builder.Services.AddSingleton<IOutputPublisher>(provider => new LatePublisher(
                ActivatorUtilities.CreateInstance<StorePublisher>(provider)
            ));
        }

        using var host = builder.Build();
        await host.StartAsync();
        var coordinator = host.Services.GetRequiredService<IGrainFactory>().Coordinator("job");
        var status = await coordinator.SubmitAsync(job);
        while (!status!.HasEnded())
        {
            status = await coordinator.GetStatusAsync(TimeSpan.FromSeconds(5));
        }

        var tail = Stopwatch.GetElapsedTime(renderer.LastEndedAt);
        await host.StopAsync();
        if (status.Error is { } error)
        {
            throw new InvalidOperationException(error);
        }

        await using var output = await store.OpenAsync(StoreKeys.Output("job"), default);
        return (tail.TotalSeconds, Convert.ToHexStringLower(await SHA256.HashDataAsync(output)));
    }

    /// <summary>Offers no draft, so all of the stitch comes after the last range.</summary>
    private sealed class LatePublisher(IOutputPublisher real) : IOutputPublisher
    {
        public Task PublishAsync(string jobId, JobSpec job, CancellationToken cancellation) =>
            real.PublishAsync(jobId, job, cancellation);
    }

    private sealed class WaitingRenderer(TimeSpan eachRange) : IRangeRenderer
    {
        public long LastEndedAt { get; private set; }

        public async Task<int> RenderAsync(
            Lease lease,
            RangeProgress progress,
            CancellationToken cancellation
        )
        {
            await Task.Delay(eachRange, cancellation);
            LastEndedAt = Stopwatch.GetTimestamp();
            return 0;
        }

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
