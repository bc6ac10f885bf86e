using System.Collections.Concurrent;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;
using FrameFarm.Stories.Formats;

namespace FrameFarm.Cli.Rendering;

/// <summary>A story that has been rendered, and where to.</summary>
internal sealed record Rendered(
    StoryFacts Facts,
    string Engine,
    IReadOnlyList<Diagnostic> Warnings,
    LocalOutput Output,
    JobStatus Job
)
{
    /// <summary>It does not keep the bundle, of which a batch has one for each row.</summary>
    public Rendered(LoadedStory story, LocalOutput output, JobStatus job)
        : this(story.Bundle.Facts, StoryJson.EngineOf(story.Bundle), story.Warnings, output, job) { }
}

/// <summary>
/// Renders a story once for each row of a file. A row that fails is reported, and the others go on.
/// </summary>
internal sealed class Batch(
    string file,
    IRenderSite site,
    RenderSettings settings,
    Func<Row, CancellationToken, Task<LoadedStory>> load
)
{
    private readonly ConcurrentDictionary<int, int> _statuses = [];
    private readonly ConcurrentDictionary<int, Rendered> _done = [];

    public IEnumerable<Rendered> Done => _done.OrderBy(row => row.Key).Select(row => row.Value);

    public IEnumerable<int> FailedRows => _statuses.Keys.Order();

    /// <summary>Bad input only if nothing worse went wrong.</summary>
    public int Status => _statuses.Values.DefaultIfEmpty(ExitStatus.Done).Min();

    /// <param name="pattern">Names each row's output.</param>
    public async Task RunAsync(
        string storyPath,
        string pattern,
        LimitSet limits,
        CancellationToken cancellation
    )
    {
        var wanted = StoryLoader.VariablesOf(storyPath, limits).Concat(UnusedVariables.AskedIn(pattern));
        var rows = RowFile.Read(file, limits, wanted, Messages.Note);
        var named = Name(rows, new OutputTemplate(pattern, rows));

        // One row goes alone, so that the rest find what they share with it in the store and do not all
        // render it at once.
        while (_done.IsEmpty && named.TryDequeue(out var first))
        {
            await RenderAsync(first.Row, first.Path, rows.Count, cancellation);
        }

        var together = new ParallelOptions
        {
            MaxDegreeOfParallelism = site.JobsAtOnce,
            CancellationToken = cancellation,
        };
        await Parallel.ForEachAsync(named, together, (next, stop) =>
            RenderAsync(next.Row, next.Path, rows.Count, stop)
        );
    }

    /// <summary>Gives the rows that are sound and have a name of their own, and fails the others.</summary>
    private Queue<(Row Row, string Path)> Name(IReadOnlyList<Row> rows, OutputTemplate template)
    {
        var named = new Queue<(Row, string)>();
        foreach (var row in rows)
        {
            if (row.Fault is not null)
            {
                Fail(row, row.Fault, ExitStatus.BadInput);
                continue;
            }

            try
            {
                named.Enqueue((row, template.Take(row)));
            }
            catch (BadRequestException error)
            {
                Fail(row, error.Message, ExitStatus.BadInput);
            }
        }

        return named;
    }

    private async ValueTask RenderAsync(Row row, string path, int rowCount, CancellationToken stop)
    {
        try
        {
            var story = await load(row, stop);
            var output = OutputPaths.OutputAt(path, settings);
            var job = await site.RenderAsync(story.Bundle, settings.Frames, output, _ => { }, stop);
            stop.ThrowIfCancellationRequested();
            if (job.State != JobState.Succeeded)
            {
                Fail(row, ExitStatus.ReasonOf(job), ExitStatus.Of(job));
                return;
            }

            _done[row.Number] = new Rendered(story, output, job);
            Messages.Note($"Wrote {path} ({_done.Count} of {rowCount}).");
        }
        catch (Exception error) when (error is StoryException or BadRequestException)
        {
            Fail(row, error.Message, ExitStatus.BadInput);
        }
    }

    private void Fail(Row row, string message, int status)
    {
        _statuses[row.Number] = status;
        Messages.Error($"{file}: row {row.Number}: {message}");
    }
}
