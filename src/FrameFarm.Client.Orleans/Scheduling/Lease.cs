using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Scheduling;

/// <summary>One of a node's worker slots.</summary>
[GenerateSerializer, Immutable]
internal readonly record struct WorkerId(string Node, int Slot)
{
    public override string ToString() => $"{Node}/{Slot}";
}

/// <summary>A range that is a worker's to render for as long as it keeps renewing the lease.</summary>
[GenerateSerializer, Immutable]
internal sealed record Lease(string JobId, JobSpec Job, int Index, FrameRange Range)
{
    /// <summary>A renewal is also how a worker learns that its range is no longer wanted.</summary>
    internal static TimeSpan RenewEvery { get; } = TimeSpan.FromSeconds(0.5);

    /// <summary>A lease that is not renewed for this long lapses.</summary>
    internal static TimeSpan Term { get; } = TimeSpan.FromSeconds(8);
}
