namespace FrameFarm.Farm.Jobs;

/// <summary>Which jobs to list. A job must meet every condition that is given.</summary>
public sealed record JobFilter
{
    /// <summary>As a <see cref="Batch"/>, this chooses the jobs that belong to none.</summary>
    public const string NoBatch = "none";

    /// <summary>The job is in one of these.</summary>
    public IReadOnlyList<JobState>? States { get; init; }

    /// <summary>Its name has this text in it, in any case.</summary>
    public string? Name { get; init; }

    /// <summary>It is a row of the batch with this id.</summary>
    public string? Batch { get; init; }

    /// <summary>It is this team's, or with <c>operator</c> no team's.</summary>
    public string? Team { get; init; }
}
