namespace FrameFarm.Farm.Jobs;

/// <summary>
/// The list of jobs as database 1 has it: all in the dispatcher's state, the oldest first. A dispatcher that
/// finds one moves it to the table.
/// </summary>
[GenerateSerializer, Alias("jobs")]
internal sealed class JobIndex
{
    [Id(0)]
    public List<JobEntry> Entries { get; set; } = [];
}

/// <param name="FinishedAt">Null while the job is open.</param>
[GenerateSerializer, Immutable, Alias("job-entry")]
internal sealed record JobEntry(
    string Id,
    long Number,
    int Priority,
    DateTimeOffset SubmittedAt,
    DateTimeOffset? FinishedAt
);
