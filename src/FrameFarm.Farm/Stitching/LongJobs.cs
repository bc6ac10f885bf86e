using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Stitching;

internal static class LongJobs
{
    /// <summary>About a minute, and at least eight ranges. Less is stitched in a moment anyway.</summary>
    public const int FewestFrames = 2000;

    /// <summary>Whether its stitch is worth beginning while it still renders.</summary>
    public static bool IsLong(this JobSpec job) => job.FrameCount >= FewestFrames;
}
