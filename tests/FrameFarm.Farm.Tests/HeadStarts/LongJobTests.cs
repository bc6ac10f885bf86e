using System.Collections.Concurrent;
using System.IO.Compression;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.DependencyInjection;

namespace FrameFarm.Farm.Tests.HeadStarts;

/// <summary>A long job on a real node, whose last range waits until the test lets it go.</summary>
public sealed class LongJobTests : IAsyncLifetime
{
    private const int Last = LongStory.Ranges - 1;

    private readonly TempFolder _folder = new();
    private readonly DraftWatch _watch = new();
    private readonly TaskCompletionSource _lastRange = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );
    private readonly StitcherCalls _calls = new();
    private TestNode _node = null!;

    private string[] Scratch => Directory.GetFileSystemEntries(_folder.PathOf("store/scratch"));

    public async ValueTask InitializeAsync() =>
        _node = await TestNode.StartAsync(
            new SqliteDatabase(_folder.PathOf("a.db")),
            _folder,
            Specs.Options(workers: 2),
            services =>
            {
                _watch.AddTo(services.AddSingleton<IIncomingGrainCallFilter>(_calls));
                services.BeforeEachRange(
                    (lease, stop) =>
                        lease.Index == Last ? _lastRange.Task.WaitAsync(stop) : Task.CompletedTask
                );
            }
        );

    public async ValueTask DisposeAsync()
    {
        await _node.DisposeAsync();
        _folder.Dispose();
    }

    [Fact]
    public async Task A_video_is_gathered_while_it_renders_and_has_the_bytes_of_a_local_render()
    {
        var job = await SubmitAndGatherAsync(OutputFormat.Mp4);
        var bytes = await FinishAsync(job);

        Assert.Equal((1, 1), (_watch.Sounds, _watch.Published));
        Assert.Equal(await StitchLateAsync(OutputFormat.Mp4), bytes);
        Assert.Equal(await RenderLocallyAsync(OutputFormat.Mp4), bytes);
        Assert.InRange((await Footage.SamplesAsync(_folder.PathOf("local"))).Length, 800_000, 801_024);
    }

    [Fact]
    public async Task A_zip_outlasts_an_outage_and_a_damaged_frame_is_rendered_again_early()
    {
        var steps = 0;
        _watch.BeforeGathering = () =>
        {
            if (++steps == 1)
            {
                throw new StoreAwayException("It is away.");
            }

            if (steps == 2)
            {
                var spec = SpecOfOnlyJobAsync().GetAwaiter().GetResult();
                var keys = _node.Get<ResultStore>().GetKeysAsync(spec, new FrameRange(0, 100), default);
                File.WriteAllText(_folder.PathOf($"store/{keys.GetAwaiter().GetResult()[0]}"), "spoilt");
            }
        };
        var job = await SubmitAndGatherAsync(OutputFormat.Png);
        Assert.True((await _node.Client.GetDetailsAsync(job.Id)).Ranges[0].IsRetried);
        var bytes = await FinishAsync(job);

        Assert.Equal(1, _watch.Published);
        Assert.Equal(await StitchLateAsync(OutputFormat.Png), bytes);
        using var zip = new ZipArchive(new MemoryStream(bytes));
        Assert.Equal(
            Enumerable.Range(0, 2000).Select(frame => $"frame{frame:00000}.png"),
            zip.Entries.Select(entry => entry.Name)
        );
    }

    [Fact]
    public async Task A_lost_stitcher_is_started_again_but_not_for_ever()
    {
        var job = await SubmitAndGatherAsync(OutputFormat.Png);
        var stitcher = _node
            .Get<IGrainFactory>()
            .GetGrain<IStitcherGrain>((await SpecOfOnlyJobAsync()).Run, job.Id);
        for (var starts = 1; starts <= StitcherFeed.MostHeadStarts; starts++)
        {
            await Eventually.TrueAsync(() => _watch.Gathered.Count == starts * Last);
            _calls.States.Clear();
            await stitcher.CancelAsync();
        }

        await Eventually.TrueAsync(() => _calls.States.Contains(HeadStartState.Ready));
        var bytes = await FinishAsync(job);

        Assert.Equal((StitcherFeed.MostHeadStarts, 0), (_watch.Sounds, _watch.Published));
        Assert.Equal(await StitchLateAsync(OutputFormat.Png), bytes);
    }

    [Theory, InlineData(JobState.Cancelled), InlineData(JobState.Failed)]
    public async Task A_job_that_ends_badly_leaves_no_scratch_files(JobState end)
    {
        var job = await SubmitAndGatherAsync(OutputFormat.Png);
        Assert.NotEmpty(Scratch);
        if (end == JobState.Cancelled)
        {
            await _node.Client.CancelAsync(job.Id);
        }
        else
        {
            _lastRange.SetException(new IOException("It is broken."));
        }

        Assert.Equal(end, (await EndOfAsync(job)).State);
        await Eventually.TrueAsync(() => _calls.Methods.Contains(nameof(IStitcherGrain.CancelAsync)));
        await Eventually.TrueAsync(() => Scratch is []);
    }

    [Fact]
    public async Task A_short_job_calls_its_stitcher_only_for_the_stitch()
    {
        var job = await SubmitAsync(new RenderSettings(OutputFormat.Png) { Frames = "0-399" });

        Assert.Equal(JobState.Succeeded, (await EndOfAsync(job)).State);
        Assert.Equal([nameof(IStitcherGrain.StitchAsync)], _calls.Methods.Distinct());
    }

    private async Task<JobStatus> SubmitAsync(RenderSettings settings) =>
        await _node.Client.SubmitAsync(await LongStory.LoadAsync(_folder), new JobRequest(settings));

    private async Task<JobSpec> SpecOfOnlyJobAsync()
    {
        var job = (await _node.Client.ListAsync()).Jobs.Single();
        return (await _node.Get<IGrainFactory>().Coordinator(job.Id).GetSpecAsync())!;
    }

    private async Task<JobStatus> SubmitAndGatherAsync(OutputFormat format)
    {
        var job = await SubmitAsync(new RenderSettings(format));
        await Eventually.TrueAsync(() => _watch is { Gathered.Count: Last, Sounds: 1 });
        return job;
    }

    private Task<JobStatus> EndOfAsync(JobStatus job) =>
        _node.Client.WatchAsync(job.Id).LastAsync().AsTask().WaitAsync(Eventually.Patience);

    private async Task<byte[]> FinishAsync(JobStatus job)
    {
        _lastRange.TrySetResult();
        Assert.Null((await EndOfAsync(job)).Error);
        await Eventually.TrueAsync(() => Scratch is []);
        await using var output = await _node.Client.OpenOutputAsync(job.Id);
        using var bytes = new MemoryStream();
        await output.CopyToAsync(bytes);
        return bytes.ToArray();
    }

    private async Task<byte[]> StitchLateAsync(OutputFormat format)
    {
        _watch.IsOff = true;
        return await FinishAsync(await SubmitAsync(new RenderSettings(format)));
    }

    private async Task<byte[]> RenderLocallyAsync(OutputFormat format)
    {
        var options = Specs.Options(workers: 2);
        var bundle = await LongStory.LoadAsync(_folder);
        var spec = JobSpec.For(bundle, new RenderSettings(format), await options.Versions, options.Limits);
        var output = new LocalOutput(_folder.PathOf("local"), format, isWholeStory: true);
        await using var farm = new LocalFarm(options);
        Assert.Null((await farm.RenderAsync(bundle, spec, cache: null, output, _ => { }, default)).Error);
        return await File.ReadAllBytesAsync(output.Path);
    }

    private sealed class StitcherCalls : IIncomingGrainCallFilter
    {
        public ConcurrentQueue<string> Methods { get; } = [];

        public ConcurrentQueue<HeadStartState> States { get; } = [];

        public async Task Invoke(IIncomingGrainCallContext context)
        {
            await context.Invoke();
            if (context.Grain is StitcherGrain)
            {
                Methods.Enqueue(context.MethodName);
            }

            if (context.Result is HeadStartNews news)
            {
                States.Enqueue(news.State);
            }
        }
    }
}
