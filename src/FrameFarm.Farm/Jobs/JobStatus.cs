using System.Text.Json.Serialization;

namespace FrameFarm.Farm.Jobs;

[JsonConverter(typeof(CamelCase<JobState>))]
public enum JobState
{
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

/// <summary>A job as its owner sees it.</summary>
[GenerateSerializer, Immutable]
public sealed record JobStatus
{
    [Id(0)] public required string Id { get; init; }

    [Id(1)] public required JobState State { get; init; }

    [Id(2)] public required OutputFormat Format { get; init; }

    [Id(3)] public int Priority { get; init; }

    /// <summary>How many frames the job is to render.</summary>
    [Id(4)] public int FrameCount { get; init; }

    /// <summary>Those of finished ranges, and those painted so far of the ranges in hand.</summary>
    [Id(5)] public int FramesDone { get; init; }

    [Id(6)] public int FramesRendered { get; init; }

    /// <summary>Frames that were found in the store.</summary>
    [Id(7)] public int FramesCached { get; init; }

    [Id(8)] public string? Error { get; init; }

    /// <summary>The error is a fault of the story, so trying again will not help.</summary>
    [Id(9)] public bool IsStoryAtFault { get; init; }

    [Id(10)] public DateTimeOffset SubmittedAt { get; init; }

    [Id(11)] public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>Given only in the answer to a story that the server itself has read.</summary>
    [Id(12), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string[]? Warnings { get; init; }

    [Id(13)] public string? Name { get; init; }

    /// <summary>When a worker first took one of its ranges.</summary>
    [Id(14)] public DateTimeOffset? StartedAt { get; init; }

    /// <summary>What the output is called when it is downloaded.</summary>
    public string OutputName() => (Path.GetFileNameWithoutExtension(Name) is { Length: > 0 } stem ? stem : Id)
        + (Format.IsSequence ? ".zip" : Format.Extension);

    public bool HasEnded() => State is not (JobState.Queued or JobState.Running);
}
