using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Orders;

namespace FrameFarm.Farm.Scheduling;

/// <summary>One of a node's worker slots.</summary>
[GenerateSerializer, Immutable]
internal readonly record struct WorkerId(string Node, int Slot)
{
    public override string ToString() => $"{Node}/{Slot}";
}

/// <summary>Work that is a worker's for as long as it keeps renewing its lease.</summary>
[GenerateSerializer, Immutable]
internal abstract record Assignment;

/// <summary>A row of a batch, whose story is to be filled in and made a bundle.</summary>
/// <param name="Vars">The row's values, as a JSON object.</param>
[GenerateSerializer, Immutable]
internal sealed record RowLease(BatchRow Row, Order Order, string? Name, string Vars) : Assignment;

/// <summary>What came of a <see cref="RowLease"/>. With nothing set, the worker gives it back.</summary>
[GenerateSerializer, Immutable]
internal sealed record RowOutcome(JobSpec? Job = null, Fault? Fault = null, bool NeedsBrowser = false);

/// <summary>A range to render.</summary>
[GenerateSerializer, Immutable]
internal sealed record Lease(string JobId, JobSpec Job, int Index, FrameRange Range) : Assignment
{
    /// <summary>A renewal is also how a worker learns that its range is no longer wanted.</summary>
    internal static TimeSpan RenewEvery { get; } = TimeSpan.FromSeconds(0.5);

    /// <summary>A lease that is not renewed for this long lapses.</summary>
    internal static TimeSpan Term { get; } = TimeSpan.FromSeconds(8);
}
