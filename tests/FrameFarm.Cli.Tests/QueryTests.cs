using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using FrameFarm.Limits;
using FrameFarm.Server;
using FrameFarm.Server.Configuration;

namespace FrameFarm.Cli.Tests;

/// <summary>
/// How options reach a server, which here runs inside the test's own process and renders nothing.
/// </summary>
public sealed class QueryTests(QueryTests.Host host) : IClassFixture<QueryTests.Host>
{
    [Theory]
    [InlineData("crf=x", "crf: \"x\" is not a whole number, or is too large.")]
    [InlineData("scale=big", "scale: \"big\" is not a number.")]
    [InlineData("strict=1", "strict: \"1\" is not true or false.")]
    public async Task An_option_of_the_wrong_kind_is_named_in_plain_words(string query, string detail)
    {
        var (status, answer) = await PostAsync(query);
        Assert.Equal((HttpStatusCode.BadRequest, detail), (status, (string?)answer["detail"]));
    }

    [Fact]
    public async Task A_long_list_of_frames_is_taken()
    {
        var (status, job) = await PostAsync(
            $"format=png&frames={string.Join("%2C", Enumerable.Range(0, 2000).Select(at => at * 2))}"
        );
        Assert.Equal((HttpStatusCode.Accepted, 2000), (status, (int?)job["frameCount"]));
    }

    [Fact]
    public async Task A_story_stops_loading_when_its_client_leaves()
    {
        // Five million frames of each of a thousand elements are settled one by one, which would take hours.
        var step = new
        {
            selector = "p",
            duration = 5_000_000,
            props = new[] { new { prop = "visible" } },
        };
        var html = string.Concat(Enumerable.Repeat("<p></p>", 1000));
        var endless = new { scenes = new[] { new { html, steps = new[] { step } } } };

        // The server loads one story for each core, so these leave no room for another while they go on.
        using var leaving = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        var posts = Enumerable
            .Range(0, Environment.ProcessorCount)
            .Select(_ => host.Http.PostAsJsonAsync("/api/jobs", endless, leaving.Token));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Task.WhenAll(posts));

        var (status, _) = await PostAsync("format=png");
        Assert.Equal(HttpStatusCode.Accepted, status);
    }

    private async Task<(HttpStatusCode Status, JsonNode Answer)> PostAsync(string query)
    {
        using var story = new StringContent(SampleStory.Json(4000), Encoding.UTF8, "application/json");
        using var response = await host.Http.PostAsync($"/api/jobs?{query}", story);
        return (response.StatusCode, JsonNode.Parse(await response.Content.ReadAsStringAsync())!);
    }

    public sealed class Host : IAsyncLifetime
    {
        private readonly TempFolder _folder = new();
        private readonly CancellationTokenSource _stop = new();
        private Task _running = Task.CompletedTask;

        public HttpClient Http { get; } =
            new() { BaseAddress = new Uri($"http://127.0.0.1:{Daemon.FreePort()}") };

        public async ValueTask InitializeAsync()
        {
            var node = new NodeSettings(Http.BaseAddress!.OriginalString, _folder.PathOf("data"))
            {
                Workers = 0,
                // No time limit may be what stops a story here.
                Limits = LimitSet.Defaults.With(Limit.LoadSeconds, Limit.LoadSeconds.Ceiling),
            };
            _running = FarmHost.RunAsync(node, new ApiSettings(), _stop.Token);
            await Eventually.TrueAsync(async () =>
            {
                var asking = Http.GetStringAsync("/api/nodes");
                await Task.WhenAny(asking);
                return asking.IsCompletedSuccessfully || _running.IsCompleted;
            });
        }

        public async ValueTask DisposeAsync()
        {
            await _stop.CancelAsync();
            await _running;
            Http.Dispose();
            _stop.Dispose();
            _folder.Dispose();
        }
    }
}
