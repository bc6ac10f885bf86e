using System.Collections.Concurrent;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stores;
using FrameFarm.Stories;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;

namespace FrameFarm.Farm.Tests;

/// <summary>A real silo meets a store that drops out, an upgrade, a long queue and a full cache.</summary>
public sealed class ResilienceTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private SqliteDatabase Database => new(_folder.PathOf("a.db"));

    public void Dispose() => _folder.Dispose();

    [Theory, InlineData("range"), InlineData("stitch")]
    public async Task A_store_that_drops_out_again_and_again_costs_no_attempt(string during)
    {
        var (store, away) = (_folder.PathOf("store"), _folder.PathOf("away"));
        var outages = 0;
        var files = new FolderStore(store);
        await using var node = await TestNode.StartAsync(Database, _folder, change: services =>
        {
            if (during == "range")
            {
                services.BeforeEachRange((_, _) => DropOutAsync());
            }
            else
            {
                services.BeforeEachStitch(_ => DropOutAsync());
            }
        });
        var job = await EndOfAsync(node, await SubmitAsync(node, frames: 3));

        Assert.Equal((JobState.Succeeded, Job.MaxAttempts + 2), (job.State, outages));
        Assert.False(Assert.Single((await node.Client.GetDetailsAsync(job.Id)).Ranges).IsRetried);

        async Task DropOutAsync()
        {
            if (++outages <= Job.MaxAttempts + 1)
            {
                Directory.Move(store, away);
                var failure = await Record.ExceptionAsync(() =>
                    files.TouchAsync(StoreKeys.Output("a"), default)
                );
                Directory.Move(away, store);
                throw failure!;
            }
        }
    }

    [Fact]
    public async Task A_job_that_has_begun_is_finished_by_the_nodes_of_the_next_version()
    {
        JobStatus job;
        var started = 0;
        var old = Specs.Options(workers: 1) with { Versions = Task.FromResult(new Versions("old", null)) };
        await using (
            var node = await TestNode.StartAsync(Database, _folder, old, services =>
                services.BeforeEachRange((_, stop) => Task.Delay(++started == 1 ? 0 : Timeout.Infinite, stop))
            )
        )
        {
            job = await SubmitAsync(node, frames: 101);
            await Eventually.TrueAsync(() => started == 2);
        }

        var clock = new TestClock();
        await using var upgraded = await TestNode.StartAsync(Database, _folder, change: services =>
            clock.AddTo(services)
        );
        await Eventually.TrueAsync(async () =>
        {
            var hasMoved = (await upgraded.Client.GetSpecAsync(job.Id)).Versions.Engine != "old";
            clock.Advance(TimeSpan.FromSeconds(hasMoved ? 0 : 1));
            return hasMoved;
        });
        job = await EndOfAsync(upgraded, job);
        Assert.Equal((JobState.Succeeded, 101), (job.State, job.FramesRendered));
    }

    [Fact]
    public async Task Jobs_that_no_worker_can_take_are_soon_left_asleep()
    {
        var clock = new TestClock();
        var calls = new CountedCalls();
        var options = Specs.Options(workers: 2) with
        {
            Versions = Task.FromResult(new Versions("engine", null)),
        };
        await using var node = await TestNode.StartAsync(Database, _folder, options, services =>
            clock.AddTo(services).AddSingleton<IIncomingGrainCallFilter>(calls)
        );
        var grains = node.Get<IGrainFactory>();
        await Task.WhenAll(
            Enumerable.Range(0, 20).Select(job => grains.Coordinator($"{job}").SubmitAsync(Specs.Film(30)))
        );

        // So is one that has ended, until its webhook is due.
        var unheard = new JobRecord
        {
            Spec = Specs.Film(30) with { Webhook = "http://127.0.0.1/" },
            State = JobState.Failed,
            FinishedAt = clock.GetUtcNow(),
            NotifyAt = clock.GetUtcNow().AddHours(1),
        };
        var id = grains.Coordinator("unheard").GetGrainId();
        await node.Get<IGrainStorage>().WriteStateAsync("job", id, new GrainState<JobRecord>(unheard));
        await grains.Dispatcher().NoteAsync(new Job("unheard", unheard, clock).Listing);
        await PassSecondsAsync(10);
        var before = CountCalls();
        await PassSecondsAsync(20);
        Assert.Equal(before, CountCalls());
        Assert.Equal(new QueueStatus(20, 20), await node.Client.GetQueueAsync());

        (int, int) CountCalls() =>
            (calls[nameof(IWorkSource.LeaseAsync)], calls[nameof(IWorkSource.WakeAsync)]);

        async Task PassSecondsAsync(int seconds)
        {
            await Eventually.TrueAsync(() => calls[nameof(IWorkSource.LeaseAsync)] >= 20);
            for (var second = 0; second < seconds; second++)
            {
                clock.Advance(TimeSpan.FromSeconds(1));
                await node.Client.GetQueueAsync();
                await Eventually.TrueAsync(async () =>
                    (await node.Client.ListNodesAsync()).All(one => one.Busy == 0)
                );
            }
        }
    }

    [Fact]
    public async Task An_old_open_job_keeps_its_own_files_and_no_others()
    {
        JobStatus open;
        var started = 0;
        await using (
            var node = await TestNode.StartAsync(Database, _folder, change: services =>
                services.BeforeEachRange((_, stop) => Task.Delay(++started <= 2 ? 0 : Timeout.Infinite, stop))
            )
        )
        {
            await EndOfAsync(node, await SubmitAsync(node, frames: 7, scale: 0.5));
            open = await SubmitAsync(node, frames: 102);
            await Eventually.TrueAsync(() => started == 3);
        }

        // A year on, the one job is past its retention, and the other has half of its frames.
        var clock = new TestClock();
        clock.Advance(TimeSpan.FromDays(365));
        await using (
            await TestNode.StartAsync(Database, _folder, Specs.Options(workers: 0), services =>
                clock.AddTo(services).AddRetention(TimeSpan.FromDays(7), maxResultBytes: 1)
            )
        )
        {
            await Eventually.TrueAsync(() => CountFiles("frames") <= 51 && CountFiles("ranges") == 1);
        }

        Assert.Equal((51, 0), (CountFiles("frames"), CountFiles("outputs")));
        await using var last = await TestNode.StartAsync(Database, _folder);
        Assert.Equal(JobState.Succeeded, (await EndOfAsync(last, open)).State);
        Assert.DoesNotContain((await last.Client.GetDetailsAsync(open.Id)).Ranges, range => range.IsRetried);

        int CountFiles(string folder) => Directory.GetFiles(_folder.PathOf($"store/{folder}")).Length;
    }

    private static Task<JobStatus> EndOfAsync(TestNode node, JobStatus job) =>
        node.Client.WatchAsync(job.Id).LastAsync().AsTask().WaitAsync(Eventually.Patience);

    private Task<JobStatus> SubmitAsync(TestNode node, int frames, double scale = 0.25) =>
        node.Client.SubmitAsync(
            StoryLoader.Load(_folder.Write("story.json", SampleStory.Json(frames))).Bundle,
            new JobRequest(new RenderSettings(OutputFormat.Png) { Scale = scale })
        );

    private sealed class CountedCalls : IIncomingGrainCallFilter
    {
        private readonly ConcurrentDictionary<string, int> _counts = [];

        public int this[string method] => _counts.GetValueOrDefault(method);

        public Task Invoke(IIncomingGrainCallContext context)
        {
            _counts.AddOrUpdate(context.MethodName, 1, (_, count) => count + 1);
            return context.Invoke();
        }
    }
}
