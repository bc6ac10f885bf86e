using System.Text.Encodings.Web;
using System.Text.Json;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Cli.Terminal;

/// <summary>A farm's jobs, batches and templates as lines for people.</summary>
internal static class FarmLines
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Brief(JobStatus job) =>
        Columns(
            Start(job.Id, job.SubmittedAt, job.State, job.Format),
            $"{job.FramesDone}/{job.FrameCount}",
            job.Name?.ReplaceLineEndings(" "),
            job.Error ?? job.WaitReason
        );

    public static IEnumerable<string> Whole(JobStatus job) => [Brief(job), .. Warnings(job.Warnings ?? [])];

    public static string Brief(BatchStatus batch) =>
        Columns(
            Start(batch.Id, batch.SubmittedAt, batch.State, batch.Format),
            Counts(batch),
            batch.Template is null ? null : $"{batch.Template} v{batch.TemplateVersion}",
            batch.Name?.ReplaceLineEndings(" "),
            batch.WaitReason
        );

    public static IEnumerable<string> Whole(BatchStatus batch) =>
        [Brief(batch), .. Warnings(batch.Warnings), .. Failures(batch)];

    /// <summary>Such as "3 of 10 rows done, 1 failed".</summary>
    public static string Counts(BatchStatus batch)
    {
        var failed = batch.Failed > 0 ? $", {batch.Failed} failed" : "";
        var cancelled = batch.Cancelled > 0 ? $", {batch.Cancelled} cancelled" : "";
        return $"{batch.Succeeded} of {Messages.Count(batch.Total, "row")} done{failed}{cancelled}";
    }

    public static IEnumerable<string> Failures(BatchStatus batch)
    {
        var listed = batch.FailedRows.Select(row => $"row {row.Row}: {row.Error}");
        var others = batch.Failed - batch.FailedRows.Count;
        return others > 0
            ? listed.Append(
                $"{others} more have failed: framefarm jobs list --batch {batch.Id} --state failed"
            )
            : listed;
    }

    public static IEnumerable<string> Brief(IEnumerable<StoredTemplate> templates) =>
        Table(
            templates.Select(template =>
                new[]
                {
                    template.Name,
                    $"v{template.Version}",
                    TimeOf(template.CreatedAt),
                    Messages.Count(template.Variables.Count, "variable"),
                    template.HasScripts ? "has scripts" : "",
                }
            )
        );

    public static IEnumerable<string> Whole(StoredTemplate template)
    {
        var variables = template.Variables.Select(variable =>
            new[]
            {
                $"  {variable.Name}",
                variable.Type?.ToString().ToLowerInvariant() ?? "any",
                variable.Required ? "required" : DefaultOf(variable),
                variable.Description ?? "",
            }
        );
        return [.. Brief([template]), .. Table(variables), .. Warnings(template.Warnings)];
    }

    private static string DefaultOf(TemplateVariable variable) =>
        variable.Default switch
        {
            null => "",

            // As JSON, an emoji would be two escapes.
            { ValueKind: JsonValueKind.String } text => $"\"{text.GetString()!.ReplaceLineEndings(" ")}\"",
            { } value => JsonSerializer.Serialize(value, Readable),
        };

    private static IEnumerable<string> Warnings(IEnumerable<string> warnings) =>
        warnings.Select(warning => $"warning: {warning}");

    private static string Start(string id, DateTimeOffset submittedAt, JobState state, OutputFormat format) =>
        $"{id}  {TimeOf(submittedAt)}  {state, -9}  {format}".ToLowerInvariant();

    private static string TimeOf(DateTimeOffset time) => $"{time.LocalDateTime:yyyy-MM-dd HH:mm:ss}";

    private static string Columns(params IEnumerable<string?> cells) =>
        string.Join("  ", cells.OfType<string>());

    /// <summary>Lines up the cells. One that is very long does not widen its column.</summary>
    private static IEnumerable<string> Table(IEnumerable<string[]> cells)
    {
        const int Widest = 30;
        var rows = cells.ToList();
        return rows.Select(row => Columns(row.Select((cell, column) => cell.PadRight(WidthOf(column)))));

        int WidthOf(int column) => Math.Min(Widest, rows.Max(row => row[column].Length));
    }
}
