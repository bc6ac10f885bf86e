using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Grains;

/// <summary>What a coordinator tells its stitcher while the job renders.</summary>
/// <param name="Done">A bit for each range whose results are in the store.</param>
/// <param name="IsSuspect">The job may be what brings nodes down, so its stitcher must pause.</param>
[GenerateSerializer, Immutable]
internal sealed record RenderingNews(JobSpec Job, byte[] Done, bool IsSuspect);

/// <summary>The stitcher's answer.</summary>
/// <param name="Seconds">The processor time that it has taken since its last answer.</param>
/// <param name="Lost">The ranges whose results it has found missing or damaged since then.</param>
[GenerateSerializer, Immutable]
internal sealed record HeadStartNews(HeadStartState State, double Seconds = 0, int[]? Lost = null);

internal enum HeadStartState
{
    /// <summary>Its node has no place free, or there is nothing to do early.</summary>
    Declined,

    /// <summary>It would begin if it were allowed to.</summary>
    Ready,

    Running,
}
