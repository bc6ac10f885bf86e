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

    public Order Order => order;

    public BatchRows Rows => rows;

    public BatchRecord Record { get; set; } = record;

    /// <summary>Some scenes may be for some rows only, so this can turn out to be so later.</summary>
    private bool NeedsBrowser => order.HasScripts || rows.NeedBrowser;

    public bool IsLone => order.Table is null;

    public Webhook? Webhook => order.Request.Webhook is { } url ? new(url, order.Request.Origin) : null;

    public BatchStatus StatusIn(FarmView farm) =>
        BatchStatuses.Of(id, order, rows.Counts, Record.FinishedAt) with
        {
            WaitReason = WaitReasonIn(farm),
        };

    public bool CanPrepare(Versions worker) =>
        (!order.Request.Settings.Format.NeedsFfmpeg || worker.Encoder is not null)
        && (!NeedsBrowser || worker.Browser is not null);

    /// <param name="open">How the rows that are being rendered stand.</param>
    public Standing StandingWith(IReadOnlyCollection<Standing> open, int workerCount)
    {
        if (!rows.IsActive)
        {
            return new Standing(0, 0, 0) { WakeIn = Record.NotifyAt - clock.GetUtcNow() ?? TimeSpan.Zero };
        }

        // A row that has not been heard from since a crash may be at work.
        var isBusy =
            rows.IsBusy || open.Count < rows.Rendering.Count || open.Any(row => row.WakeIn is not null);
        var needs = open.Select(row => row.Needs).Append($"{NeedsBrowser}").ToList();
        return new Standing(
            rows.UnpreparedCount + rows.Rendering.Count,
            rows.UnpreparedCount + open.Sum(row => row.Depth),
            rows.CountRoom(workerCount) + open.Sum(row => row.Room)
        )
        {
            WakeIn = isBusy ? TimeSpan.Zero : null,
            Needs = isBusy || needs.Contains(null) ? null : string.Join('\n', needs),
        };
    }

    /// <summary>The job of a row that has no coordinator to speak for it.</summary>
    public JobStatus Describe(JobListing row, FarmView farm) =>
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
            WaitReason = row.State == JobState.Queued ? WaitReasonIn(farm) : null,
            Team = order.Team,
            Template = order.Template,
            TemplateVersion = order.Version,
            Batch = row.Row?.Shown?.Batch,
            Row = row.Row?.Shown?.Number,
        };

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

    private string? WaitReasonIn(FarmView farm)
    {
        if (
            !rows.IsActive
            || farm.SteadyFor < Shortage.WaitForEveryNode
            || farm.VersionsWith().Any(CanPrepare)
        )
        {
            return null;
        }

        if (NeedsBrowser && farm.VersionsWith().All(node => node.Browser is null))
        {
            return Shortage.OfBrowser;
        }

        return farm.Kinds is [] ? Shortage.OfWorkers : OfEncoder;
    }
}
