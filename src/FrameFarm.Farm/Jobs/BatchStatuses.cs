using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Jobs;

internal static class BatchStatuses
{
    /// <param name="counts">For each <see cref="JobState"/>, how many rows are in it.</param>
    public static BatchStatus Of(string id, Order order, int[] counts, DateTimeOffset? finishedAt) =>
        new()
        {
            Id = id,
            State = StateOf(counts),
            Format = order.Request.Settings.Format,
            Name = order.Request.Name,
            Team = order.Team,
            Template = order.Template,
            TemplateVersion = order.Version,
            Total = counts.Sum(),
            Queued = counts[(int)JobState.Queued],
            Running = counts[(int)JobState.Running],
            Succeeded = counts[(int)JobState.Succeeded],
            Failed = counts[(int)JobState.Failed],
            Cancelled = counts[(int)JobState.Cancelled],
            FailedRows = [],
            Warnings = order.Warnings,
            SubmittedAt = order.TakenAt,
            FinishedAt = finishedAt,
        };

    private static JobState StateOf(int[] counts)
    {
        if (Has(JobState.Queued) || Has(JobState.Running))
        {
            return counts[(int)JobState.Queued] == counts.Sum() ? JobState.Queued : JobState.Running;
        }

        if (Has(JobState.Cancelled))
        {
            return JobState.Cancelled;
        }

        return Has(JobState.Failed) ? JobState.Failed : JobState.Succeeded;

        bool Has(JobState state) => counts[(int)state] > 0;
    }
}
