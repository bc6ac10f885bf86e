using System.Drawing;
using FrameFarm.Bundles;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Rendering;
using FrameFarm.Limits;
using FrameFarm.Media;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Tests;

/// <summary>The farm with an engine that really has to wait for each frame, as a browser's would.</summary>
public sealed class FrameSourceTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory, InlineData(OutputFormat.Mp4), InlineData(OutputFormat.Apng), InlineData(OutputFormat.Gif)]
    public async Task A_source_that_waits_gives_the_same_file(OutputFormat format)
    {
        var prompt = await RenderAsync(new SkiaEngine(), format, "prompt");
        var waiting = await RenderAsync(new WaitingEngine(), format, "waiting");

        Assert.Equal((JobState.Succeeded, JobState.Succeeded), (prompt.State, waiting.State));
        Assert.Equal(
            File.ReadAllBytes(_folder.PathOf("prompt")),
            File.ReadAllBytes(_folder.PathOf("waiting"))
        );
    }

    [Theory, InlineData(OutputFormat.Mp4), InlineData(OutputFormat.Png)]
    public async Task A_sources_failure_is_laid_to_its_frame(OutputFormat format)
    {
        var job = await RenderAsync(new WaitingEngine { FailsAt = 3 }, format, "output");

        Assert.Equal(
            (JobState.Failed, "frame 3: story: It is broken.", true),
            (job.State, job.Error, job.IsStoryAtFault)
        );
    }

    [Fact]
    public async Task No_frame_is_painted_after_the_encoder_has_failed()
    {
        var painted = 0;

        var encoding = FrameFeed.EncodeAsync(new FailingEncoder(), PaintAsync(), "unused", default);

        await Assert.ThrowsAsync<IOException>(() => encoding.WaitAsync(Eventually.Patience));
        Assert.Equal(2, painted);

        async IAsyncEnumerable<Frame> PaintAsync()
        {
            while (true)
            {
                await Task.Yield();
                painted++;
                yield return default;
            }
        }
    }

    [Fact]
    public async Task Long_work_leaves_the_pool_once_and_then_stays_on_its_thread()
    {
        using var thread = new WorkThread();

        var threads = await Task.Run(async () =>
        {
            await thread;
            var first = Thread.CurrentThread;
            await thread;
            return (First: first, Second: Thread.CurrentThread, IsPools: first.IsThreadPoolThread);
        });

        Assert.False(threads.IsPools);
        Assert.Same(threads.First, threads.Second);
    }

    [Fact]
    public async Task Work_that_comes_after_its_thread_was_disposed_fails_alone()
    {
        var thread = new WorkThread();
        thread.Dispose();

        await Assert.ThrowsAsync<ObjectDisposedException>(() => Task.Run(async () => await thread));
    }

    private async Task<JobStatus> RenderAsync(IFrameEngine engine, OutputFormat format, string name)
    {
        var options = Specs.Options(workers: 1) with { Engine = engine };
        var bundle = StoryLoader.Load(_folder.Write("story.json", SampleStory.Json(8))).Bundle;
        var settings = new RenderSettings(format) { Scale = 0.25 };
        var job = JobSpec.For(bundle, settings, await options.Versions, options.Limits);
        var output = new LocalOutput(_folder.PathOf(name), format, isWholeStory: true);
        await using var farm = new LocalFarm(options);
        return await farm.RenderAsync(bundle, job, cache: null, output, _ => { }, default);
    }

    private sealed class FailingEncoder : ISegmentEncoder
    {
        public Task EncodeAsync(IEnumerable<Frame> frames, string path, CancellationToken cancellation) =>
            Task.Run(
                () => throw new IOException($"It broke after {frames.Take(2).Count()} frames."),
                cancellation
            );
    }

    private sealed class WaitingEngine : IFrameEngine
    {
        private readonly SkiaEngine _real = new();

        public int? FailsAt { get; init; }

        public string Version => _real.Version;

        public IFrameSource Open(Bundle bundle, double scale, LimitSet limits) =>
            new WaitingSource(_real.Open(bundle, scale, limits), FailsAt);

        public string? FindOtherBuild(Bundle bundle) => null;

        public Color? ParseColor(string text) => null;
    }

    private sealed class WaitingSource(IFrameSource real, int? failsAt) : IFrameSource
    {
        public ValueTask<int> CountFramesAsync(CancellationToken cancellation) =>
            LateAsync(real.CountFramesAsync(cancellation));

        public ValueTask<string> FingerprintAsync(int frame, CancellationToken cancellation) =>
            LateAsync(real.FingerprintAsync(frame, cancellation));

        public async ValueTask<Frame> RenderAsync(int frame, CancellationToken cancellation)
        {
            var painted = await LateAsync(real.RenderAsync(frame, cancellation));
            return frame == failsAt
                ? throw new StoryException(new Diagnostic("story", "It is broken."))
                : painted;
        }

        public ValueTask<IReadOnlyList<SoundFile>> ListSoundsAsync(CancellationToken cancellation) =>
            LateAsync(real.ListSoundsAsync(cancellation));

        public ValueTask DisposeAsync() => real.DisposeAsync();

        private static async ValueTask<T> LateAsync<T>(ValueTask<T> answer)
        {
            var result = await answer;
            await Task.Delay(1);
            return result;
        }
    }
}
