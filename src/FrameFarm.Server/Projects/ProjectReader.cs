using System.Text.Json.Nodes;
using FrameFarm.Animation;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Preparing;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Server.Projects;

/// <summary>
/// Reads templates, tables and values for the farm, as the command line would read them from a disk.
/// </summary>
internal sealed class ProjectReader(
    ProjectShelf shelf,
    SentStories stories,
    BatchDownloads downloads,
    IStore store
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
            // A worker's turn is its lease, and a single job must not wait behind the rows of a batch.
            return row is null && !mayUseBrowser
                ? stories.RunAsync(Fill, cancellation)
                : SentStories.RunNowAsync(Fill);

            FilledStory? Fill()
            {
                var options = OptionsOf(order, folder, cancellation);
                var filling = new Filling(order.Request, folder, mayUseBrowser);
                return row is null
                    ? filling.ForJob(options, files)
                    : filling.ForRow(options with { Downloader = downloads.For(order) }, row);
            }
        });
    }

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
            Seed = request.Seed,
            Now = order.TakenAt,
        };
        var options = stories.Confine(asked, folder.IsLone, cancellation);
        return options with
        {
            VarsJson = new OwnFiles(order.Files).Over(request.Vars, TakesList).ToJsonString(),
        };

        bool TakesList(string name) =>
            folder
                .InputsWith(options)
                .FirstOrDefault(input => Spelling.Plain(input.Name) == Spelling.Plain(name))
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
