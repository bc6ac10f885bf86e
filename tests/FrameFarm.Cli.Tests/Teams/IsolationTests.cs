using System.Net.Http.Json;
using System.Text.Json.Nodes;
using FrameFarm.Cli.Tests.Templates;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;
using static FrameFarm.Cli.Tests.Templates.HttpCalls;

namespace FrameFarm.Cli.Tests.Teams;

[Collection<OnTeamFarm>]
public sealed class IsolationTests(TeamFarm farm)
{
    private const string Jobs = "/api/jobs?format=png";

    /// <summary>
    /// These show a team its own things. Any other route that names nothing must refuse it.
    /// </summary>
    // csharpier-ignore
    private static readonly string[] Lists =
    [
        "listJobs", "listBatches", "listTemplates", "listTeams", "getUsage", "listNodes", "getAbout",
    ];

    /// <summary>These make something of the caller's own, and have tests below.</summary>
    private static readonly string[] Makers =
    [
        "submitJob",
        "submitBatch",
        "putTemplate",
        "putBlob",
        "putBlobPart",
        "joinBlobParts",
        "findMissingBlobs",
    ];

    [Fact]
    public async Task No_route_shows_or_changes_what_is_another_teams()
    {
        var owner = await farm.JoinAsync("owner");
        var stranger = await farm.JoinAsync("stranger");
        await owner.PutAsync("/api/templates/secret", Yaml(TeamFarm.Story)).Expect(201);
        var job = await owner.EndOfAsync(await owner.SubmitAsync(Jobs, Yaml(TeamFarm.Story)));
        var batch = await owner.EndOfAsync(
            await owner.SubmitAsync("/api/templates/secret/batches?format=png", Csv("n", "1", "2,stray"))
        );
        var node = (await farm.Operator.ReadAsync("/api/nodes"))[0]!["name"];
        var unfilledRow = batch["failedRows"]![0]!["job"];
        string[] secrets = [$"{job["id"]}", $"{batch["id"]}", $"{unfilledRow}", $"{node}", "secret", "owner"];

        var walked = 0;
        foreach (
            var (pattern, operations) in (await stranger.ReadAsync("/openapi.json"))["paths"]!.AsObject()
        )
        {
            foreach (
                var (method, operation) in operations!
                    .AsObject()
                    .Where(one => !Makers.Contains(IdOf(one.Value)))
            )
            {
                foreach (var path in PathsOf(pattern))
                {
                    var request = new HttpRequestMessage(HttpMethod.Parse(method), path);
                    request.Content = method is "post" or "put"
                        ? Json(path.Contains("/secret/batches") ? "[{}]" : "{}")
                        : null;
                    var isList = Lists.Contains(IdOf(operation));
                    var answer = await stranger.SendAsync(request).Expect(isList ? 200 : 404);
                    Assert.DoesNotContain(secrets, secret =>
                        isList && answer.ToJsonString().Contains(secret)
                    );
                    walked++;
                }
            }
        }

        Assert.True(walked > 40, $"{walked}");
        await stranger.SendAsync(new(HttpMethod.Head, $"/api/jobs/{job["id"]}/output")).Expect(404);
        await stranger.SendAsync(new(HttpMethod.Head, $"/api/batches/{batch["id"]}/output")).Expect(404);
        foreach (
            var query in new[]
            {
                "",
                "?name=secret",
                "?state=succeeded",
                $"?batch={batch["id"]}",
                "?batch=none",
            }
        )
        {
            Assert.Equal(0, (int)(await stranger.ReadAsync($"/api/jobs{query}"))["total"]!);
            Assert.NotEqual(0, (int)(await owner.ReadAsync($"/api/jobs{query}"))["total"]!);
        }

        foreach (var path in new[] { "jobs", "batches", "templates", "templates/secret", "usage" })
        {
            await stranger.GetAsync($"/api/{path}?team=owner").Expect(404);
            await stranger.GetAsync($"/api/{path}?team=operator").Expect(404);
            Assert.Contains(
                "\"team\":\"owner\"",
                (await farm.Operator.ReadAsync($"/api/{path}?team=owner")).ToJsonString()
            );
        }

        Assert.Equal("owner", (string?)(await farm.Operator.ReadAsync($"/api/jobs/{unfilledRow}"))["team"]);
        Assert.Equal("owner", (string?)batch["team"]);
        var details = $"/api/jobs/{job["id"]}/details";
        Assert.Contains($"{node}", (await farm.Operator.ReadAsync(details)).ToJsonString());
        Assert.DoesNotContain($"{node}", (await owner.ReadAsync(details)).ToJsonString());

        static string? IdOf(JsonNode? operation) => (string?)operation!["operationId"];

        IEnumerable<string> PathsOf(string pattern)
        {
            JsonNode?[] ids = pattern.Contains("/api/jobs/") ? [job["id"], unfilledRow] : [batch["id"]];
            var paths = ids.Select(id =>
                pattern
                    .Replace("{id}", $"{id}")
                    .Replace("teams/{name}", "teams/stranger")
                    .Replace("{name}", "secret")
                    .Replace("{idOrName}", "owner")
                    .Replace("{frame}", "0")
                    .Replace("{piece}", "0")
                    .Replace("{key}", "0")
            );
            Assert.All(paths, path => Assert.DoesNotContain("{", path));
            return paths;
        }
    }

    [Fact]
    public async Task Teams_may_use_the_same_names_and_idempotency_keys_and_share_no_results()
    {
        HttpClient[] teams = [await farm.JoinAsync("one"), await farm.JoinAsync("two"), farm.Operator];
        var made = new HashSet<string>();
        foreach (var team in teams)
        {
            await team.PutAsync("/api/templates/same", Yaml(TeamFarm.Story.Replace("Hi", "Eq"))).Expect(201);
            for (var time = 0; time < 2; time++)
            {
                made.Add(await PostAsync(team, "/api/jobs", "a", Yaml(TeamFarm.Story.Replace("Hi", "Eq"))));
                made.Add(await PostAsync(team, "/api/templates/same/jobs", "b", null));
                made.Add(await PostAsync(team, "/api/templates/same/batches", "b", Csv("n", "1")));
                made.Add(
                    await PostAsync(
                        team,
                        "/api/batches",
                        "c",
                        Form(("story", "a.yaml", TeamFarm.Story), ("rows", "a.csv", "n\n1"))
                    )
                );
            }
        }

        Assert.Equal(12, made.Count);
        await teams[0].DeleteAsync("/api/templates/same").Expect(204);
        await teams[1].ReadAsync("/api/templates/same");
        foreach (var team in teams)
        {
            var job = await team.SubmitAsync(Jobs, Yaml(TeamFarm.Story.Replace("Hi", "Zw")));
            Assert.Equal(0, (int)(await team.EndOfAsync(job))["framesCached"]!);
        }

        static async Task<string> PostAsync(HttpClient team, string route, string key, HttpContent? body)
        {
            var request = new HttpRequestMessage(HttpMethod.Post, $"{route}?format=png") { Content = body };
            request.Headers.Add("Idempotency-Key", key);
            return (string)(await team.SendAsync(request).Expect(202))["id"]!;
        }
    }

    [Fact]
    public async Task A_hash_gives_a_team_only_what_it_has_uploaded_itself()
    {
        var (maker, guesser) = (await farm.JoinAsync("maker"), await farm.JoinAsync("guesser"));
        var bundle = StoryLoader.Load(farm.Place.Folder.PathOf("story.yaml")).Bundle;
        var parts = bundle.Parts.ToDictionary();
        using var client = new HttpFarmClient(farm.Url, maker.DefaultRequestHeaders.Authorization!.Parameter);
        await client.SubmitAsync(bundle, new JobRequest(new RenderSettings(OutputFormat.Png)));
        Assert.Empty(await MissingAsync(maker));
        Assert.Equal(parts.Count, (await MissingAsync(guesser)).Count);

        foreach (var (hash, content) in parts.OrderBy(part => part.Key != bundle.Hash))
        {
            await guesser.PostAsync($"{Jobs}&bundle={bundle.Hash}", null).Refused(400, "upload every part");
            await guesser.PutAsync($"/api/blobs/{hash}", new ReadOnlyMemoryContent(content)).Expect(204);
        }

        await guesser.RenderAsync($"{Jobs}&bundle={bundle.Hash}", null);

        // Nor do the parts of an upload pass between them, or a blob that a request only names.
        var secret = Stories.Bundles.Bundle.HashOf("secret"u8);
        await maker.PutAsync($"/api/blobs/{secret}/parts/0", new StringContent("secret")).Expect(204);
        Assert.False(await JoinAsync(guesser));
        Assert.True(await JoinAsync(maker));
        Assert.False(await JoinAsync(guesser));
        var naming = Yaml("");
        naming.Headers.Add(UploadState.BlobHeader, secret);
        await guesser.PutAsync("/api/templates/stolen", naming).Refused(400, $"upload {secret} first");

        async Task<bool> JoinAsync(HttpClient team) =>
            (bool)(await team.PostAsync($"/api/blobs/{secret}/join?size=6", null).Expect(200))["isWhole"]!;

        async Task<JsonArray> MissingAsync(HttpClient team) =>
            (await team.PostAsJsonAsync("/api/blobs/missing", parts.Keys).Expect(200)).AsArray();
    }
}
