using System.Collections.Concurrent;
using System.IO.Compression;
using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Cli.Tests;

/// <summary>One real server, with a key and a webhook receiver, used as programs and people use it.</summary>
public sealed class ApiTests(ApiTests.Server server) : IClassFixture<ApiTests.Server>
{
    private const string Key = "a key";
    private const string Secret = "a secret";

    private HttpClient Http => server.Http;

    [Fact]
    public async Task A_posted_story_can_be_followed_and_downloaded_in_parts()
    {
        var accepted = await PostAsync("format=mp4&crf=25", SampleStory.Json(30));
        Assert.Equal(HttpStatusCode.Accepted, accepted.StatusCode);
        var events = await Http.GetStringAsync($"{accepted.Headers.Location}/events");
        var job = JsonNode.Parse(events.Trim().Split("data: ")[^1])!;
        Assert.Equal(
            ("succeeded", 30, 30, null),
            ((string?)job["state"], (int)job["frameCount"]!, (int)job["framesDone"]!, (string?)job["error"])
        );

        var part = await Http.SendAsync(
            new(HttpMethod.Get, $"{accepted.Headers.Location}/output")
            {
                Headers = { Range = new RangeHeaderValue(4, 7) },
            }
        );
        Assert.Equal(
            (HttpStatusCode.PartialContent, "ftyp"),
            (part.StatusCode, await part.Content.ReadAsStringAsync())
        );
    }

    [Fact]
    public async Task A_story_in_yaml_takes_the_options_of_render()
    {
        var story = new StringContent(
            "{width: 32, height: 18, fps: 5, scenes: [{steps: [hold: 9s]}]}",
            Encoding.UTF8,
            "application/yaml"
        );
        var answer = await (
            await Http.PostAsync("/api/jobs?format=png&fps=4&duration=2s", story)
        ).Content.ReadAsStringAsync();
        Assert.Contains("\"frameCount\":8,", answer);
    }

    [Fact]
    public async Task A_zipped_bundle_gives_a_zip_of_frames()
    {
        using var zip = new MemoryStream();
        BundleArchive.Write(Load(SampleStory.Json(4)), zip);
        var body = new ByteArrayContent(zip.ToArray()) { Headers = { ContentType = new("application/zip") } };
        var job = (await Http.PostAsync("/api/jobs?format=png&frames=1,3", body)).Headers.Location;
        await Http.GetStringAsync($"{job}/events");
        using var frames = new ZipArchive(new MemoryStream(await Http.GetByteArrayAsync($"{job}/output")));
        Assert.Equal(["frame00001.png", "frame00003.png"], frames.Entries.Select(entry => entry.FullName));
    }

    [Theory, InlineData("there.mp4", "here.mp4", ""), InlineData("there/", "here/", "frame00020.png")]
    public async Task Rendering_on_the_farm_gives_the_bytes_of_rendering_here(
        string there,
        string here,
        string file
    )
    {
        var place = server.Place;
        place.Folder.Write("text.json", SampleStory.Json(40, "<p>Hello</p>"));
        await place.JsonAsync("render", "text.json", "-o", there, "--farm", server.Url, "--json");
        await place.JsonAsync("render", "text.json", "-o", here, "--no-cache", "--json");
        Assert.Equal(place.Read(here + file), place.Read(there + file));
    }

    [Fact]
    public async Task Only_what_the_farm_lacks_is_uploaded()
    {
        var uploads = new Uploads();
        using var farm = new HttpFarmClient(server.Url, Key, uploads);
        var first = Load(SampleStory.Json(2, "<p>One</p>"));
        var second = Load(SampleStory.Json(3, "<p>One</p>"));
        await farm.SubmitAsync(first, new JobRequest(new RenderSettings(OutputFormat.Png)));
        uploads.Hashes.Clear();
        await farm.SubmitAsync(second, new JobRequest(new RenderSettings(OutputFormat.Png)));
        Assert.NotEmpty(first.Blobs.Keys.Intersect(second.Blobs.Keys));
        Assert.Equal(
            second.Blobs.Keys.Except(first.Blobs.Keys).Append(second.Hash).Order(),
            uploads.Hashes.Order()
        );
        await AssertProblemAsync(
            400,
            "SHA-256",
            Http.PutAsync($"/api/blobs/{second.Hash}", new StringContent("something else"))
        );
    }

    [Fact]
    public async Task An_idempotency_key_makes_one_job_and_pages_list_each_job_once()
    {
        var first = await PostAsync("format=png", SampleStory.Json(1), "k");
        var again = await PostAsync("format=png", SampleStory.Json(1), "k");
        Assert.Equal(first.Headers.Location, again.Headers.Location);
        await AssertProblemAsync(422, "different job", PostAsync("format=png", SampleStory.Json(2), "k"));
        var newest = await PostAsync("format=png", SampleStory.Json(1));

        using var farm = new HttpFarmClient(server.Url, Key);
        var pages = new List<JobPage> { await farm.ListAsync(1) };
        var all = await farm.ListAsync();
        while (pages[^1].Next is { } next)
        {
            pages.Add(await farm.ListAsync(1, next));
        }

        Assert.Equal(all.Jobs.Select(job => job.Id), pages.Select(page => page.Jobs.Single().Id));
        Assert.Equal(
            [$"{newest.Headers.Location}", $"{first.Headers.Location}"],
            all.Jobs.Take(2).Select(job => $"/api/jobs/{job.Id}")
        );
    }

    [Fact]
    public async Task The_jobs_command_cancels_retries_shows_lists_and_downloads()
    {
        var endless = await IdOfAsync(PostAsync("priority=-1", SampleStory.Json(500_000)));
        var brief = await IdOfAsync(PostAsync("format=png", SampleStory.Json(2)));
        Assert.Equal("cancelled", (string?)(await JobsAsync("cancel", endless))["state"]);
        await AssertProblemAsync(409, "cancelled", Http.GetAsync($"/api/jobs/{endless}/output"));
        Assert.Matches("queued|running", (string?)(await JobsAsync("retry", endless))["state"]);
        await Http.DeleteAsync($"/api/jobs/{endless}");

        await Http.GetStringAsync($"/api/jobs/{brief}/events");
        Assert.Equal("succeeded", (string?)(await JobsAsync("show", brief))["state"]);
        Assert.Equal(brief, (string?)(await JobsAsync("list"))["jobs"]![0]!["id"]);
        await JobsAsync("download", brief);
        Assert.Equal(["frame00000.png", "frame00001.png"], server.Place.List(brief));

        var named = await IdOfAsync(PostAsync("format=gif&name=Spring%20sale", SampleStory.Json(2)));
        await Http.GetStringAsync($"/api/jobs/{named}/events");
        await JobsAsync("download", named);
        await JobsAsync("download", named);
        Assert.Equal(server.Place.Read("Spring sale.gif"), server.Place.Read($"Spring sale-{named}.gif"));

        Task<JsonNode> JobsAsync(params string[] arguments) =>
            server.Place.JsonAsync(["jobs", .. arguments, "--farm", server.Url, "--json"]);
        static async Task<string> IdOfAsync(Task<HttpResponseMessage> posting) =>
            $"{(await posting).Headers.Location}".Split('/')[^1];
    }

    [Fact]
    public async Task A_webhook_is_signed_repeated_until_it_is_taken_and_sent_only_to_listed_hosts()
    {
        using var unlisted = new Receiver();
        await AssertProblemAsync(
            400,
            "--webhook-hosts",
            PostAsync($"webhook={unlisted.Url}", SampleStory.Json(1))
        );
        await PostAsync($"format=png&webhook={server.Hook.Url}done", SampleStory.Json(1));
        await Eventually.TrueAsync(() => server.Hook.Requests.Count == 2, () => server.Place.Logs);

        var (headers, body) = server.Hook.Requests.Last();
        var signed = Encoding.UTF8.GetBytes($"{headers["webhook-id"]}.{headers["webhook-timestamp"]}.{body}");
        Assert.Equal(
            $"v1,{Convert.ToBase64String(HMACSHA256.HashData(Encoding.UTF8.GetBytes(Secret), signed))}",
            headers["webhook-signature"]
        );
        Assert.Equal("succeeded", (string?)JsonNode.Parse(body)!["state"]);
        Assert.Empty(unlisted.Requests);
    }

    [Fact]
    public async Task A_posted_story_reads_no_file_of_the_server_and_fetches_no_url()
    {
        using var site = new Receiver();
        var file = server.Place.Folder.Write(
            "private.svg",
            "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>"
        );
        string[] sources =
        [
            file,
            $"../{Path.GetFileName(server.Place.Folder.Root)}/private.svg",
            $"file://{file}",
            $"{site.Url}a.png",
        ];
        foreach (var source in sources)
        {
            await AssertProblemAsync(
                400,
                "story.json",
                PostAsync("strict=true", SampleStory.Json(1, $"<img src='{source}'>"))
            );
        }

        Assert.Empty(site.Requests);
    }

    [Fact]
    public async Task Mistakes_are_answered_with_problem_details()
    {
        using var stranger = new HttpClient { BaseAddress = Http.BaseAddress };
        await AssertProblemAsync(401, "Bearer", stranger.GetAsync("/api/nodes"));
        await AssertProblemAsync(400, "story.json:1:", PostAsync("", "{oops"));
        await AssertProblemAsync(400, "mp4, png, webm", PostAsync("format=avi", SampleStory.Json(1)));
        await AssertProblemAsync(
            400,
            "\"colour\" is not an option",
            PostAsync("colour=red", SampleStory.Json(1))
        );
        await AssertProblemAsync(400, "crf", PostAsync("crf=fine", SampleStory.Json(1)));
        await AssertProblemAsync(
            415,
            "application/json",
            Http.PostAsync("/api/jobs", new StringContent("a story"))
        );
        await AssertProblemAsync(404, "no job", Http.GetAsync("/api/jobs/0123456789abcdef/events"));
    }

    [Fact]
    public async Task Health_the_page_and_the_description_need_no_key()
    {
        using var stranger = new HttpClient { BaseAddress = Http.BaseAddress };
        Assert.Equal(
            ("Healthy", "Healthy"),
            (await stranger.GetStringAsync("/health"), await stranger.GetStringAsync("/alive"))
        );
        Assert.Contains("<title>FrameFarm", await stranger.GetStringAsync("/"));
        Assert.NotNull(
            JsonNode.Parse(await stranger.GetStringAsync("/openapi.json"))!["paths"]!["/api/jobs/{id}/output"]
        );
    }

    private static async Task AssertProblemAsync(int status, string said, Task<HttpResponseMessage> sending)
    {
        var response = await sending;
        Assert.Equal(
            (status, "application/problem+json"),
            ((int)response.StatusCode, response.Content.Headers.ContentType?.MediaType)
        );
        Assert.Contains(
            said,
            (string?)JsonNode.Parse(await response.Content.ReadAsStringAsync())!["detail"],
            StringComparison.OrdinalIgnoreCase
        );
    }

    private Bundle Load(string story) =>
        StoryLoader.Load(server.Place.Folder.Write("story.json", story)).Bundle;

    private Task<HttpResponseMessage> PostAsync(string query, string story, string key = "") =>
        Http.SendAsync(
            new(HttpMethod.Post, $"/api/jobs?{query}")
            {
                Content = new StringContent(story, Encoding.UTF8, "application/json"),
                Headers = { { "Idempotency-Key", key } },
            }
        );

    public sealed class Server : IAsyncLifetime
    {
        public string Url { get; private set; } = "";

        public HttpClient Http { get; } =
            new()
            {
                DefaultRequestHeaders = { Authorization = new("Bearer", Key) },
                Timeout = Eventually.Patience,
            };

        internal Workplace Place { get; } =
            new() { Variables = { ["FRAMEFARM_API_KEY"] = Key, ["FRAMEFARM_WEBHOOK_SECRET"] = Secret } };

        internal Receiver Hook { get; } = new();

        public async ValueTask InitializeAsync()
        {
            (_, Url) = await Place.HostAsync("serve", "--webhook-hosts", new Uri(Hook.Url).Authority);
            Http.BaseAddress = new Uri(Url);
        }

        public ValueTask DisposeAsync()
        {
            Http.Dispose();
            Hook.Dispose();
            return Place.DisposeAsync();
        }
    }

    private sealed class Uploads() : DelegatingHandler(new SocketsHttpHandler())
    {
        public ConcurrentBag<string> Hashes { get; } = [];

        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        )
        {
            if (request.Method == HttpMethod.Put)
            {
                Hashes.Add(request.RequestUri!.Segments[^1]);
            }

            return base.SendAsync(request, cancellationToken);
        }
    }
}
