using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Databases;

/// <summary>A row of the table of jobs, as it is read.</summary>
internal sealed class JobColumns
{
    /// <summary>All but a row's values, which may be long.</summary>
    public const string Select = """
        SELECT number, id, name, state, priority, submitted_at, opened_at, finished_at, error,
          is_story_at_fault, batch, batch_row, is_prepared, team, ranges
        FROM jobs
        """;

    public long Number { get; init; }

    public string Id { get; init; } = "";

    public string? Name { get; init; }

    public JobState State { get; init; }

    public int Priority { get; init; }

    public long SubmittedAt { get; init; }

    public long? OpenedAt { get; init; }

    public long? FinishedAt { get; init; }

    public string? Error { get; init; }

    public bool IsStoryAtFault { get; init; }

    public string? Batch { get; init; }

    public int BatchRow { get; init; }

    public bool IsPrepared { get; init; }

    public string Team { get; init; } = "";

    public int Ranges { get; init; }

    public JobListing ToListing() =>
        new(Id, State)
        {
            Name = Name,
            Priority = Priority,
            SubmittedAt = Columns.TimeOf(SubmittedAt),
            FinishedAt = Columns.TimeOf(FinishedAt),
            Fault = Error is null ? null : new Fault(Error, IsStoryAtFault),
            IsOpen = OpenedAt is not null,
            Row = Batch is null ? null : new BatchRow(Batch, BatchRow),
            IsPrepared = IsPrepared,
            Team = Team is "" ? null : Team,
            Ranges = Ranges,
        };
}
