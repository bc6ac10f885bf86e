using System.Text.Json.Serialization;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Templates;

/// <summary>A batch as its owner sees it. Each of its rows is a job.</summary>
public sealed record BatchStatus
{
    /// <summary>The most rows that <see cref="FailedRows"/> lists.</summary>
    public const int MostFailedRows = 1000;

    /// <summary>What the farm knows it by.</summary>
    public required string Id { get; init; }

    /// <summary>
    /// It has succeeded only if every row has. Whatever its state, a row that has succeeded has its output.
    /// </summary>
    public required JobState State { get; init; }

    /// <summary>That of each row's output.</summary>
    public required OutputFormat Format { get; init; }

    /// <summary>The name, or the pattern of names, that it was given.</summary>
    public string? Name { get; init; }

    /// <summary>The template's name. Null for a story that came with the batch.</summary>
    public string? Template { get; init; }

    /// <summary>The version of the template that all its rows use.</summary>
    public int? TemplateVersion { get; init; }

    /// <summary>How many rows it has.</summary>
    public required int Total { get; init; }

    /// <summary>Rows that wait for a worker.</summary>
    public required int Queued { get; init; }

    /// <summary>Rows that are being filled in, painted or joined.</summary>
    public required int Running { get; init; }

    /// <summary>Rows whose output is ready.</summary>
    public required int Succeeded { get; init; }

    /// <summary>Rows that gave up.</summary>
    public required int Failed { get; init; }

    /// <summary>Rows that someone stopped.</summary>
    public required int Cancelled { get; init; }

    /// <summary>The first of the rows that have failed. A search for jobs finds them all.</summary>
    public required IReadOnlyList<FailedRow> FailedRows { get; init; }

    /// <summary>What was noticed in its table. A row's own warnings are on its job.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>When the farm accepted it.</summary>
    public DateTimeOffset SubmittedAt { get; init; }

    /// <summary>When its last row ended, if that has.</summary>
    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>Why no node can take its rows, for as long as none can.</summary>
    public string? WaitReason { get; init; }

    /// <summary>The team that it belongs to. Null for the operator's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Team { get; init; }

    /// <summary>In a webhook, a signed link to the zip of its results, if it has any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? OutputUrl { get; init; }

    /// <summary>Whether every row has succeeded, failed or been cancelled.</summary>
    public bool HasEnded() => Queued + Running == 0;

    /// <summary>
    /// What a batch is called in a list. A pattern for its rows' names, such as <c>{{email}}</c>, says less
    /// than its template's name.
    /// </summary>
    internal static string? TitleOf(string? name, string? template) =>
        IsPattern(name) ? template ?? name : name ?? template;

    /// <summary>What its zip is called when it is downloaded, without the extension.</summary>
    internal string OutputStem()
    {
        var title = TitleOf(Name, Template);
        var stem = title is null || IsPattern(title) ? "" : SafeNames.StemOf(title, ".zip");
        return stem is "" ? $"batch-{Id}" : stem;
    }

    private static bool IsPattern(string? name) => name?.Contains("{{", StringComparison.Ordinal) is true;
}

/// <summary>A row of a batch that gave up.</summary>
/// <param name="Row">From 1; a header is not counted.</param>
/// <param name="Job">The id of its job.</param>
/// <param name="Error">Why it failed.</param>
/// <param name="IsStoryAtFault">The fault is in its values or the story, and not in the farm.</param>
public sealed record FailedRow(int Row, string Job, string Error, bool IsStoryAtFault);

/// <summary>One page of a farm's batches, without their failed rows.</summary>
/// <param name="Next">The cursor of the following page, if there is one.</param>
public sealed record BatchPage(BatchStatus[] Batches, long? Next);
