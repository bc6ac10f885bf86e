using System.Drawing;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FrameFarm.Media;
using FrameFarm.Media.Png;
using FrameFarm.Media.Video;
using FrameFarm.Stories;

namespace FrameFarm.Benchmarks.Stages;

/// <summary>
/// The stages that a frame goes through, on two neighbouring frames in turn, at a moment when much is moving.
/// </summary>
public class StageCases : IDisposable
{
    private const int BusyFrame = 20;

    private readonly PngEncoder _png = new();
    private FrameRenderer _renderer = null!;
    private YuvPicture _yuv = null!;
    private Frame _whole;
    private int _turn;

    [Params("promo-1080p", "storm-1080p", "overlay-4k")]
    public string Story { get; set; } = "";

    private int NextFrame => BusyFrame + (_turn ^= 1);

    [GlobalSetup]
    public void Load()
    {
        _renderer = new FrameRenderer(StoryLoader.Load(Bench.Story(Story)).Bundle);
        _whole = _renderer.Render(BusyFrame);
        _yuv = new YuvPicture(_whole.Width, _whole.Height, Color.White);
    }

    [GlobalCleanup]
    public void Dispose()
    {
        _renderer.Dispose();
        GC.SuppressFinalize(this);
    }

    [Benchmark(Description = "Style, layout and boxes")]
    public object Layout() => _renderer.Inspect(NextFrame);

    [Benchmark(Description = "Style, layout and paint")]
    public Frame Paint() => _renderer.Render(NextFrame);

    [Benchmark(Description = "PNG of a whole frame")]
    public int Png() => _png.Encode(_whole).Count;

    [Benchmark(Description = "YUV of a whole frame")]
    public void Yuv() => _yuv.Update(_whole);

    internal static void Run(Bench bench, string[] arguments) =>
        BenchmarkRunner.Run<StageCases>(
            DefaultConfig
                .Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
                .WithArtifactsPath(bench.Fresh("logs")),
            arguments
        );
}
