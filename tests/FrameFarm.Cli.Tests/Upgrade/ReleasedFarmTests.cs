using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Npgsql;

namespace FrameFarm.Cli.Tests.Upgrade;

/// <summary>
/// Starts today's server on what the release's server left. Each job is named for the state that it was left
/// in.
/// </summary>
public sealed class ReleasedFarmTests(Postgres postgres) : IClassFixture<Postgres>, IAsyncDisposable
{
    /// <summary>
    /// A century, since the jobs grow older each day and the default would remove them after a week.
    /// </summary>
    private const string Retention = "36500d";

    private readonly Workplace _place = new();
    private readonly HttpClient _http = new();

    [Fact]
    public async Task A_data_folder_keeps_its_jobs()
    {
        CopyFolder("farms/sqlite/data", "data");

        await CheckAsync("sqlite", "--data-dir", "data");
    }

    [Fact]
    public async Task A_PostgreSQL_database_and_its_store_keep_their_jobs()
    {
        CopyFolder("farms/postgres/store", "store");
        var connection = await postgres.CreateDatabaseAsync();
        await using (var database = NpgsqlDataSource.Create(connection))
        {
            await database
                .CreateCommand(File.ReadAllText(Release.PathOf("farms/postgres/dump.sql")))
                .ExecuteNonQueryAsync();
        }

        await CheckAsync("postgres", "--postgres", connection, "--store", "store");
    }

    public ValueTask DisposeAsync()
    {
        _http.Dispose();
        return _place.DisposeAsync();
    }

    private static JsonNode ReadJson(string name) => JsonNode.Parse(File.ReadAllText(Release.PathOf(name)))!;

    /// <summary>Today's answer may have more fields than the release's, but must have all of those.</summary>
    private static void AssertHolds(JsonNode? expected, JsonNode? actual)
    {
        if (expected is JsonObject fields)
        {
            Assert.Empty(
                fields.Select(field => field.Key).Except(actual!.AsObject().Select(field => field.Key))
            );
            Assert.All(fields, field => AssertHolds(field.Value, actual[field.Key]));
        }
        else if (expected is JsonArray items)
        {
            Assert.Equal(items.Count, actual!.AsArray().Count);
            Assert.All(items, (item, index) => AssertHolds(item, actual[index]));
        }
        else
        {
            Assert.Equal(expected?.ToJsonString(), actual?.ToJsonString());
        }
    }

    private async Task CheckAsync(string farm, params string[] storage)
    {
        var reported = ReadJson($"farms/{farm}/jobs.json").AsArray();
        var ids = reported
            .Select(details => details!["job"]!)
            .ToDictionary(job => (string)job["name"]!, job => (string)job["id"]!);
        Assert.Equal(["queued", "cancelled", "finished", "failed"], ids.Keys);

        // With no workers, the queued job stays as it was left.
        var (idle, idleUrl) = await _place.HostAsync([
            "serve",
            "--retention",
            Retention,
            "--workers",
            "0",
            .. storage,
        ]);
        await CheckReportsAsync(idleUrl, reported);
        foreach (var name in new[] { "finished", "cancelled", "queued" })
        {
            Assert.Equal(ids[name], await ResubmitAsync(idleUrl, name));
        }

        await idle.EndAsync("TERM");

        var (_, url) = await _place.HostAsync([
            "serve",
            "--retention",
            Retention,
            "--workers",
            "1",
            .. storage,
        ]);
        var film = await _http.GetByteArrayAsync($"{url}/api/jobs/{ids["finished"]}/output");
        Assert.Equal(File.ReadAllBytes(Release.PathOf($"farms/{farm}/finished.mp4")), film);

        // The job names the release's engine, which no node runs, so the farm has to move it to today's.
        var frames = await AwaitOutputAsync($"{url}/api/jobs/{ids["queued"]}");
        Release.AssertFrames("farms/queued.frames.zip", Release.Unzip(frames));

        // Nor has the move changed what the job asks for.
        Assert.Equal(ids["queued"], await ResubmitAsync(url, "queued"));
    }

    private async Task CheckReportsAsync(string url, JsonArray reported)
    {
        var listed = (await GetAsync($"{url}/api/jobs"))["jobs"]!.AsArray();
        Assert.Equal(reported.Count, listed.Count);
        foreach (var (details, job) in reported.Zip(listed))
        {
            AssertHolds(details!["job"], job);
            AssertHolds(details, await GetAsync($"{url}/api/jobs/{job!["id"]}/details"));
        }
    }

    /// <summary>
    /// No route shows a job's frames, scale or encoding. But a known idempotency key is accepted only if all
    /// of them are as stored.
    /// </summary>
    /// <returns>The job's id.</returns>
    private async Task<string> ResubmitAsync(string url, string name)
    {
        var sent = ReadJson("farms/requests.json")[name]!;
        using var request = new HttpRequestMessage(
            HttpMethod.Post,
            $"{url}/api/jobs?name={name}&{sent["query"]}"
        );
        request.Headers.Add("Idempotency-Key", name);
        request.Content = new ByteArrayContent(File.ReadAllBytes(Release.PathOf((string)sent["body"]!)));
        request.Content.Headers.ContentType = new MediaTypeHeaderValue((string)sent["type"]!);

        using var response = await _http.SendAsync(request);
        var answer = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == HttpStatusCode.Accepted, answer);
        return (string)JsonNode.Parse(answer)!["id"]!;
    }

    private async Task<byte[]> AwaitOutputAsync(string jobUrl)
    {
        await Eventually.TrueAsync(
            async () => (await GetAsync(jobUrl))["finishedAt"] is not null,
            () => _place.Logs
        );
        var job = await GetAsync(jobUrl);
        Assert.True((string?)job["state"] == "succeeded", $"{job}\n{_place.Logs}");
        return await _http.GetByteArrayAsync($"{jobUrl}/output");
    }

    private async Task<JsonNode> GetAsync(string url) => (await _http.GetFromJsonAsync<JsonNode>(url))!;

    private void CopyFolder(string fixture, string name)
    {
        var source = Release.PathOf(fixture);
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var copy = _place.Folder.PathOf(Path.Combine(name, Path.GetRelativePath(source, file)));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }
}
