using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Jobs;

/// <summary>What the farm's list of jobs holds of one. All else is with its coordinator.</summary>
[GenerateSerializer, Immutable]
internal sealed record JobListing(string Id, JobState State)
{
    [Id(0)]
    public string? Name { get; init; }

    [Id(1)]
    public int Priority { get; init; }

    [Id(2)]
    public DateTimeOffset SubmittedAt { get; init; }

    [Id(3)]
    public DateTimeOffset? FinishedAt { get; init; }

    [Id(4)]
    public Fault? Fault { get; init; }

    /// <summary>
    /// Its coordinator has something left to do, if only a webhook, and so must be kept awake.
    /// </summary>
    [Id(5)]
    public bool IsOpen { get; init; }

    /// <summary>Null unless a batch looks after the job.</summary>
    [Id(6)]
    public BatchRow? Row { get; init; }

    /// <summary>
    /// False for a row whose story has not been filled in, and which has no coordinator yet.
    /// </summary>
    [Id(7)]
    public bool IsPrepared { get; init; } = true;

    /// <inheritdoc cref="JobSpec.Team"/>
    [Id(8)]
    public string? Team { get; init; }

    /// <summary>How many ranges it has in all.</summary>
    [Id(9)]
    public int Ranges { get; init; }

    /// <summary>That of its latest run, once that has ended. The list does not keep it.</summary>
    [Id(10)]
    public Usage Usage { get; init; }
}

/// <param name="Next">The cursor of the following page, if there is one.</param>
[GenerateSerializer, Immutable]
internal sealed record ListingPage(JobListing[] Jobs, long? Next, long Total);

/// <param name="Next">The cursor of the following page, if there is one.</param>
[GenerateSerializer, Immutable]
internal sealed record BatchList(BatchStatus[] Batches, long? Next);

/// <summary>What the dispatcher must know of a batch to give it its share.</summary>
[GenerateSerializer, Immutable]
internal sealed record OpenBatch(string Id, int Priority, string? Team);

/// <summary>A job's place in a batch.</summary>
/// <param name="Number">From 1, or else <see cref="Lone"/>.</param>
[GenerateSerializer, Immutable, Alias("batch-row")]
internal sealed record BatchRow(string Batch, int Number)
{
    /// <summary>
    /// A single job that a node must record first is the only row of a batch that nobody sees, and has that
    /// batch's id.
    /// </summary>
    public const int Lone = 0;

    public string JobId => JobIds.OfRow(Batch, Number);

    /// <summary>Null for a lone job, whose owner knows of no batch.</summary>
    public BatchRow? Shown => Number == Lone ? null : this;
}
