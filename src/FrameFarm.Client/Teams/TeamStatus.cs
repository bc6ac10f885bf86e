namespace FrameFarm.Farm.Teams;

/// <summary>How much a team may ask of a farm. A limit that is null does not apply.</summary>
public sealed record Quota
{
    /// <summary>In a calendar month in UTC, counting those that are queued.</summary>
    public long? FramesPerMonth { get; init; }

    /// <summary>Jobs and rows of batches that are queued or running.</summary>
    public long? OpenJobs { get; init; }
}

/// <summary>A team, and how much of its quota it has taken.</summary>
public sealed record TeamStatus
{
    /// <summary>Stands for the operator wherever a team is asked for. No team can have it.</summary>
    public const string Operator = "operator";

    /// <summary>What the farm knows it by.</summary>
    public required string Name { get; init; }

    /// <summary>Its limits.</summary>
    public required Quota Quota { get; init; }

    /// <summary>Those of its jobs that have ended in this calendar month, in UTC.</summary>
    public required long FramesUsed { get; init; }

    /// <summary>Those of its open jobs, as far as they are known.</summary>
    public required long FramesQueued { get; init; }

    /// <summary>Its jobs and rows that are queued or running.</summary>
    public required long OpenJobs { get; init; }
}

/// <summary>By name.</summary>
internal sealed record TeamList(TeamStatus[] Teams);
