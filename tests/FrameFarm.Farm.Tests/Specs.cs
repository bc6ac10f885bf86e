using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Planning;

namespace FrameFarm.Farm.Tests;

internal static class Specs
{
    public static Versions Versions { get; } = new("engine", "encoder");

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
