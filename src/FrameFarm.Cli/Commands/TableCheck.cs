using System.Collections.Concurrent;
using System.Text.Json;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;

namespace FrameFarm.Cli.Commands;

/// <summary>
/// Checks a story once for each row of a table. One that fails is reported, and the others go on.
/// </summary>
/// <param name="table">What messages call the file of rows.</param>
internal sealed class TableCheck(StoryCheck story, string table, IReadOnlyList<Row> rows)
{
    private readonly RowWarnings _warnings = new(table);
    private readonly ConcurrentDictionary<int, string> _failures = [];

    public int Status => _failures.IsEmpty ? ExitStatus.Done : ExitStatus.BadInput;

    public string Summary =>
        $"{story.Path}: {Messages.Count(rows.Count, "row")} of {table}, "
        + $"{Messages.Count(_failures.Count, "error")}, {Messages.Count(_warnings.Lines().Count, "warning")}";

    /// <param name="shared">What all the rows have in common.</param>
    public async Task RunAsync(StoryOptions shared, CancellationToken cancellation)
    {
        await Parallel.ForEachAsync(rows, cancellation, (row, stop) => CheckAsync(row, shared, stop));
        _warnings.Lines().ForEach(Messages.Warning);
        foreach (var (row, message) in _failures.OrderBy(failure => failure.Key))
        {
            Messages.Error($"{table}: row {row}: {message}");
        }
    }

    public void WriteTo(Utf8JsonWriter json)
    {
        json.WriteNumber("rows", rows.Count);
        json.WriteArray("failedRows", _failures.Keys.Order(), json.WriteNumberValue);
        json.WriteArray("warnings", _warnings.Lines(), json.WriteStringValue);
        json.WriteRowWarnings(_warnings);
    }

    private async ValueTask CheckAsync(Row row, StoryOptions shared, CancellationToken cancellation)
    {
        if (row.Fault is not null)
        {
            _failures[row.Number] = row.Fault;
            return;
        }

        try
        {
            await story.RunAsync(row.Over(shared), found => _warnings.Add(row.Number, found), cancellation);
        }
        catch (Exception error) when (error is StoryException or BadRequestException)
        {
            _failures[row.Number] = error.Message;
        }
    }
}
