using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Rendering;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Farm.Tests.HeadStarts;

/// <summary>Stitchers on a real node without workers. The test speaks for their coordinators.</summary>
public sealed class HeadStartTests : IAsyncLifetime
{
    private readonly TempFolder _folder = new();
    private readonly DraftWatch _watch = new();
    private readonly TestClock _clock = new();
    private TestNode _node = null!;
    private RenderingNews _news = null!;

    private string[] Scratch => Directory.GetFileSystemEntries(_folder.PathOf("store/scratch"));

    public async ValueTask InitializeAsync()
    {
        var options = Specs.Options(workers: 0);
        var database = new SqliteDatabase(_folder.PathOf("a.db"));
        _node = await TestNode.StartAsync(database, _folder, options, services =>
            _watch.AddTo(_clock.AddTo(services))
        );
        var bundle = await LongStory.LoadAsync(_folder);
        await _node.Get<BundleStore>().PublishAsync(bundle, default);
        var job = JobSpec.For(bundle, new(OutputFormat.Mov), await options.Versions, options.Limits);
        _news = new RenderingNews(job, new byte[3], IsSuspect: false);
    }

    public async ValueTask DisposeAsync()
    {
        await _node.DisposeAsync();
        _folder.Dispose();
    }

    [Fact]
    public async Task It_waits_without_a_turn_reports_its_time_and_clears_up_after_a_silence()
    {
        Assert.Equal(HeadStartState.Ready, (await FollowAsync("job", _news, mayBegin: false)).State);
        await FollowAsync("job", _news);
        await Eventually.TrueAsync(() => _watch.Sounds == 1);

        using var patience = new CancellationTokenSource(Eventually.Patience);
        (await _node.Get<WorkFloor>().EnterAsync(0, isAlone: true, patience.Token)).Dispose();
        await Eventually.TrueAsync(async () => (await FollowAsync("job", _news)).Seconds > 0);
        Assert.Single(Scratch);

        _clock.Advance(HeadStart.LongestSilence);
        await Eventually.TrueAsync(() => Scratch is []);
    }

    [Fact]
    public async Task Suspicion_stops_a_step_until_it_is_lifted()
    {
        var floor = _node.Get<WorkFloor>();
        using (await floor.EnterAsync(0, isAlone: true, default))
        {
            await FollowAsync("job", _news);
            await FollowAsync("job", _news with { IsSuspect = true });
            await FollowAsync("job", _news with { IsSuspect = true });
        }

        // Turns are given in order, so a step that was still waiting would come before this one.
        (await floor.EnterAsync(0, isAlone: true, default)).Dispose();
        Assert.Equal(0, _watch.Sounds);

        await FollowAsync("job", _news);
        await Eventually.TrueAsync(() => _watch.Sounds == 1);
    }

    [Fact]
    public async Task A_node_has_only_so_many_and_a_cancelled_one_frees_its_place()
    {
        var idle = _news with { IsSuspect = true };
        for (var job = 0; job < HeadStartPlaces.Count; job++)
        {
            Assert.Equal(HeadStartState.Running, (await FollowAsync($"{job}", idle)).State);
        }

        Assert.Equal(HeadStartState.Declined, (await FollowAsync("more", idle)).State);
        await StitcherOf("0").CancelAsync();
        await Eventually.TrueAsync(async () =>
            (await FollowAsync("more", idle)).State == HeadStartState.Running
        );
    }

    [Fact]
    public async Task A_range_that_stays_lost_is_reported_once()
    {
        var attempts = 0;
        _watch.BeforeGathering = () => attempts++;
        var firstIsDone = _news with { Done = [1, 0, 0] };
        List<int> lost = [];
        await Eventually.TrueAsync(async () =>
        {
            lost.AddRange((await FollowAsync("job", firstIsDone)).Lost ?? []);
            return attempts == 2;
        });

        (await _node.Get<WorkFloor>().EnterAsync(0, isAlone: true, default)).Dispose();
        lost.AddRange((await FollowAsync("job", firstIsDone)).Lost!);
        Assert.Equal([0], lost);
    }

    private IStitcherGrain StitcherOf(string id) =>
        _node.Get<IGrainFactory>().GetGrain<IStitcherGrain>(_news.Job.Run, id);

    private Task<HeadStartNews> FollowAsync(string id, RenderingNews news, bool mayBegin = true) =>
        StitcherOf(id).FollowAsync(news, mayBegin);
}
