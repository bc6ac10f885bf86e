using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Serialization;

[GenerateSerializer]
internal record struct JobStatusSurrogate
{
    [Id(0)]
    public string Id;

    [Id(1)]
    public JobState State;

    [Id(2)]
    public OutputFormat Format;

    [Id(3)]
    public int Priority;

    [Id(4)]
    public int FrameCount;

    [Id(5)]
    public int FramesDone;

    [Id(6)]
    public int FramesRendered;

    [Id(7)]
    public int FramesCached;

    [Id(8)]
    public string? Error;

    [Id(9)]
    public bool IsStoryAtFault;

    [Id(10)]
    public DateTimeOffset SubmittedAt;

    [Id(11)]
    public DateTimeOffset? FinishedAt;

    [Id(12)]
    public string[]? Warnings;

    [Id(13)]
    public string? Name;

    [Id(14)]
    public DateTimeOffset? StartedAt;

    [Id(15)]
    public string? WaitReason;

    [Id(16)]
    public string? Template;

    [Id(17)]
    public int? TemplateVersion;

    [Id(18)]
    public string? Batch;

    [Id(19)]
    public int? Row;

    [Id(20)]
    public string? OutputUrl;

    [Id(21)]
    public string? Team;
}

[RegisterConverter]
internal sealed class JobStatusConverter : IConverter<JobStatus, JobStatusSurrogate>
{
    public JobStatusSurrogate ConvertToSurrogate(in JobStatus value) =>
        new()
        {
            Id = value.Id,
            State = value.State,
            Format = value.Format,
            Priority = value.Priority,
            FrameCount = value.FrameCount,
            FramesDone = value.FramesDone,
            FramesRendered = value.FramesRendered,
            FramesCached = value.FramesCached,
            Error = value.Error,
            IsStoryAtFault = value.IsStoryAtFault,
            SubmittedAt = value.SubmittedAt,
            FinishedAt = value.FinishedAt,
            Warnings = value.Warnings,
            Name = value.Name,
            StartedAt = value.StartedAt,
            WaitReason = value.WaitReason,
            Template = value.Template,
            TemplateVersion = value.TemplateVersion,
            Batch = value.Batch,
            Row = value.Row,
            Team = value.Team,
            OutputUrl = value.OutputUrl,
        };

    public JobStatus ConvertFromSurrogate(in JobStatusSurrogate surrogate) =>
        new()
        {
            Id = surrogate.Id,
            State = surrogate.State,
            Format = surrogate.Format,
            Priority = surrogate.Priority,
            FrameCount = surrogate.FrameCount,
            FramesDone = surrogate.FramesDone,
            FramesRendered = surrogate.FramesRendered,
            FramesCached = surrogate.FramesCached,
            Error = surrogate.Error,
            IsStoryAtFault = surrogate.IsStoryAtFault,
            SubmittedAt = surrogate.SubmittedAt,
            FinishedAt = surrogate.FinishedAt,
            Warnings = surrogate.Warnings,
            Name = surrogate.Name,
            StartedAt = surrogate.StartedAt,
            WaitReason = surrogate.WaitReason,
            Template = surrogate.Template,
            TemplateVersion = surrogate.TemplateVersion,
            Batch = surrogate.Batch,
            Row = surrogate.Row,
            Team = surrogate.Team,
            OutputUrl = surrogate.OutputUrl,
        };
}
