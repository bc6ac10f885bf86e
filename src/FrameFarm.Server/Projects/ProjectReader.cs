using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using FrameFarm.Chromium;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Preparing;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;
using FrameFarm.Stories.Downloads;

namespace FrameFarm.Server.Projects;

/// <summary>Reads templates, tables and values for the farm, as the command line would read them from a disk.</summary>
internal sealed class ProjectReader(
    ProjectShelf shelf,
    SentStories stories,
    BatchDownloads downloads,
    IStore store,
    LimitSet limits
) : IProjectReader
{
    public Task<ProjectFacts> InspectAsync(StoredFile project, CancellationToken cancellation) =>
        UseAsync(project, new OwnFiles([]), folder =>
        {
            var options = stories.Confine(new StoryOptions(), folder.IsLone, cancellation);
            return stories.RunAsync(() => TemplateTrial.Run(folder, options), cancellation);
        });

    public Task<RowTable> ReadRowsAsync(Order order, CancellationToken cancellation) =>
        UseAsync(order.Project!, new OwnFiles(order.Files), async folder =>
        {
            // Its extension tells its kind.
            using var scratch = store.NewScratch();
            var name = $"rows{Path.GetExtension(SafeNames.StemOf(order.Table!.Name, extension: ""))}";
            var table = Path.Combine(Directory.CreateDirectory(scratch.Path).FullName, name);
            await store.CopyToAsync(StoreKeys.Blob(order.Table.Hash), table, cancellation);
            var options = OptionsOf(order, folder, new OwnFiles(order.Files), cancellation);
            return await stories.RunAsync(() => ReadRows(table, order, folder, options), cancellation);
        });

    public Task<FilledStory?> FillAsync(
        Order order,
        RowDraft? row,
        bool mayUseBrowser,
        CancellationToken cancellation
    )
    {
        var files = new OwnFiles(order.Files);
        return UseAsync(order.Project!, files, folder =>
        {
            var options = OptionsOf(order, folder, files, cancellation);

            // A worker's turn is its lease, and a single job must not wait behind the rows of a batch.
            return row is null && !mayUseBrowser
                ? stories.RunAsync(Fill, cancellation)
                : SentStories.RunNowAsync(Fill);

            FilledStory? Fill() =>
                row is null
                    ? FillJob(order, folder, files, options, mayUseBrowser)
                    : FillRow(order, row, folder, options, mayUseBrowser);
        });
    }

    /// <summary>A file that the story never asks for was most likely meant to be in the picture.</summary>
    private static FilledStory? FillJob(
        Order order,
        ProjectFolder folder,
        OwnFiles files,
        StoryOptions options,
        bool mayUseBrowser
    )
    {
        var sought = new ConcurrentDictionary<string, bool>();
        options = options with { OnFile = path => sought[Path.GetFullPath(path)] = true };
        if (Load(order, folder, options, mayUseBrowser) is not { } story)
        {
            return null;
        }

        var unused = files
            .ByPath.Where(file => !sought.ContainsKey(Path.GetFullPath(file.Key, folder.StoryFolder)))
            .Select(file =>
                $"{file.Value.Name} came with the job, but the story does not use it. "
                + "Name its part for a variable, or set a variable to its name."
            );
        return Finish(order, folder, story, unused);
    }

    private FilledStory? FillRow(
        Order order,
        RowDraft row,
        ProjectFolder folder,
        StoryOptions shared,
        bool mayUseBrowser
    )
    {
        var values = new Row(row.Number, JsonNode.Parse(row.Vars!)!.AsObject());
        var options = values.Over(shared) with { Downloader = downloads.For(order) };
        return Load(order, folder, options, mayUseBrowser) is { } story
            ? Finish(order, folder, story, [])
            : null;
    }

    private static LoadedStory? Load(
        Order order,
        ProjectFolder folder,
        StoryOptions options,
        bool mayUseBrowser
    )
    {
        var file = folder.StoryFile;
        var story = order.Request.RunsScripts
            ? ScriptProbe.LoadIfScriptless(file, options)
            : StoryLoader.Load(file, options);
        if (story is null && mayUseBrowser)
        {
            // This thread is the story's own, and may wait.
            story = TrustedLoader.LoadAsync(file, options, new PageOptions()).GetAwaiter().GetResult();
        }

        RefuseFailedDownloads(JsonNode.Parse(options.VarsJson!)!.AsObject(), options.Downloader!);
        return story;
    }

    /// <summary>A customer's clip without the customer's picture is of no use, so that is more than a warning.</summary>
    private static void RefuseFailedDownloads(JsonObject values, Downloader downloader)
    {
        foreach (var (name, value) in values)
        {
            if (TextsIn(value).FirstOrDefault(text => downloader.FailureOf(text) is not null) is { } url)
            {
                var message = $"The variable \"{name}\" names {url}, which {downloader.FailureOf(url)}";
                throw new ProjectException(message) { Variable = name };
            }
        }
    }

    private static IEnumerable<string> TextsIn(JsonNode? value) =>
        value switch
        {
            JsonArray items => items.SelectMany(TextsIn),
            JsonObject fields => fields.SelectMany(field => TextsIn(field.Value)),
            JsonValue one when one.TryGetValue<string>(out var text) => [text],
            _ => [],
        };

    private static FilledStory Finish(
        Order order,
        ProjectFolder folder,
        LoadedStory story,
        IEnumerable<string> more
    )
    {
        string[] warnings =
        [
            .. story.Warnings.Select(SentStories.Describe).Select(folder.WithoutFolder),
            .. more,
        ];
        return order.Request.IsStrict && warnings.Length > 0
            ? throw new ProjectException(SentStories.RefusalOfWarnings(warnings))
            : new FilledStory(story.Bundle, warnings);
    }

    private RowTable ReadRows(string table, Order order, ProjectFolder folder, StoryOptions options)
    {
        var pattern = order.Request.Name is { Length: > 0 } name ? name : order.Template ?? "row";
        var inputs = StoryLoader.InputsOf(folder.StoryFile, options);
        var notes = new List<string>();
        try
        {
            var rows = RowFile.Read(table, limits, RowNames.ColumnsIn(pattern), notes.Add, inputs);
            var names = new RowNames(pattern, rows);
            return new RowTable([.. rows.Select(row => DraftOf(row, names))], [.. notes.Select(AsSent)]);
        }
        catch (StoryException error)
        {
            throw new ProjectException(AsSent(error.Message), error);
        }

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

    private StoryOptions OptionsOf(
        Order order,
        ProjectFolder folder,
        OwnFiles files,
        CancellationToken cancellation
    )
    {
        var request = order.Request;
        var asked = new StoryOptions
        {
            VarsJson = files.Over(request.Vars).ToJsonString(),
            Width = request.Width,
            Height = request.Height,
            Fps = request.Fps,
            Duration = request.Duration,
            Route = request.Route,
            Seed = request.Seed,
            Now = order.TakenAt,
        };
        return stories.Confine(asked, folder.IsLone, cancellation);
    }

    private async Task<T> UseAsync<T>(StoredFile project, OwnFiles files, Func<ProjectFolder, Task<T>> work)
    {
        try
        {
            return await shelf.UseAsync(project, files, ExplainingAsync);
        }
        catch (LimitException error)
        {
            throw new ProjectException(error.Message, error);
        }

        async Task<T> ExplainingAsync(ProjectFolder folder)
        {
            try
            {
                return await work(folder);
            }
            catch (StoryException error)
            {
                var message = folder.WithoutFolder(SentStories.Describe(error.Diagnostic));
                throw new ProjectException(message, error) { Variable = error.Variable };
            }
        }
    }
}
