using System.Collections.Concurrent;
using System.Text;
using System.Text.Json.Nodes;
using FrameFarm.Cli.Terminal;
using FrameFarm.Compiling.Data;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;
using FrameFarm.Stories.Downloads;
using FrameFarm.Stories.Formats;

namespace FrameFarm.Cli.Rendering;

/// <summary>What all the rows of a batch have in common.</summary>
/// <param name="Pattern">Names each output.</param>
internal sealed record BatchPlan(string Pattern, RenderSettings Settings, StoryOptions Shared);

/// <summary>All that a farm needs to fill in a batch's rows by itself.</summary>
/// <param name="FirstRow">The first that could be loaded here.</param>
internal sealed record PackedBatch(
    Upload Story,
    Upload Table,
    TemplateRequest Request,
    Row FirstRow,
    StoryFacts FirstFacts
);

/// <summary>A farm that filled in the rows would not give the same result as this machine.</summary>
/// <param name="reason">A clause, such as "the story uses plugins".</param>
internal sealed class NoFarmBatchException(string reason) : Exception(reason);

/// <summary>Loads as few of a batch's rows as will show which files it needs, and packs it for a farm.</summary>
internal sealed class BatchPacker(
    string storyPath,
    BatchPlan plan,
    Func<StoryOptions, CancellationToken, Task<LoadedStory>> load
)
{
    /// <summary>A line that is no row, and so fails alone and keeps the numbers of those after it.</summary>
    private const string RefusedRow = "null";

    public bool IsTrusted { get; init; }

    public bool IsStrict { get; init; }

    /// <summary>Asks a farm to load a story as these options would have it loaded here.</summary>
    public static TemplateRequest RequestOf(RenderSettings settings, StoryOptions story) =>
        new(settings)
        {
            Vars = DatumJson.ObjectOf(story.ReadVariables(new Budget(story.Limits)).Values),
            Width = story.Width,
            Height = story.Height,
            Fps = story.Fps,
            Duration = story.Duration,
            Route = story.Route,
            MotionBlur = story.MotionBlur,
            Shutter = story.Shutter,
            Seed = story.Seed,
        };

    /// <summary>Gives null if no row can be loaded.</summary>
    /// <param name="paths">The output of each row that is to be rendered, by its number, if that is known yet.</param>
    /// <exception cref="NoFarmBatchException">A row needs what a farm does not have.</exception>
    public async Task<PackedBatch?> PackAsync(
        IReadOnlyList<Row> rows,
        IReadOnlyDictionary<int, string?> paths,
        CancellationToken cancellation
    )
    {
        var wanted = rows.Where(row => paths.ContainsKey(row.Number)).ToList();
        foreach (var (index, row) in wanted.Index())
        {
            if (await TryAsync(row, cancellation) is not ({ } story, var read))
            {
                continue;
            }

            var request = RequestOf(plan.Settings, plan.Shared) with
            {
                IsStrict = IsStrict,
                RunsScripts = IsTrusted,
                Name = NameRows(),
            };
            var folder = new StoryFolder(StoryLoader.FindFile(storyPath, plan.Shared), IsAmong(paths.Values));
            ChooseAll(folder, read);
            var values = wanted.Select(one => one.Values).Append(request.Vars);
            folder.ChooseNamedBy(values.SelectMany(TextsIn).ToHashSet());
            await SettleDoubtsAsync(folder, wanted[(index + 1)..], cancellation);

            var lines = rows.Select(one =>
                paths.ContainsKey(one.Number) ? one.Values.ToJsonString() : RefusedRow
            );
            var table = Upload.FromBytes("rows.jsonl", Encoding.UTF8.GetBytes(string.Join('\n', lines)));
            return new PackedBatch(folder.ToUpload(), table, request, row, story.Bundle.Facts);
        }

        return null;
    }

    private static Func<string, bool> IsAmong(IEnumerable<string?> outputs)
    {
        var paths = outputs
            .OfType<string>()
            .Select(path => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)))
            .ToHashSet();
        return file => paths.Contains(file) || paths.Contains(Path.GetDirectoryName(file)!);
    }

    private static IEnumerable<string> TextsIn(JsonNode? value) =>
        value switch
        {
            null => [],
            JsonArray items => items.SelectMany(TextsIn),
            JsonObject fields => fields.SelectMany(field => TextsIn(field.Value)),
            _ => [value.ToString().Trim()],
        };

    private static void ChooseAll(StoryFolder folder, IEnumerable<string> paths)
    {
        paths.Select(NameOf).ToList().ForEach(folder.Choose);

        string NameOf(string path) =>
            FolderContents.NameIn(folder.Root, path)
            ?? throw new NoFarmBatchException($"{path} is outside the story's folder");
    }

    /// <summary>Only loading a row can tell which files its scenes and expressions come to name.</summary>
    private async Task SettleDoubtsAsync(StoryFolder folder, List<Row> rows, CancellationToken cancellation)
    {
        const int RowsWorthANote = 100;
        var doubtful = folder.ListDoubtful();
        foreach (var (index, some) in rows.Chunk(Environment.ProcessorCount).Index())
        {
            if (doubtful.Count == 0 && !folder.MayNeedMore)
            {
                return;
            }

            if (index == 0 && rows.Count >= RowsWorthANote)
            {
                Messages.Note("Loading the rows here, to see which files they need.");
            }

            var chosenBefore = folder.ChosenCount;
            var trials = await Task.WhenAll(some.Select(row => TryAsync(row, cancellation)));
            ChooseAll(folder, trials.SelectMany(trial => trial.Read));
            if (folder.ChosenCount > chosenBefore)
            {
                doubtful = folder.ListDoubtful();
            }
        }
    }

    /// <summary>Gives a row's story, or null if that fails, with the full path of each file that it has read.</summary>
    private async Task<(LoadedStory? Story, List<string> Read)> TryAsync(
        Row row,
        CancellationToken cancellation
    )
    {
        var sought = new ConcurrentBag<string>();
        LoadedStory? story = null;
        try
        {
            story = await load(row.Over(plan.Shared) with { OnFile = sought.Add }, cancellation);
        }
        catch (Exception error) when (error is StoryException or BadRequestException)
        {
            // It is reported with its row, when that row's turn comes.
        }

        var contents = story?.Bundle.Contents;
        if (contents?.Plugins is not null)
        {
            throw new NoFarmBatchException("the story uses plugins");
        }

        if (contents?.Resources.Keys.FirstOrDefault(Downloader.Takes) is { } url)
        {
            throw new NoFarmBatchException($"the story downloads {url}");
        }

        return (story, [.. sought.Where(File.Exists).Select(Path.GetFullPath).Distinct()]);
    }

    /// <summary>A farm's names have no folders, and it knows no row's size when it names the row.</summary>
    private string? NameRows()
    {
        var parts = plan.Pattern.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);
        var name = string.Join('-', parts.SkipWhile(part => !part.Contains("{{", StringComparison.Ordinal)));
        return name == "" || UnusedVariables.AskedIn(name).Any(FrameSize.IsSide) ? null : name;
    }
}
