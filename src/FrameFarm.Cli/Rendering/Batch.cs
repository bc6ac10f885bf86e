using System.Collections.Concurrent;
using FrameFarm.Cli.Commands;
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
    IReadOnlyList<Diagnostic> Warnings,
    LocalOutput Output,
    JobStatus Job
);

/// <summary>
/// Renders a story once for each row of a file. A row that fails is reported, and the others go on.
/// </summary>
internal sealed class Batch(
    string file,
    IRenderSite site,
    Func<Row, CancellationToken, Task<LoadedStory>> load
)
{
    private readonly ConcurrentDictionary<int, int> _statuses = [];
    private readonly ConcurrentDictionary<int, Rendered> _done = [];

    public IEnumerable<Rendered> Done => _done.OrderBy(row => row.Key).Select(row => row.Value);

    public IEnumerable<int> FailedRows => _statuses.Keys.Order();

    /// <summary>Bad input only if nothing worse went wrong.</summary>
    public int Status => _statuses.Values.DefaultIfEmpty(ExitStatus.Done).Min();

    public async Task RunAsync(
        string storyPath,
        string pattern,
        RenderSettings settings,
        CancellationToken cancellation
    )
    {
        var rows = RowFile.Read(
            file,
            Ambient.Process,
            [.. StoryLoader.VariablesOf(storyPath, Ambient.Process), .. UnusedVariables.AskedIn(pattern)],
            Messages.Note
        );
        var template = new OutputTemplate(pattern, rows);
        var named = new Queue<(Row Row, string Path)>();
        foreach (var row in rows)
        {
            try
            {
                named.Enqueue(
                    (row, row.Fault is null ? template.Take(row) : throw new BadRequestException(row.Fault))
                );
            }
            catch (BadRequestException error)
            {
                Fail(row, error.Message, ExitStatus.BadInput);
            }
        }

        // One row goes alone, so that the rest find what they share with it in the store and do not all
        // render it at once.
        while (_done.IsEmpty && named.TryDequeue(out var first))
        {
            await RenderAsync(first, cancellation);
        }

        await Parallel.ForEachAsync(
            named,
            new ParallelOptions
            {
                MaxDegreeOfParallelism = site.JobsAtOnce,
                CancellationToken = cancellation,
            },
            RenderAsync
        );

        async ValueTask RenderAsync((Row Row, string Path) next, CancellationToken stop)
        {
            try
            {
                var story = await load(next.Row, stop);
                var output = OutputOptions.OutputAt(next.Path, settings);
                var job = await site.RenderAsync(story.Bundle, settings.Frames, output, _ => { }, stop);
                stop.ThrowIfCancellationRequested();
                if (job.State == JobState.Succeeded)
                {
                    _done[next.Row.Number] = new Rendered(story.Bundle.Facts, story.Warnings, output, job);
                    Messages.Note($"Wrote {next.Path} ({_done.Count} of {rows.Count}).");
                }
                else
                {
                    Fail(
                        next.Row,
                        job.Error ?? "The job was cancelled.",
                        job.IsStoryAtFault ? ExitStatus.BadInput : ExitStatus.Failed
                    );
                }
            }
            catch (Exception error) when (error is StoryException or BadRequestException)
            {
                Fail(next.Row, error.Message, ExitStatus.BadInput);
            }
        }
    }

    private void Fail(Row row, string message, int status)
    {
        _statuses[row.Number] = status;
        Messages.Error($"{file}: row {row.Number}: {message}");
    }
}
