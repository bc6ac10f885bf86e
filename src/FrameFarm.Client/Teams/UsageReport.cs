using System.Text.Json.Serialization;

namespace FrameFarm.Farm.Teams;

/// <summary>What the jobs that ended in a period have cost. Days are those of UTC.</summary>
public sealed record UsageReport
{
    /// <summary>The period's first day.</summary>
    public required DateOnly From { get; init; }

    /// <summary>Its last day.</summary>
    public required DateOnly To { get; init; }

    /// <summary>The sum over all its lines.</summary>
    public required long Frames { get; init; }

    /// <summary>The sum over all its lines.</summary>
    public required double ProcessorSeconds { get; init; }

    /// <summary>A line for each team that has used anything, or for each such team and day.</summary>
    public required IReadOnlyList<UsageLine> Usage { get; init; }
}

/// <summary>What one team's jobs have cost.</summary>
public sealed record UsageLine
{
    /// <summary>Its name, or <c>operator</c>.</summary>
    public required string Team { get; init; }

    /// <summary>Null if the line is for the whole period.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateOnly? Day { get; init; }

    /// <summary>Those that were painted, and those that were found in the store.</summary>
    public required long Frames { get; init; }

    /// <summary>In FrameFarm and in its ffmpeg.</summary>
    public required double ProcessorSeconds { get; init; }
}

/// <summary>Which usage to report.</summary>
public sealed record UsageFilter
{
    /// <summary>The first day; by default the first of the last day's month.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last day; by default today.</summary>
    public DateOnly? To { get; init; }

    /// <summary>Only this team's. A team's own key sees no other's anyway.</summary>
    public string? Team { get; init; }

    /// <summary>Each day gets lines of its own.</summary>
    public bool IsByDay { get; init; }
}
