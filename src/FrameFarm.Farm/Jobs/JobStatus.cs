using System.Text.Json.Serialization;

namespace FrameFarm.Farm.Jobs;

/// <summary>How far a job has come.</summary>
[JsonConverter(typeof(CamelCase<JobState>))]
public enum JobState
{
    /// <summary>It waits for a worker.</summary>
    Queued,

    /// <summary>Its frames are being painted or joined.</summary>
    Running,

    /// <summary>Its output is ready.</summary>
    Succeeded,

    /// <summary>It gave up, and <see cref="JobStatus.Error"/> says why.</summary>
    Failed,

    /// <summary>Someone stopped it.</summary>
    Cancelled,
}

/// <summary>A job as its owner sees it.</summary>
[GenerateSerializer, Immutable]
public sealed record JobStatus
{
    /// <summary>What the farm knows it by.</summary>
    [Id(0)]
    public required string Id { get; init; }

    /// <summary>How far it has come.</summary>
    [Id(1)]
    public required JobState State { get; init; }

    /// <summary>That of its output.</summary>
    [Id(2)]
    public required OutputFormat Format { get; init; }

    /// <summary>Jobs with a higher number go first.</summary>
    [Id(3)]
    public int Priority { get; init; }

    /// <summary>How many frames the job is to render.</summary>
    [Id(4)]
    public int FrameCount { get; init; }

    /// <summary>Those of finished ranges, and those painted so far of the ranges in hand.</summary>
    [Id(5)]
    public int FramesDone { get; init; }

    /// <summary>Frames that were painted for this job.</summary>
    [Id(6)]
    public int FramesRendered { get; init; }

    /// <summary>Frames that were found in the store.</summary>
    [Id(7)]
    public int FramesCached { get; init; }

    /// <summary>Why it failed, if it did.</summary>
    [Id(8)]
    public string? Error { get; init; }

    /// <summary>The error is a fault of the story, so trying again will not help.</summary>
    [Id(9)]
    public bool IsStoryAtFault { get; init; }

    /// <summary>When the farm accepted it.</summary>
    [Id(10)]
    public DateTimeOffset SubmittedAt { get; init; }

    /// <summary>When it ended, if it has.</summary>
    [Id(11)]
    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>Given only in the answer to a story that the server itself has read.</summary>
    [Id(12), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string[]? Warnings { get; init; }

    /// <summary>What it is listed as.</summary>
    [Id(13)]
    public string? Name { get; init; }

    /// <summary>When a worker first took one of its ranges.</summary>
    [Id(14)]
    public DateTimeOffset? StartedAt { get; init; }

    /// <summary>What the output is called when it is downloaded.</summary>
    internal string OutputName() =>
        (Path.GetFileNameWithoutExtension(Name) is { Length: > 0 } stem ? stem : Id)
        + (Format.IsSequence ? ".zip" : Format.Extension);

    /// <summary>Whether it has succeeded, failed or been cancelled.</summary>
    public bool HasEnded() => State is not (JobState.Queued or JobState.Running);
}
