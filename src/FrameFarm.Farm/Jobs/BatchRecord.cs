namespace FrameFarm.Farm.Jobs;

/// <summary>What changes of a batch as a whole, and outlasts a crash.</summary>
internal sealed record BatchRecord
{
    /// <summary>It has something left to do, if only a webhook, and so must be kept awake.</summary>
    public bool IsOpen { get; init; } = true;

    /// <summary>It is past its retention, and its jobs are being removed.</summary>
    public bool IsRetired { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    /// <inheritdoc cref="JobRecord.NotifyAt"/>
    public DateTimeOffset? NotifyAt { get; init; }

    public int NotifyFailures { get; init; }
}

/// <summary>What changes of one row of a batch, and outlasts a crash.</summary>
internal sealed record RowRecord(JobState State)
{
    /// <inheritdoc cref="JobListing.IsPrepared"/>
    public bool IsPrepared { get; init; }

    /// <summary>How often a worker has begun to fill it in.</summary>
    public int Attempts { get; init; }

    public DateTimeOffset? OpenedAt { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    public Fault? Fault { get; init; }
}

/// <summary>What one write of a batch has to store.</summary>
internal sealed class RowChanges
{
    /// <summary>By the rows' keys.</summary>
    public Dictionary<long, RowRecord> Rows { get; } = [];

    /// <summary>For each <see cref="JobState"/>, how many more rows are in it.</summary>
    public int[] Counts { get; } = new int[Enum.GetValues<JobState>().Length];

    public Usage Usage { get; set; }
}

/// <summary>A row as it is read from a batch's table.</summary>
/// <param name="Vars">A JSON object, or null if the row has a fault.</param>
internal sealed record RowDraft(int Number, string? Name, string? Vars, string? Fault = null);

/// <summary>What a batch must know of a row in order to go on.</summary>
/// <param name="Key">Its number in the table of jobs.</param>
/// <param name="HasVars">It was read from its table without a fault.</param>
internal readonly record struct StoredRow(
    long Key,
    int Number,
    JobState State,
    bool IsPrepared,
    int Attempts,
    bool HasVars
);
