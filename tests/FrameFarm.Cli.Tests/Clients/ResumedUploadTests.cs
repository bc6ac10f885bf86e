using System.Collections.Concurrent;
using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Net.Http.Headers;
using FrameFarm.Cli.Tests.Templates;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Cli.Tests.Clients;

public sealed class ResumedUploadTests : IAsyncDisposable
{
    private static readonly RenderSettings OneFrame = new(OutputFormat.Png) { Frames = "33" };

    private readonly Workplace _here = new();

    public ValueTask DisposeAsync() => _here.DisposeAsync();

    [Fact]
    public async Task An_upload_goes_on_after_a_broken_connection_and_a_restart_of_both_sides()
    {
        var story = await LongClip.MakeStoryAsync(_here.Folder);
        var (server, url) = await _here.HostAsync("serve", "--workers", "0");
        var before = new Wire { BreaksAt = 1, EndsAt = 6 };
        using (var first = new HttpFarmClient(url, handler: before))
        {
            await Assert.ThrowsAsync<NotSupportedException>(() => SubmitAsync(first));
        }

        await server.EndAsync("KILL");
        (_, url) = await _here.HostAsync("serve", "--workers", "1");
        var after = new Wire();
        using var second = new HttpFarmClient(url, handler: after);
        await AssertShowsAsync(second, await SubmitAsync(second));

        Assert.True(before.HasBroken);
        var parts = (new FileInfo(_here.Folder.PathOf("story/clip.mp4")).Length / UploadState.PartLength) + 1;
        Assert.Equal(Enumerable.Range(0, 6), before.Arrived.Order());
        Assert.Equal(Enumerable.Range(6, (int)parts - 6), after.Arrived.Order());

        Task<JobStatus> SubmitAsync(HttpFarmClient farm) =>
            farm.SubmitAsync(StoryLoader.Load(story).Bundle, new JobRequest(OneFrame));
    }

    [Fact]
    public async Task Templates_own_files_zips_and_old_routes_all_take_a_long_clip()
    {
        var story = await LongClip.MakeStoryAsync(_here.Folder);
        var (_, url) = await _here.HostAsync("serve", "--workers", "1");
        var wire = new Wire { BreaksAt = 2 };
        using var farm = new HttpFarmClient(url, handler: wire);

        // As a server without the routes for parts would have it.
        using var old = new HttpFarmClient(url, handler: new Wire { KnowsParts = false });
        var bundle = StoryLoader.Load(story).Bundle;
        await AssertShowsAsync(farm, await old.SubmitAsync(bundle, new JobRequest(OneFrame)));

        await farm.PutTemplateAsync("whole", Upload.FromFolder(Path.GetDirectoryName(story)!));
        await AssertShowsAsync(farm, await farm.SubmitJobAsync("whole", new TemplateRequest(OneFrame)));
        Assert.True(wire.HasBroken);
        Assert.Distinct(wire.Arrived);

        var page = File.ReadAllText(story).Replace("clip.mp4", "{{clip}}");
        await farm.PutTemplateAsync(
            "bare",
            Upload.FromFile(
                _here.Folder.Write("bare.yaml", $"inputs: {{clip: {{type: clip, required: true}}}}\n{page}")
            )
        );
        var own = Upload.FromFile(await LongClip.MakeAsync(_here.Folder.PathOf("own.mkv"))) with
        {
            Variable = "clip",
        };
        wire.Arrived.Clear();
        await AssertShowsAsync(
            farm,
            await farm.SubmitJobAsync("bare", new TemplateRequest(OneFrame) { Files = [own] })
        );
        Assert.NotEmpty(wire.Arrived);

        using var zip = new MemoryStream();
        BundleArchive.Write(bundle, zip);
        using var http = new HttpClient { BaseAddress = new Uri(url) };
        var body = new ByteArrayContent(zip.ToArray()) { Headers = { ContentType = new("application/zip") } };
        var job = await http.PostAsync("/api/jobs?format=png&frames=33", body).Expect(202);
        await AssertShowsAsync(farm, await farm.GetAsync($"{job["id"]}"));
    }

    [Fact]
    public async Task Parts_that_are_wrong_are_refused()
    {
        var (_, url) = await _here.HostAsync("serve", "--workers", "0", "--max-bundle-size", "9M");
        using var http = new HttpClient { BaseAddress = new Uri(url) };
        var hash = Bundle.HashOf("right"u8);
        var blob = $"/api/blobs/{hash}";

        await http.PostAsync($"{blob}/join?size=10000000", null).Refused(413, "--max-bundle-size");
        await http.PostAsync($"{blob}/join?size=0", null).Refused(400, "size");
        await http.PutAsync($"{blob}/parts/-1", new StringContent("x")).Refused(400, "from 0 up");
        await http.PutAsync("/api/blobs/x/parts/0", new StringContent("x"))
            .Refused(400, "not a content hash");
        await http.PutAsync("/api/templates/a", Naming("")).Refused(400, $"upload {hash} first");
        await http.PutAsync("/api/templates/a", Naming("a: 1")).Refused(400, "would be ignored");

        await http.PutAsync($"{blob}/parts/0", new StringContent("wrong")).Expect(204);
        await JoinAsync().Refused(400, "SHA-256");
        Assert.Equal(
            """{"isWhole":false,"missingParts":[0]}""",
            (await JoinAsync().Expect(200)).ToJsonString()
        );
        await http.PutAsync($"{blob}/parts/0", new StringContent("right")).Expect(204);
        Assert.True((bool)(await JoinAsync().Expect(200))["isWhole"]!);

        Task<HttpResponseMessage> JoinAsync() => http.PostAsync($"{blob}/join?size=5", null);

        StringContent Naming(string content) =>
            new(content, new MediaTypeHeaderValue("application/yaml"))
            {
                Headers = { { UploadState.BlobHeader, hash } },
            };
    }

    private async Task AssertShowsAsync(HttpFarmClient farm, JobStatus job)
    {
        job = await farm.WatchAsync(job.Id).LastAsync().AsTask().WaitAsync(Eventually.Patience);
        Assert.True(job.State == JobState.Succeeded, job.Error);
        var path = _here.Folder.PathOf($"{job.Id}.png");
        await using (var output = await farm.OpenOutputAsync(job.Id))
        {
            using var bytes = new MemoryStream();
            await output.CopyToAsync(bytes);
            using var zip = new ZipArchive(bytes);
            zip.Entries.Single().ExtractToFile(path);
        }

        var frames = await Footage.FramesAsync(path, LongClip.Width, LongClip.Height);
        Assert.Equal(33, Footage.NumberOf(frames.Single()[0]));
    }

    /// <summary>Notes the parts that the server has taken.</summary>
    private sealed class Wire() : DelegatingHandler(new SocketsHttpHandler())
    {
        /// <summary>The part whose first sending stops half way.</summary>
        public int? BreaksAt { get; init; }

        /// <summary>The part at which the client gives up, once all before it have arrived.</summary>
        public int? EndsAt { get; init; }

        public bool KnowsParts { get; init; } = true;

        public bool HasBroken { get; private set; }

        public ConcurrentQueue<int> Arrived { get; } = [];

        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        )
        {
            var route = request.RequestUri!.AbsolutePath.Split('/');
            if (route[^1] == "join" && !KnowsParts)
            {
                return new HttpResponseMessage(HttpStatusCode.NotFound);
            }

            if (route[^2] != "parts")
            {
                return await base.SendAsync(request, cancellationToken);
            }

            var number = int.Parse(route[^1], CultureInfo.InvariantCulture);
            if (number >= EndsAt)
            {
                await Eventually.TrueAsync(() => Arrived.Count == EndsAt);
                throw new NotSupportedException("The client has ended.");
            }

            if (number == BreaksAt && !HasBroken)
            {
                HasBroken = true;
                var whole = await request.Content!.ReadAsByteArrayAsync(cancellationToken);
                request.Content = new ByteArrayContent(whole[..(whole.Length / 2)])
                {
                    Headers = { ContentLength = whole.Length },
                };
            }

            var response = await base.SendAsync(request, cancellationToken);
            Arrived.Enqueue(number);
            return response;
        }
    }
}
