namespace FrameFarm.Farm.Scheduling;

/// <summary>Every job that the farm still keeps, the oldest first.</summary>
[GenerateSerializer, Alias("jobs")]
internal sealed class JobIndex
{
    [Id(0)]
    public List<JobEntry> Entries { get; set; } = [];

    [Id(1)]
    public long LastNumber { get; set; }

    public JobIndex Snapshot() => new() { Entries = [.. Entries], LastNumber = LastNumber };

    /// <summary>Adds a job, or reopens one that had ended.</summary>
    public void Open(string id, int priority, DateTimeOffset submittedAt)
    {
        if (!SetEnd(id, null))
        {
            Entries.Add(new JobEntry(id, ++LastNumber, priority, submittedAt, null));
        }
    }

    public bool SetEnd(string id, DateTimeOffset? finishedAt)
    {
        var at = Entries.FindLastIndex(entry => entry.Id == id);
        if (at >= 0)
        {
            Entries[at] = Entries[at] with { FinishedAt = finishedAt };
        }

        return at >= 0;
    }
}

/// <param name="Number">
/// Counts up and is never used again, which makes it a cursor that outlasts its job.
/// </param>
[GenerateSerializer, Immutable, Alias("job-entry")]
internal sealed record JobEntry(
    string Id,
    long Number,
    int Priority,
    DateTimeOffset SubmittedAt,
    DateTimeOffset? FinishedAt
);
