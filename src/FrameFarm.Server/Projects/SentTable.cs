using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Preparing;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;

namespace FrameFarm.Server.Projects;

/// <summary>A batch's table, as rows that the farm can store.</summary>
internal static class SentTable
{
    /// <param name="table">The path of a copy, which no message names.</param>
    public static RowTable Read(string table, Order order, ProjectFolder folder, StoryOptions options)
    {
        var pattern = order.Request.Name is { Length: > 0 } name ? name : order.Template ?? "row";
        var inputs = folder.InputsWith(options);
        var notes = new List<string>();
        IReadOnlyList<Row> rows;
        try
        {
            rows = RowFile.Read(table, options.Limits, RowNames.ColumnsIn(pattern), notes.Add, inputs);
        }
        catch (StoryException error)
        {
            throw new ProjectException(AsSent(error.Message), error);
        }

        var names = new RowNames(pattern, rows);
        var trial = new BatchTrial(folder, options, rows);
        var warnings = trial.Run(new OwnFiles(order.Files), RowNames.ColumnsIn(pattern));
        if (order.Request.IsStrict && warnings is not [])
        {
            throw new ProjectException(SentStories.RefusalOfWarnings(warnings)) { IsInValues = true };
        }

        return new RowTable(
            [.. rows.Select(row => DraftOf(row, names))],
            [.. warnings, .. notes.Select(AsSent)]
        );

        string AsSent(string message) => message.Replace(table, order.Table!.Name, StringComparison.Ordinal);
    }

    private static RowDraft DraftOf(Row row, RowNames names)
    {
        try
        {
            return row.Fault is { } fault
                ? new RowDraft(row.Number, names.Of(row), Vars: null, JobLabels.Message(fault))
                : new RowDraft(row.Number, names.Of(row), row.Values.ToJsonString());
        }
        catch (InvalidOperationException)
        {
            return new RowDraft(
                row.Number,
                Name: null,
                Vars: null,
                "A text has half of a character. Write it whole."
            );
        }
    }
}
