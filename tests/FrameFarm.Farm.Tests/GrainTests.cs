using System.Collections.Concurrent;
using System.Security.Cryptography;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Stories;
using FrameFarm.Stories.Plugins;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;

namespace FrameFarm.Farm.Tests;

/// <summary>Real silos and real rendering, with a hand on the calls between them.</summary>
public sealed class GrainTests(Postgres postgres) : IClassFixture<Postgres>, IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly ConcurrentQueue<(string Job, int Index)> _started = [];
    private readonly TestClock _clock = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Lost_and_repeated_completions_change_neither_the_output_nor_the_work()
    {
        using var undisturbed = new TempFolder();
        var options = Specs.Options(workers: 2);
        await using var calm = await TestNode.StartAsync(
            new SqliteDatabase(undisturbed.PathOf("a.db")),
            undisturbed,
            options
        );
        await using var node = await TestNode.StartAsync(
            new SqliteDatabase(_folder.PathOf("a.db")),
            _folder,
            options,
            services =>
                Before(services.AddSingleton<IIncomingGrainCallFilter, UnreliableCompletions>(), (_, _) =>
                    Task.CompletedTask
                )
        );

        Assert.Equal(await RenderAsync(calm), await RenderAsync(node));
        Assert.Equal([0, 1, 2, 3], _started.Select(range => range.Index).Order());

        async Task<byte[]> RenderAsync(TestNode farm)
        {
            var job = await EndOfAsync(
                farm,
                await SubmitAsync(farm, 600, new RenderSettings(OutputFormat.Mp4))
            );
            Assert.Equal((600, 600), (job.FramesDone, job.FramesRendered));
            await using var output = await farm.Client.OpenOutputAsync(job.Id);
            using var bytes = new MemoryStream();
            await output.CopyToAsync(bytes);
            return bytes.ToArray();
        }
    }

    [Fact]
    public async Task A_range_that_outlasts_the_call_timeout_and_its_lease_renders_once()
    {
        var release = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await using var node = await StartAloneAsync(2, services =>
        {
            _clock.AddTo(services);
            services.PostConfigure<SiloMessagingOptions>(messaging =>
                messaging.ResponseTimeout = TimeSpan.FromSeconds(6)
            );
            Before(services, (_, stop) => release.Task.WaitAsync(stop));
        });
        var job = await SubmitAsync(node, 5);

        var until = _clock.GetUtcNow() + (3 * Lease.Term);
        while (_clock.GetUtcNow() < until)
        {
            await _clock.SkipAsync(Lease.RenewEvery);
        }

        release.SetResult();
        Assert.Equal(JobState.Succeeded, (await EndOfAsync(node, job)).State);
        Assert.Single(_started);
        Assert.False(Assert.Single((await node.Client.GetDetailsAsync(job.Id)).Ranges).IsRetried);
    }

    [Fact]
    public async Task Cancelling_frees_the_worker_and_a_retry_reuses_what_was_done()
    {
        await using var node = await StartAloneAsync(1, services =>
            Before(services, (_, stop) => Task.Delay(_started.Count == 2 ? Timeout.Infinite : 0, stop))
        );
        var job = await SubmitAsync(node, 200);
        await Eventually.TrueAsync(() => _started.Count == 2);
        Assert.Equal(JobState.Cancelled, (await node.Client.CancelAsync(job.Id)).State);

        // At the same scale, the two jobs would share their last frame.
        var other = await SubmitAsync(node, 3, new RenderSettings(OutputFormat.Png) { Scale = 0.5 });
        Assert.Equal(JobState.Succeeded, (await EndOfAsync(node, other)).State);

        job = await EndOfAsync(node, await node.Client.RetryAsync(job.Id));
        Assert.Equal((JobState.Succeeded, 100, 100), (job.State, job.FramesCached, job.FramesRendered));
    }

    [Fact]
    public async Task A_short_job_does_not_wait_behind_a_long_one()
    {
        var bothQueued = new TaskCompletionSource();
        await using var node = await StartAloneAsync(1, services =>
            Before(services, (_, stop) => bothQueued.Task.WaitAsync(stop))
        );
        var lengthy = await SubmitAsync(node, 400);
        var brief = await SubmitAsync(node, 3);
        bothQueued.SetResult();
        await EndOfAsync(node, lengthy);
        Assert.Contains(brief.Id, _started.Take(2).Select(range => range.Job));
    }

    [Fact]
    public async Task A_range_that_always_fails_ends_the_job_with_its_frames_and_cause()
    {
        await using var node = await StartAloneAsync(1, services =>
            Before(services, (_, _) => throw new IOException("The disk is full."))
        );
        var job = await EndOfAsync(node, await SubmitAsync(node, 5));
        Assert.Equal(
            (JobState.Failed, "frames 0-4: The disk is full.", Job.MaxAttempts),
            (job.State, job.Error, _started.Count)
        );
    }

    [Fact]
    public async Task A_failing_node_is_set_aside_and_one_that_joins_later_does_its_ranges()
    {
        var database = new PostgresDatabase(await postgres.CreateDatabaseAsync());
        var goodHasJoined = new TaskCompletionSource();
        await using var bad = await TestNode.StartAsync(
            database,
            _folder,
            Specs.Options(workers: 3) with
            {
                NodeName = "bad",
            },
            services => Before(services, async (_, stop) =>
                {
                    await goodHasJoined.Task.WaitAsync(stop);
                    throw new IOException("The disk is full.");
                })
        );
        var job = await SubmitAsync(bad, 400);
        await Eventually.TrueAsync(() => _started.Count == 3);
        await using var good = await TestNode.StartAsync(
            database,
            _folder,
            Specs.Options(workers: 1) with
            {
                NodeName = "good",
            }
        );
        await Eventually.TrueAsync(async () => (await good.Client.ListNodesAsync()).Length == 2);
        goodHasJoined.SetResult();

        await Eventually.TrueAsync(async () =>
            (await good.Client.ListNodesAsync())[0].State == NodeState.SetAside
        );
        Assert.Equal(JobState.Succeeded, (await EndOfAsync(good, job)).State);
    }

    [Theory]
    [InlineData(OutputFormat.Mp4, "segments", false)]
    [InlineData(OutputFormat.Mp4, "ranges", true)]
    [InlineData(OutputFormat.Png, "frames", true)]
    public async Task A_result_that_is_spoilt_before_the_stitch_is_rendered_again(
        OutputFormat format,
        string folder,
        bool isRemoved
    )
    {
        var stitches = 0;
        await using var node = await StartAloneAsync(1, services =>
            Hooks.BeforeEachStitch(_clock.AddTo(services), _ =>
                ++stitches == 2
                    ? SpoilAsync(Directory.GetFiles(_folder.PathOf($"store/{folder}"))[0], isRemoved)
                    : Task.CompletedTask
            )
        );
        var settings = new RenderSettings(format) { Scale = 0.25 };
        var sound = await EndOfAsync(node, await SubmitAsync(node, 5, settings));
        var mended = await EndAfterLossesAsync(node, await SubmitAsync(node, 5, settings));

        Assert.Equal((JobState.Succeeded, 5, 3), (mended.State, mended.FramesDone, stitches));
        Assert.True(Assert.Single((await node.Client.GetDetailsAsync(mended.Id)).Ranges).IsRetried);
        Assert.Equal(await HashOfAsync(sound), await HashOfAsync(mended));

        async Task<byte[]> HashOfAsync(JobStatus job)
        {
            await using var output = await node.Client.OpenOutputAsync(job.Id);
            return await SHA256.HashDataAsync(output);
        }
    }

    [Fact]
    public async Task A_store_that_keeps_losing_results_fails_the_job_without_naming_its_paths()
    {
        await using var node = await StartAloneAsync(1, services =>
            Hooks.BeforeEachStitch(_clock.AddTo(services), _ =>
                SpoilAsync(Directory.GetFiles(_folder.PathOf("store/frames"))[0], isRemoved: true)
            )
        );
        var job = await EndAfterLossesAsync(node, await SubmitAsync(node, 3));
        Assert.Equal(JobState.Failed, job.State);
        Assert.Contains("the store keeps losing", job.Error);
        Assert.DoesNotContain(_folder.PathOf("store"), job.Error);
    }

    [Fact]
    public async Task Cancelling_stops_the_stitch_even_between_polls()
    {
        var stitching = new TaskCompletionSource<CancellationToken>(
            TaskCreationOptions.RunContinuationsAsynchronously
        );
        var polls = new CountedPolls();
        await using var node = await StartAloneAsync(1, services =>
            Hooks.BeforeEachStitch(
                _clock.AddTo(services).AddSingleton<IIncomingGrainCallFilter>(polls),
                stop =>
                {
                    stitching.TrySetResult(stop);
                    return Task.Delay(Timeout.Infinite, stop);
                }
            )
        );
        var job = await SubmitAsync(node, 3);
        var stitch = await stitching.Task.WaitAsync(Eventually.Patience);

        // The first poll may be followed at once by another.
        await Eventually.TrueAsync(() =>
        {
            if (polls.Answered >= 2)
            {
                return true;
            }

            _clock.Advance(TimeSpan.FromSeconds(1));
            return false;
        });
        await node.Client.CancelAsync(job.Id);
        await Eventually.TrueAsync(() => stitch.IsCancellationRequested);
        Assert.Empty(Directory.GetFiles(_folder.PathOf("store/outputs")));
    }

    [Fact]
    public async Task A_range_that_makes_no_progress_fails_even_if_it_cannot_be_stopped()
    {
        var never = new TaskCompletionSource();
        var stops = new ConcurrentQueue<CancellationToken>();
        var options = Specs.Options(workers: 1) with { StallLimit = TimeSpan.FromSeconds(5) };
        var database = new SqliteDatabase(_folder.PathOf("a.db"));
        await using var node = await TestNode.StartAsync(database, _folder, options, services =>
            Before(_clock.AddTo(services), (_, stop) =>
            {
                stops.Enqueue(stop);
                return stops.Count == 1 ? never.Task : Task.Delay(Timeout.Infinite, stop);
            })
        );
        var job = await SubmitAsync(node, 5);
        var ending = _clock.SkipUntilAsync(Lease.RenewEvery, EndOfAsync(node, job));

        // The worker waits a little for the first attempt to stop, which it never does.
        await Eventually.TrueAsync(() =>
        {
            if (stops.ToArray() is [{ IsCancellationRequested: true }])
            {
                _clock.Advance(TimeSpan.FromSeconds(1));
            }

            return stops.Count > 1;
        });
        job = await ending;
        Assert.Equal(
            (JobState.Failed, "frames 0-4: The work made no progress for 5 s, and was stopped."),
            (job.State, job.Error)
        );
        Assert.Equal(Job.MaxAttempts, stops.Count(stop => stop.IsCancellationRequested));
    }

    [Fact]
    public async Task News_from_before_a_retry_is_ignored()
    {
        await using var node = await StartAloneAsync(0, _ => { });
        var coordinator = node.Get<IGrainFactory>().Coordinator("job");
        var worker = new WorkerId("ann", 0);
        await coordinator.SubmitAsync(Specs.Film(60));
        var old = (Lease)await coordinator.LeaseAsync(Specs.Applying(worker));
        await coordinator.CancelAsync();
        await coordinator.RetryAsync(Specs.Versions);
        var present = (Lease)await coordinator.LeaseAsync(Specs.Applying(worker));

        Assert.False(await coordinator.RenewAsync(worker, old.Job.Run, old.Index, 1));
        await coordinator.ReturnAsync(worker, old.Job.Run, old.Index, new Fault("Stale.", IsInStory: true));
        await coordinator.CompleteAsync(worker, old.Job.Run, old.Index, 0);
        Assert.Equal(0, (await coordinator.GetStatusAsync())!.FramesDone);
        await coordinator.CompleteAsync(worker, present.Job.Run, present.Index, 0);
        Assert.Equal(30, (await coordinator.GetStatusAsync())!.FramesDone);
    }

    [Fact]
    public async Task Another_build_of_a_plugin_is_the_fault_of_the_node()
    {
        var assembly = typeof(EmptyPlugin).Assembly.Location;
        await File.WriteAllBytesAsync(
            _folder.PathOf("other.dll"),
            [.. await File.ReadAllBytesAsync(assembly), 0]
        );
        var engine = new SkiaEngine(PluginList.Load([_folder.PathOf("other.dll")]));
        var options = Specs.Options(workers: 1) with { NodeName = "odd", Engine = engine };
        await using var node = await TestNode.StartAsync(
            new SqliteDatabase(_folder.PathOf("a.db")),
            _folder,
            options
        );
        var path = _folder.Write(
            "story.json",
            """{"width": 32, "height": 18, "plugins": [{"id": "test.empty"}], "scenes": [{"duration": "2f"}]}"""
        );
        var bundle = StoryLoader
            .Load(path, new StoryOptions { Plugins = PluginList.Load([assembly]) })
            .Bundle;

        var job = await EndOfAsync(
            node,
            await node.Client.SubmitAsync(bundle, new JobRequest(new RenderSettings(OutputFormat.Png)))
        );
        Assert.Equal((JobState.Failed, false), (job.State, job.IsStoryAtFault));
        Assert.Contains("odd has another build of the plugin \"test.empty\"", job.Error);
    }

    [Fact]
    public async Task A_background_that_a_client_cannot_read_is_refused_by_the_coordinator()
    {
        await using var node = await StartAloneAsync(0, _ => { });
        var settings = new RenderSettings(OutputFormat.Png) { Encoding = new() { Background = "blak" } };

        var error = await Assert.ThrowsAsync<BadRequestException>(() => SubmitAsync(node, 3, settings));

        Assert.StartsWith("background: \"blak\" is not an opaque colour.", error.Message);
        Assert.Empty((await node.Client.ListAsync()).Jobs);
    }

    [Fact]
    public async Task One_key_makes_one_job_of_a_story_that_reads_the_clock()
    {
        await using var node = await StartAloneAsync(0, _ => { });
        Assert.Equal((await SubmitAtAsync(0, "now()")).Id, (await SubmitAtAsync(1, "now()")).Id);
        await Assert.ThrowsAsync<FarmException>(() => SubmitAtAsync(0, "now() + 1"));

        Task<JobStatus> SubmitAtAsync(int day, string text)
        {
            var story = SampleStory
                .Json(2)
                .Replace("\"props\": [", $$"""  "props": [{"prop": "text", "valueText": "={{text}}"},""");
            var options = new StoryOptions { Now = DateTimeOffset.UnixEpoch.AddDays(day) };
            var bundle = StoryLoader.Load(_folder.Write("story.json", story), options).Bundle;
            Assert.NotEqual(bundle.Hash, bundle.TimelessHash);
            return node.Client.SubmitAsync(
                bundle,
                new JobRequest(new RenderSettings(OutputFormat.Png), "key")
            );
        }
    }

    private static async Task SpoilAsync(string path, bool isRemoved)
    {
        var bytes = await File.ReadAllBytesAsync(path);
        bytes[bytes.Length / 2] ^= 1;
        File.Delete(path);
        await (isRemoved ? Task.CompletedTask : File.WriteAllBytesAsync(path, bytes));
    }

    private static Task<JobStatus> EndOfAsync(TestNode node, JobStatus job) =>
        node.Client.WatchAsync(job.Id).LastAsync().AsTask().WaitAsync(Eventually.Patience);

    /// <summary>
    /// An idle worker finds a reopened range when it next asks, a second later by the test's clock.
    /// </summary>
    private async Task<JobStatus> EndAfterLossesAsync(TestNode node, JobStatus job)
    {
        await Eventually.TrueAsync(async () =>
        {
            var details = await node.Client.GetDetailsAsync(job.Id);
            var isWaiting = details.Ranges.Any(range => range.State == RangeState.Waiting);
            if (isWaiting && details.Job.StartedAt is not null)
            {
                _clock.Advance(TimeSpan.FromSeconds(1));
            }

            return details.Job.HasEnded();
        });
        return await node.Client.GetAsync(job.Id);
    }

    private Task<TestNode> StartAloneAsync(int workers, Action<IServiceCollection> change) =>
        TestNode.StartAsync(
            new SqliteDatabase(_folder.PathOf("a.db")),
            _folder,
            Specs.Options(workers),
            change
        );

    private Task<JobStatus> SubmitAsync(TestNode node, int frames, RenderSettings? settings = null) =>
        node.Client.SubmitAsync(
            StoryLoader.Load(_folder.Write("story.json", SampleStory.Json(frames))).Bundle,
            new JobRequest(settings ?? new RenderSettings(OutputFormat.Png) { Scale = 0.25 })
        );

    /// <summary>Notes each range and runs a step before it is rendered.</summary>
    private void Before(IServiceCollection services, Func<Lease, CancellationToken, Task> step) =>
        services.BeforeEachRange(
            (lease, stop) =>
            {
                _started.Enqueue((lease.JobId, lease.Index));
                return step(lease, stop);
            }
        );

    private sealed class CountedPolls : IIncomingGrainCallFilter
    {
        public int Answered { get; private set; }

        public async Task Invoke(IIncomingGrainCallContext context)
        {
            await context.Invoke();
            if (context.MethodName == nameof(IStitcherGrain.StitchAsync))
            {
                Answered++;
            }
        }
    }

    /// <summary>
    /// Loses each range's first completion before it arrives, and the answer to the second, so that it comes
    /// a third time.
    /// </summary>
    private sealed class UnreliableCompletions : IIncomingGrainCallFilter
    {
        private readonly ConcurrentDictionary<object, int> _tries = [];

        public async Task Invoke(IIncomingGrainCallContext context)
        {
            var attempt =
                context.MethodName == nameof(ICoordinatorGrain.CompleteAsync)
                    ? _tries.AddOrUpdate(context.Request.GetArgument(2)!, 1, (_, tries) => tries + 1)
                    : 0;
            await (attempt == 1 ? Task.CompletedTask : context.Invoke());
            if (attempt is 1 or 2)
            {
                throw new TimeoutException();
            }
        }
    }
}
