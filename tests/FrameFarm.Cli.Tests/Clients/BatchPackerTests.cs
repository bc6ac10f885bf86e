using System.IO.Compression;
using System.Net;
using FrameFarm.Cli.Rendering;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;

namespace FrameFarm.Cli.Tests.Clients;

/// <summary>Which files go to a farm with a batch, and how many rows are loaded to find that out.</summary>
public sealed class BatchPackerTests : IDisposable
{
    private static readonly string[] Names = ["ada", "bob", "cy"];

    private readonly TempFolder _home = new();
    private int _loads;

    [Theory]
    [InlineData("logo.svg", "logo.svg taxes.pdf holiday.svg", "logo.svg", 1)]
    [InlineData("{{name}}.svg", "ada.svg bob.svg cy.svg taxes.pdf out/bob.svg", "ada.svg bob.svg cy.svg", 1)]
    [InlineData("img/{{photo}}", "img/ada.svg img/cy.svg img/eve.svg", "img/ada.svg img/cy.svg", 1)]
    [InlineData("{{name}}-big.svg", "ada-big.svg cy-big.svg eve-big.svg", "ada-big.svg cy-big.svg", 3)]
    [InlineData("{{name}}/a b.svg", "ada/a%20b.svg cy/a%20b.svg", "ada/a%20b.svg cy/a%20b.svg", 3)]
    public async Task Only_the_files_of_some_row_are_sent(
        string source,
        string present,
        string sent,
        int loads
    )
    {
        var story = _home.Write("story.yaml", $"scenes: [{{html: '<img src=\"{source}\">', duration: 1f}}]");
        Array.ForEach(Split(present), name => _home.Write(name, SharedFarm.Square("red")));
        var rows = Names.Select((name, index) => new Row(index + 1, new() { ["name"] = name })).ToList();
        if (source.Contains("photo", StringComparison.Ordinal))
        {
            rows.ForEach(row => row.Values["photo"] = $"{row.Values["name"]}.svg");
        }

        var plan = new BatchPlan(
            "out/{{name}}.svg",
            new RenderSettings(OutputFormat.Png),
            new StoryOptions()
        );
        var paths = rows.ToDictionary(
            row => row.Number,
            string? (row) => _home.PathOf($"out/{row.TextOf("name")}.svg")
        );
        var packed = await new BatchPacker(story, plan, LoadAsync).PackAsync(
            rows,
            paths,
            CancellationToken.None
        );

        using var zip = new ZipArchive(packed!.Story.Open());
        Assert.Equal([.. Split(sent), "story.yaml"], zip.Entries.Select(entry => entry.FullName));
        Assert.Equal(loads, _loads);

        Task<LoadedStory> LoadAsync(StoryOptions options, CancellationToken cancellation)
        {
            _loads++;
            return Task.FromResult(StoryLoader.Load(story, options));
        }
    }

    [Theory]
    [InlineData(HttpStatusCode.NotFound)]
    [InlineData(HttpStatusCode.MethodNotAllowed)]
    public async Task A_farm_that_knows_no_batches_gets_the_rows_one_by_one(HttpStatusCode answer)
    {
        var story = _home.Write("story.yaml", "scenes: [{html: Hello, duration: 1f}]");
        var plan = new BatchPlan("{{row}}.png", new RenderSettings(OutputFormat.Png), new StoryOptions());
        var packer = new BatchPacker(story, plan, (options, _) =>
            Task.FromResult(StoryLoader.Load(story, options))
        );
        var server = new OldServer(answer);
        using var farm = new HttpFarmClient("http://127.0.0.1", handler: server);
        var paths = new Dictionary<int, string?> { [1] = _home.PathOf("1.png") };
        var rendered = new TaskCompletionSource();

        var batch = new FarmBatch(farm, packer, plan);
        await batch.RunAsync(
            [new Row(1, [])],
            paths,
            () => Task.Run(rendered.SetResult),
            CancellationToken.None
        );

        Assert.Equal(["/api/nodes", "/api/batches"], server.Paths);
        Assert.True(rendered.Task.IsCompleted);
    }

    public void Dispose() => _home.Dispose();

    private static string[] Split(string names) => [.. names.Split(' ').Select(Uri.UnescapeDataString)];

    private sealed class OldServer(HttpStatusCode answerToPost) : HttpMessageHandler
    {
        public List<string> Paths { get; } = [];

        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        )
        {
            Paths.Add(request.RequestUri!.AbsolutePath);
            var status = request.Method == HttpMethod.Post ? answerToPost : HttpStatusCode.OK;
            return Task.FromResult(new HttpResponseMessage(status) { Content = new StringContent("[]") });
        }
    }
}
