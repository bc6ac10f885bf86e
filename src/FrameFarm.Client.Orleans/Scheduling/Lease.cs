using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Orders;

namespace FrameFarm.Farm.Scheduling;

/// <summary>One of a node's worker slots.</summary>
[GenerateSerializer, Immutable, Alias("worker")]
internal readonly record struct WorkerId(string Node, int Slot)
{
    public override string ToString() => $"{Node}/{Slot}";
}

/// <summary>What a job or a batch answers a worker that asks it for work.</summary>
[GenerateSerializer, Immutable]
internal abstract record Assignment
{
    /// <summary>
    /// The work may have brought a node down before, so nothing else may run on the node beside it.
    /// </summary>
    [Id(0)]
    public bool IsAlone { get; init; }
}

/// <summary>A range that is a worker's to render for as long as it keeps renewing the lease.</summary>
[GenerateSerializer, Immutable]
internal sealed record Lease(string JobId, JobSpec Job, int Index, FrameRange Range) : Assignment
{
    /// <summary>A renewal is also how a worker learns that its range is no longer wanted.</summary>
    internal static TimeSpan RenewEvery { get; } = TimeSpan.FromSeconds(0.5);

    /// <summary>A lease that is not renewed for this long lapses.</summary>
    internal static TimeSpan Term { get; } = TimeSpan.FromSeconds(8);
}

/// <summary>A row of a batch, whose story is to be filled in and made a bundle.</summary>
/// <param name="Vars">The row's values, as a JSON object.</param>
[GenerateSerializer, Immutable]
internal sealed record RowLease(BatchRow Row, Order Order, string? Name, string Vars) : Assignment;

/// <summary>What came of a <see cref="RowLease"/>. With nothing set, the worker gives it back.</summary>
/// <param name="Seconds">The processor time that it took.</param>
[GenerateSerializer, Immutable]
internal sealed record RowOutcome(
    JobSpec? Job = null,
    Fault? Fault = null,
    bool NeedsBrowser = false,
    double Seconds = 0
);

[GenerateSerializer, Immutable]
internal sealed record NoLease(Mismatch Why) : Assignment;

/// <summary>Whom there is work for, when there is none for the worker that asks.</summary>
internal enum Mismatch
{
    Nobody,

    /// <summary>Workers with other versions, or more memory.</summary>
    OtherKinds,

    /// <summary>Workers of the same kind on other nodes, as after a failure on this one.</summary>
    OtherNodes,
}
