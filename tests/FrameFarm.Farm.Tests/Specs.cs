using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Farm.Tests;

internal static class Specs
{
    private static readonly Lazy<Task<Versions>> Installed = new(() =>
        NodeVersions.ProbeAsync(new SkiaEngine(), default)
    );

    /// <summary>
    /// Those of a node that can make any format. ffmpeg is asked for its versions once for all tests.
    /// </summary>
    public static FarmOptions Options(int workers) =>
        new(new SkiaEngine(), LimitSet.Defaults)
        {
            Workers = workers,
            Versions = Installed.Value,
            DrainFor = TimeSpan.Zero,
        };

    public static Versions Versions { get; } = new("engine", "encoder");

    /// <summary>A farm that has had these versions for so long.</summary>
    public static FarmView Farm(double steadySeconds, params Versions[] available) =>
        new([.. available.Select(versions => new WorkerKind(versions))], TimeSpan.FromSeconds(steadySeconds));

    public static Applicant Applying(WorkerId worker, Versions? versions = null, int nodes = 3) =>
        new(worker, new WorkerKind(versions ?? Versions), new FarmSize(nodes, Browsers: 1, Workers: nodes));

    /// <summary>A 4K film, whose ranges have 30 frames each.</summary>
    public static JobSpec Film(int frameCount) =>
        new()
        {
            Bundle = new string('a', 64),
            Versions = Versions,
            Format = OutputFormat.Mp4,
            Width = 3840,
            Height = 2160,
            Frames = [new FrameRange(0, frameCount)],
        };
}
