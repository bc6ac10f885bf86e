using System.Collections.Concurrent;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;

namespace FrameFarm.Cli.Rendering;

/// <summary>A story that has been rendered, and where to.</summary>
internal sealed record Rendered(StoryFacts Facts, string Engine, LocalOutput Output, JobStatus Job)
{
    /// <summary>It does not keep the bundle, of which a batch has one for each row.</summary>
    public Rendered(LoadedStory story, LocalOutput output, JobStatus job)
        : this(story.Bundle.Facts, StoryJson.EngineOf(story.Bundle), output, job) { }
}

/// <summary>Loads a story with a row's values, and tells of its warnings.</summary>
/// <param name="size">Null for the story's own.</param>
internal delegate Task<LoadedStory> RowLoader(
    Row row,
    FrameSize? size,
    Action<IReadOnlyList<Diagnostic>> onWarnings,
    CancellationToken cancellation
);

/// <summary>
/// Renders a story once for each row of a table and each size. One that fails is reported, and the others go
/// on.
/// </summary>
/// <param name="table">What messages call the file of rows; null if there is just one row, with no values.</param>
/// <param name="sizes">Empty for the story's own.</param>
internal sealed class Batch(
    string? table,
    IReadOnlyList<Row> rows,
    IReadOnlyList<FrameSize> sizes,
    IRenderSite site,
    RenderSettings settings,
    RowLoader load
)
{
    private readonly ConcurrentDictionary<int, int> _statuses = [];
    private readonly ConcurrentDictionary<(int Row, int Size), Rendered> _done = [];
    private int _written;

    /// <summary>With one, the rows are given to a farm all at once, if they can be.</summary>
    public FarmBatch? OnFarm { get; init; }

    public IEnumerable<Rendered> Done => _done.OrderBy(row => row.Key).Select(row => row.Value);

    /// <summary>Null if it has no table. A row counts as failed if any of its sizes does.</summary>
    public IEnumerable<int>? FailedRows => table is null ? null : _statuses.Keys.Order();

    public RowWarnings Warnings { get; } = new(table ?? "");

    public List<string> WarningLines =>
        table is null ? Warnings.ByWarning().ConvertAll(one => one.Warning.ToString()) : Warnings.Lines();

    /// <summary>How much of it has been written, such as "3 of 4 rows".</summary>
    public string Tally => $"{_written} of {Messages.Count(OutputCount, sizes.Count > 1 ? "output" : "row")}";

    /// <summary>Bad input only if nothing worse went wrong.</summary>
    public int Status => _statuses.Values.DefaultIfEmpty(ExitStatus.Done).Min();

    private int OutputCount => rows.Count * Math.Max(1, sizes.Count);

    /// <param name="pattern">Names each output.</param>
    public async Task RunAsync(string pattern, CancellationToken cancellation)
    {
        var template = new OutputTemplate(pattern, rows, sizes);
        var named = Name(template);
        if (OnFarm is null)
        {
            await RenderAllAsync(named, template, cancellation);
            return;
        }

        var paths = named.ToDictionary(one => one.Row.Number, one => one.Paths[0]);
        await OnFarm.RunAsync(rows, paths, () => RenderAllAsync(named, template, cancellation), cancellation);
    }

    private async Task RenderAllAsync(
        Queue<NamedRow> named,
        OutputTemplate template,
        CancellationToken cancellation
    )
    {
        try
        {
            // One row goes alone, so that the rest find what they share with it in the store and do not all
            // render it at once.
            while (_done.IsEmpty && named.TryDequeue(out var first))
            {
                await RenderAsync(first, template, cancellation);
            }

            var together = new ParallelOptions
            {
                MaxDegreeOfParallelism = site.JobsAtOnce,
                CancellationToken = cancellation,
            };
            await Parallel.ForEachAsync(named, together, (next, stop) => RenderAsync(next, template, stop));
        }
        finally
        {
            // Only now is it known which rows have each.
            WarningLines.ForEach(Messages.Warning);
        }
    }

    /// <summary>Gives the rows that are sound and have names of their own, and fails the others.</summary>
    private Queue<NamedRow> Name(OutputTemplate template)
    {
        var named = new Queue<NamedRow>();
        IReadOnlyList<FrameSize?> all = sizes.Count > 0 ? [.. sizes] : [null];
        foreach (var row in rows)
        {
            if (row.Fault is not null)
            {
                Fail(row, size: null, row.Fault, ExitStatus.BadInput);
                continue;
            }

            try
            {
                var waits = template.WaitsForSize(row);
                named.Enqueue(
                    new NamedRow(row, [.. all.Select(size => waits ? null : template.Take(row, size))])
                );
            }
            catch (BadRequestException error)
            {
                Fail(row, size: null, error.Message, ExitStatus.BadInput);
            }
        }

        return named;
    }

    private async ValueTask RenderAsync(NamedRow named, OutputTemplate template, CancellationToken stop)
    {
        var (row, paths) = named;
        var warned = new List<(FrameSize? Size, IReadOnlyList<Diagnostic> Warnings)>();
        foreach (var (index, knownPath) in paths.Index())
        {
            var size = sizes.ElementAtOrDefault(index);
            try
            {
                var story = await load(row, size, warnings => warned.Add((size, warnings)), stop);
                var facts = story.Bundle.Facts;
                var path = knownPath ?? template.Take(row, new FrameSize(facts.Width, facts.Height));
                var output = OutputPaths.OutputAt(path, settings);
                var job = OnFarm is null ? null : await OnFarm.FetchAsync(row, story.Bundle, output, stop);
                job ??= await site.RenderAsync(story.Bundle, settings.Frames, output, _ => { }, stop);
                stop.ThrowIfCancellationRequested();
                if (job.State != JobState.Succeeded)
                {
                    Fail(row, size, ExitStatus.ReasonOf(job), ExitStatus.Of(job));
                    continue;
                }

                _done[(row.Number, index)] = new Rendered(story, output, job);
                Messages.Note($"Wrote {path} ({Interlocked.Increment(ref _written)} of {OutputCount}).");
            }
            catch (Exception error) when (error is StoryException or BadRequestException)
            {
                Fail(row, size, error.Message, ExitStatus.BadInput);
            }
        }

        if (warned.Count > 0)
        {
            Warnings.Add(row.Number, WithSizes(warned));
        }
    }

    /// <summary>A warning that only some of a row's sizes have names them.</summary>
    private static IEnumerable<Diagnostic> WithSizes(
        List<(FrameSize? Size, IReadOnlyList<Diagnostic> Warnings)> warned
    )
    {
        foreach (var warning in warned.SelectMany(one => one.Warnings).Distinct())
        {
            var having = warned.Where(one => one.Warnings.Contains(warning)).Select(one => one.Size).ToList();
            yield return having.Count == warned.Count
                ? warning
                : warning with
                {
                    Message = $"At {string.Join(" and ", having)}: {warning.Message}",
                };
        }
    }

    private void Fail(Row row, FrameSize? size, string message, int status)
    {
        _statuses.AddOrUpdate(row.Number, status, (_, earlier) => Math.Min(earlier, status));
        var ofRow = table is null ? "" : $"{table}: row {row.Number}: ";
        var ofSize = size is null ? "" : $"{size}: ";
        Messages.Error(ofRow + ofSize + message);
    }

    /// <param name="Paths">One for each size. It is null while the name waits for the story's own size.</param>
    private sealed record NamedRow(Row Row, List<string?> Paths);
}
