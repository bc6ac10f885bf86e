using System.Text.Json.Nodes;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Preparing;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;

namespace FrameFarm.Server.Projects;

/// <summary>
/// Reads templates, tables and values for the farm, as the command line would read them from a disk.
/// </summary>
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

    public Task<string[]> ListVariablesAsync(StoredFile project, CancellationToken cancellation) =>
        UseAsync(project, new OwnFiles([]), async folder =>
        {
            var options = stories.Confine(new StoryOptions(), folder.IsLone, cancellation);
            var inputs = await stories.RunAsync(() => folder.InputsWith(options), cancellation);
            return inputs.Select(input => input.Name).ToArray();
        });

    public Task<RowTable> ReadRowsAsync(Order order, CancellationToken cancellation) =>
        UseAsync(order.Project!, new OwnFiles(order.Files), async folder =>
        {
            // Its extension tells its kind.
            using var scratch = store.NewScratch();
            var name = $"rows{Path.GetExtension(SafeNames.StemOf(order.Table!.Name, extension: ""))}";
            var table = Path.Combine(Directory.CreateDirectory(scratch.Path).FullName, name);
            await store.CopyToAsync(StoreKeys.Blob(order.Table.Hash), table, cancellation);
            return await stories.RunAsync(
                () => SentTable.Read(table, order, folder, OptionsOf(order, folder, cancellation)),
                cancellation
            );
        });

    public Task<int?> CountFramesAsync(Order order, RowDraft row, CancellationToken cancellation) =>
        UseAsync<int?>(order.Project!, new OwnFiles(order.Files), async folder =>
        {
            var filling = new Filling(order.Request, folder, mayUseBrowser: false);
            var story = await stories.RunAsync(
                () => filling.ForRow(OptionsOf(order, folder, cancellation), row),
                cancellation
            );
            return story is null ? null : FramesOf(order, story);
        });

    public async Task<FilledStory?> FillAsync(
        Order order,
        RowDraft? row,
        bool mayUseBrowser,
        CancellationToken cancellation
    )
    {
        // A worker's turn is its lease, and a single job must not wait behind the rows of a batch.
        var isOnWorker = row is not null || mayUseBrowser;
        var files = new OwnFiles(order.Files);
        return await UseAsync(order.Project!, files, folder =>
            isOnWorker
                ? SentStories.RunNowAsync(() => Fill(folder))
                : stories.RunAsync(() => Fill(folder), cancellation)
        );

        FilledStory? Fill(ProjectFolder folder)
        {
            var options = OptionsOf(order, folder, cancellation);
            var filling = new Filling(order.Request, folder, mayUseBrowser);
            return row is null
                ? filling.ForJob(options, files)
                : filling.ForRow(options with { Downloader = downloads.For(order) }, row);
        }
    }

    private int FramesOf(Order order, FilledStory story) =>
        order.Request.Settings.ChooseFrames(story.Bundle.Facts, limits).Sum(range => range.Count);

    private StoryOptions OptionsOf(Order order, ProjectFolder folder, CancellationToken cancellation)
    {
        var request = order.Request;
        var asked = new StoryOptions
        {
            Width = request.Width,
            Height = request.Height,
            Fps = request.Fps,
            Duration = request.Duration,
            Route = request.Route,
            MotionBlur = request.MotionBlur,
            Shutter = request.Shutter,
            Seed = request.Seed,
            Now = order.TakenAt,
        };
        var options = stories.Confine(asked, folder.IsLone, cancellation);
        return options with
        {
            VarsJson = new OwnFiles(order.Files).Over(request.Vars, TakesList).ToJsonString(),
        };

        bool TakesList(string name) =>
            folder.InputsWith(options).FirstOrDefault(input => ColumnCheck.IsSame(input.Name, name))
                is { Type: InputType.List }
                    or { Type: null, Default: JsonArray };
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
                throw new ProjectException(folder.Describe(error.Diagnostic), error)
                {
                    Variable = error.Variable,
                };
            }
        }
    }
}
