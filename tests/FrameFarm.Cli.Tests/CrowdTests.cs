using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;

namespace FrameFarm.Cli.Tests;

/// <summary>A real server that is asked for too much, or for much at once.</summary>
public sealed class CrowdTests : IAsyncDisposable
{
    private readonly Workplace _place = new();
    private readonly HttpClient _http = new() { Timeout = Eventually.Patience };

    [Fact]
    public async Task Two_hundred_jobs_sent_at_once_all_finish_while_status_answers_and_excesses_are_refused()
    {
        await ServeAsync();
        var answers = Task.WhenAll(
            Enumerable.Range(0, 200).Select(number => PostAsync($"<p style='margin: 0'>{number}"))
        );
        var tooDeep = PostAsync(string.Concat(Enumerable.Repeat("<div>", 100_000)));
        var tooBlurred = PostAsync(
            "<style>@keyframes a { 50% { filter: blur(1e9px) } }</style><p style='animation: a 0.2s'>x",
            frames: 3
        );

        // Any answer but a success throws.
        var jobs = new JsonArray();
        await Eventually.TrueAsync(
            async () =>
            {
                var areAllSent = answers.IsCompleted && tooBlurred.IsCompleted;
                await _http.GetStringAsync("/health");
                jobs = (await _http.GetFromJsonAsync<JsonNode>("/api/jobs?limit=200"))!["jobs"]!.AsArray();
                return areAllSent
                    && (int)(await _http.GetFromJsonAsync<JsonNode>("/api/queue"))!["jobs"]! == 0;
            },
            () => _place.Logs
        );

        Assert.NotEmpty(jobs);
        foreach (var answer in await answers)
        {
            Assert.Equal(HttpStatusCode.Accepted, answer.StatusCode);
            Assert.Equal("succeeded", (string?)(await JobOfAsync(answer))["state"]);
        }

        await AssertRefusedAsync(await tooDeep, HttpStatusCode.BadRequest, "--max-element-depth");
        var blurred = await JobOfAsync(await tooBlurred);
        Assert.Equal("failed", (string?)blurred["state"]);
        Assert.Contains("--max-blur", (string?)blurred["error"]);
    }

    [Fact]
    public async Task Requests_that_are_too_large_or_too_many_are_refused()
    {
        _place.Variables["FRAMEFARM_MAX_STORY_SIZE"] = "1k";
        await ServeAsync("--max-request-rate", "1", "--max-bundle-size", "2k");

        await AssertRefusedAsync(
            await PostAsync(new string('x', 1000)),
            HttpStatusCode.RequestEntityTooLarge,
            "FRAMEFARM_MAX_STORY_SIZE"
        );
        var upload = await _http.PutAsync(
            $"/api/blobs/{new string('0', 64)}",
            new ByteArrayContent(new byte[2001])
        );
        await AssertRefusedAsync(upload, HttpStatusCode.RequestEntityTooLarge, "--max-bundle-size");

        var flood = await Task.WhenAll(Enumerable.Range(0, 100).Select(_ => _http.GetAsync("/api/nodes")));
        var refusal = flood.First(answer => !answer.IsSuccessStatusCode);
        await AssertRefusedAsync(refusal, HttpStatusCode.TooManyRequests, "--max-request-rate");
        Assert.NotNull(refusal.Headers.RetryAfter);
        Assert.True((await _http.GetAsync("/health")).IsSuccessStatusCode);
    }

    public ValueTask DisposeAsync()
    {
        _http.Dispose();
        return _place.DisposeAsync();
    }

    private static async Task AssertRefusedAsync(
        HttpResponseMessage answer,
        HttpStatusCode status,
        string limit
    )
    {
        Assert.Equal(
            (status, "application/problem+json"),
            (answer.StatusCode, answer.Content.Headers.ContentType?.MediaType)
        );
        Assert.Contains(limit, await answer.Content.ReadAsStringAsync());
    }

    private async Task ServeAsync(params string[] options) =>
        _http.BaseAddress = new Uri((await _place.HostAsync(["serve", .. options])).Url);

    private async Task<JsonNode> JobOfAsync(HttpResponseMessage answer) =>
        (await _http.GetFromJsonAsync<JsonNode>(answer.Headers.Location))!;

    private Task<HttpResponseMessage> PostAsync(string html, int frames = 1) =>
        _http.PostAsync(
            "/api/jobs?format=png",
            new StringContent(
                $$$"""{width: 48, height: 24, fps: 10, scenes: [{html: "{{{html}}}", duration: {{{frames}}} }]}""",
                Encoding.UTF8,
                "application/yaml"
            )
        );
}
