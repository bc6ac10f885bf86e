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
public sealed record JobStatus
{
    /// <summary>What the farm knows it by.</summary>
    public required string Id { get; init; }

    /// <summary>How far it has come.</summary>
    public required JobState State { get; init; }

    /// <summary>That of its output.</summary>
    public required OutputFormat Format { get; init; }

    /// <summary>Jobs with a higher number go first.</summary>
    public int Priority { get; init; }

    /// <summary>How many frames the job is to render.</summary>
    public int FrameCount { get; init; }

    /// <summary>Those of finished ranges, and those painted so far of the ranges in hand.</summary>
    public int FramesDone { get; init; }

    /// <summary>Frames that were painted for this job.</summary>
    public int FramesRendered { get; init; }

    /// <summary>Frames that were found in the store.</summary>
    public int FramesCached { get; init; }

    /// <summary>Why it failed, if it did.</summary>
    public string? Error { get; init; }

    /// <summary>The error is a fault of the story, so trying again will not help.</summary>
    public bool IsStoryAtFault { get; init; }

    /// <summary>When the farm accepted it.</summary>
    public DateTimeOffset SubmittedAt { get; init; }

    /// <summary>When it ended, if it has.</summary>
    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>Those of a story that the farm itself has read. Null if it has none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string[]? Warnings { get; init; }

    /// <summary>What it is listed as.</summary>
    public string? Name { get; init; }

    /// <summary>When a worker first took one of its ranges.</summary>
    public DateTimeOffset? StartedAt { get; init; }

    /// <summary>Why no node can take some of its frames, for as long as none can.</summary>
    public string? WaitReason { get; init; }

    /// <summary>The name of the template that it was made from, if any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Template { get; init; }

    /// <summary>The version of that template.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? TemplateVersion { get; init; }

    /// <summary>The id of the batch that it is a row of, if any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Batch { get; init; }

    /// <summary>Its number in that batch, from 1.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Row { get; init; }

    /// <summary>The team that it belongs to. Null for the operator's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Team { get; init; }

    /// <summary>In a webhook, a signed link to the output of a job that has succeeded.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? OutputUrl { get; init; }

    /// <summary>What the output is called when it is downloaded.</summary>
    internal string OutputName()
    {
        var extension = Format.IsSequence ? ".zip" : Format.Extension;
        return OutputStem() + extension;
    }

    /// <summary>
    /// A story's job is often named for a file. One of a template is named for a customer, as "Dr. Who" is.
    /// </summary>
    internal string OutputStem()
    {
        var isNamedForFile = Template is null && Batch is null;
        var name = isNamedForFile ? Path.GetFileNameWithoutExtension(Name) : Name;
        return SafeNames.StemOf(name ?? "", Format.Extension) is { Length: > 0 } stem ? stem : Id;
    }

    /// <summary>Whether it has succeeded, failed or been cancelled.</summary>
    public bool HasEnded() => State is not (JobState.Queued or JobState.Running);
}
