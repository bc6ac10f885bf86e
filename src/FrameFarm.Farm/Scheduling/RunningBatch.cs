using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Scheduling;

/// <summary>
/// The rules of a batch as a whole: which workers may prepare its rows, and when it has ended.
/// </summary>
internal sealed class RunningBatch(
    string id,
    Order order,
    BatchRecord record,
    BatchRows rows,
    TimeProvider clock
)
{
    private const string OfEncoder = "Waiting for a node that has ffmpeg.";

    /// <summary>A dispatcher that has just started may not have heard from every node yet.</summary>
    private static readonly TimeSpan WaitForEveryNode = 2 * NodeRoster.HeartbeatEvery;

    private string? _lack;
    private DateTimeOffset _lackingSince;

    public Order Order => order;

    public BatchRows Rows => rows;

    public BatchRecord Record { get; set; } = record;

    /// <summary>Some scenes may be for some rows only, so this can turn out to be so later.</summary>
    public bool NeedsBrowser { get; set; } = order.HasScripts;

    public bool IsLone => order.Table is null;

    public Webhook? Webhook => order.Request.Webhook is { } url ? new(url, order.Request.Origin) : null;

    public BatchStatus Status =>
        new()
        {
            Id = id,
            State = rows.State,
            Format = order.Request.Settings.Format,
            Name = order.Request.Name,
            Template = order.Template,
            TemplateVersion = order.Version,
            Total = rows.Count,
            Queued = rows.CountOf(JobState.Queued),
            Running = rows.CountOf(JobState.Running),
            Succeeded = rows.CountOf(JobState.Succeeded),
            Failed = rows.CountOf(JobState.Failed),
            Cancelled = rows.CountOf(JobState.Cancelled),
            FailedRows = [],
            Warnings = order.Warnings,
            SubmittedAt = order.TakenAt,
            FinishedAt = Record.FinishedAt,
            WaitReason = WaitReason,
        };

    private string? WaitReason =>
        rows.IsActive && clock.GetUtcNow() - _lackingSince >= WaitForEveryNode ? _lack : null;

    public bool CanPrepare(Versions worker) =>
        HasEncoder(worker) && (!NeedsBrowser || worker.Browser is not null);

    /// <summary>The job of a row that has no coordinator to speak for it.</summary>
    public JobStatus Describe(JobListing row) =>
        new()
        {
            Id = row.Id,
            Name = row.Name,
            State = row.State,
            Format = order.Request.Settings.Format,
            Priority = row.Priority,
            Error = row.Fault?.Message,
            IsStoryAtFault = row.Fault?.IsInStory ?? false,
            SubmittedAt = row.SubmittedAt,
            FinishedAt = row.FinishedAt,
            WaitReason = row.State == JobState.Queued ? WaitReason : null,
            Template = order.Template,
            TemplateVersion = order.Version,
            Batch = row.Row?.Shown?.Batch,
            Row = row.Row?.Shown?.Number,
        };

    /// <summary>Finds out what its rows wait for, if no node can take them.</summary>
    public void NoteShortage(Versions[] available)
    {
        var lack = available.Any(CanPrepare) ? null : WhatIsLacking(available);
        if (lack != _lack)
        {
            (_lack, _lackingSince) = (lack, clock.GetUtcNow());
        }
    }

    /// <summary>
    /// Brings the record into line with the rows: the batch ends with its last, and a retry opens it.
    /// </summary>
    public void FollowRows()
    {
        if (rows.IsActive)
        {
            Record = new BatchRecord();
        }
        else if (Record.FinishedAt is null)
        {
            var now = clock.GetUtcNow();
            Record = new BatchRecord
            {
                FinishedAt = now,
                NotifyAt = Webhook is null ? null : now,
                IsOpen = Webhook is not null,
            };
        }
    }

    /// <summary>
    /// The batch stays open until its webhook is settled, since that is what wakes it after a crash.
    /// </summary>
    public void NoteDelivery(bool isTaken)
    {
        var failures = Record.NotifyFailures + (isTaken ? 0 : 1);
        var next = isTaken ? null : clock.GetUtcNow() + Webhook.DelayAfter(failures);
        Record = Record with { NotifyAt = next, NotifyFailures = failures, IsOpen = next is not null };
    }

    private bool HasEncoder(Versions worker) =>
        !order.Request.Settings.Format.NeedsFfmpeg || worker.Encoder is not null;

    private string WhatIsLacking(Versions[] available)
    {
        if (NeedsBrowser && available.All(node => node.Browser is null))
        {
            return Shortage.OfBrowser;
        }

        return available is [] ? Shortage.OfWorkers : OfEncoder;
    }
}
