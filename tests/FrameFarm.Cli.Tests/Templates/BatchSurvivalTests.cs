using System.Net;
using System.Text;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using static FrameFarm.Cli.Tests.Templates.HttpCalls;

namespace FrameFarm.Cli.Tests.Templates;

/// <summary>Templates and batches on servers that are killed, and on clusters of unlike nodes.</summary>
public sealed class BatchSurvivalTests(Postgres postgres) : IClassFixture<Postgres>, IAsyncDisposable
{
    private readonly Workplace _place = new();
    private readonly HttpClient _http = new() { BaseAddress = new($"http://127.0.0.1:{Daemon.FreePort()}") };

    [Theory, InlineData("sqlite"), InlineData("postgres")]
    public async Task A_batch_outlasts_its_server_and_its_template_with_the_version_that_it_began_with(
        string kind
    )
    {
        const int Rows = 120;
        string[] storage = kind == "postgres" ? ["--postgres", await postgres.CreateDatabaseAsync()] : [];
        var server = await ServeAsync(storage);
        await _http.PutAsync("/api/templates/card", Yaml(TemplateFarm.Card)).Expect(201);
        await _http.PutAsync("/api/templates/kept", Yaml(TemplateFarm.Card)).Expect(201);

        // PostgreSQL takes no NUL in a text.
        var rows = Enumerable.Range(1, Rows).Select(row => $$"""{"name": "Ada\u0000", "spent": {{row}} }""");
        var lines = string.Join('\n', rows.Append("""{"name": "Bo", "spent": "lots\u0000"}"""));
        var table = Text(lines, "application/jsonl");
        var batch = await _http.SubmitAsync(
            "/api/templates/card/batches?format=png&name={{name}}{{row}}",
            table
        );
        await _http.PutAsync("/api/templates/card", Yaml("scenes: [{html: New, duration: 1f}]")).Expect(200);
        await _http.DeleteAsync("/api/templates/card").Expect(204);
        await _http.WaitAsync(batch, status => status.Counts().Succeeded > 0);
        await server.EndAsync("KILL");
        Assert.DoesNotMatch(@"Batch \w+: Failed", server.Log);

        await ServeAsync(storage);
        var ended = await _http.EndOfAsync(batch);
        Assert.Equal((0, 0, Rows, 1, 0), ended.Counts());
        var files = Unzip(await _http.GetByteArrayAsync($"{batch}/output"));
        Assert.Equal(Rows, files.Values.Select(Convert.ToHexString).Distinct().Count());
        var alone = Json($$$"""{"vars": {"name": "Ada\u0000", "spent": {{{Rows}}} }}""");
        Assert.Equal(
            await _http.RenderAsync("/api/templates/kept/jobs?format=png", alone),
            files.Values.Last()
        );
        Assert.Equal(
            1,
            (int)(await _http.ReadAsync($"/api/jobs?state=failed&name=bO&batch={ended["id"]}"))["total"]!
        );

        await _http.PostAsync($"{batch}/retry", null).Expect(200);
        Assert.Equal((0, 0, Rows, 1, 0), (await _http.EndOfAsync(batch)).Counts());
    }

    [Fact]
    public async Task Retention_removes_a_batch_with_its_jobs_and_keeps_its_template()
    {
        await ServeAsync("--retention", "2s");
        await _http.PutAsync("/api/templates/card", Yaml(TemplateFarm.Card)).Expect(201);
        var batch = await _http.SubmitAsync(
            "/api/templates/card/batches?format=png",
            Csv("name", "Ada", "Bo")
        );
        var stored = Directory.GetFiles(_place.Folder.PathOf("data/store/projects")).Single();
        var stray = Path.Combine(Path.GetDirectoryName(stored)!, new string('0', 64));
        File.WriteAllText(stray, "A template that has been removed");
        foreach (var file in new[] { stored, stray })
        {
            File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddYears(-1));
        }

        await _http.WaitAsync("/api/jobs", page => (int)page["total"]! == 0);
        await _http.GetAsync(batch).Expect(404);
        await Eventually.TrueAsync(() => !File.Exists(stray));
        Assert.True(File.Exists(stored));
        Assert.Empty(_place.List("data/store/outputs"));
    }

    [Fact]
    public async Task A_template_with_scripts_waits_for_a_node_that_may_record_it()
    {
        var secret = _place.Folder.Write("secret.txt", "leaked");
        var script = $$"""
            const show = text => document.body.append(text);
            show(framefarm.vars.name.toUpperCase());
            for (const path of ["file://{{secret}}", "/..{{secret}}", "../../../secret.txt"]) {
              const request = new XMLHttpRequest();
              try { request.open("GET", path, false); request.send(); } catch {}
              if (request.status == 200) show(request.responseText);
            }
            """;
        var story = """
            width: 160
            height: 40
            inputs: {name: {type: text, required: true}}
            scenes: [{script: main.js, duration: 1f}]
            """;
        string[] cluster = ["--postgres", await postgres.CreateDatabaseAsync(), "--allow-scripts"];
        await ServeAsync([.. cluster, "--workers", "0"]);
        await _http
            .PutAsync("/api/templates/shout", Zip(("story.yaml", story), ("main.js", script)))
            .Expect(201);

        const string Jobs = "/api/templates/shout/jobs?format=png";
        await _http.PostAsync(Jobs, null).Refused(422, "\"name\" is required");
        var job = await _http.SubmitAsync($"{Jobs}&var=name=ada", null);
        var unwanted = await _http.SubmitAsync($"{Jobs}&var=name=nobody", null);
        var batch = await _http.SubmitAsync("/api/templates/shout/batches?format=png", Csv("name", "bo"));
        Assert.Equal("cancelled", (string?)(await _http.DeleteAsync(unwanted).Expect(200))["state"]);
        var waiting = await _http.WaitAsync(job, status => status["waitReason"] is not null);
        Assert.Contains("--allow-scripts", (string?)waiting["waitReason"]);

        await _place.HostAsync(["node", "--workers", "2", "--data-dir", "data", .. cluster]);
        Assert.Equal(await FrameWithAsync("ADA"), await _http.FrameOfAsync(job));
        Assert.Equal(await FrameWithAsync("BO"), await _http.FrameOfAsync(batch));
        Assert.Null((await _http.ReadAsync(job))["batch"]);
        Assert.Single((await _http.ReadAsync("/api/batches"))["batches"]!.AsArray());

        Task<byte[]> FrameWithAsync(string text) =>
            _http.RenderAsync(
                "/api/jobs?format=png",
                Yaml($"{{width: 160, height: 40, scenes: [{{html: {text}, duration: 1f}}]}}")
            );
    }

    [Fact]
    public async Task An_Orleans_client_needs_no_server_for_templates_and_batches()
    {
        var connection = await postgres.CreateDatabaseAsync();
        var store = _place.Folder.PathOf("store");
        await _place.HostAsync(
            "node",
            "--postgres",
            connection,
            "--store",
            store,
            "--gateway-port",
            $"{Daemon.FreePort()}"
        );
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.AddFarmClient(connection, store);
        using var host = builder.Build();
        await host.StartAsync();
        var farm = host.Services.GetRequiredService<ITemplateClient>();

        await farm.PutTemplateAsync("card", File("card.yaml", TemplateFarm.Card));
        var request = new TemplateRequest(new RenderSettings(OutputFormat.Png))
        {
            Files = [File("a.svg", Square("red")) with { Variable = "avatar" }],
        };
        var refusal = await Assert.ThrowsAsync<FarmException>(() => farm.SubmitJobAsync("card", request));
        Assert.Equal(HttpStatusCode.UnprocessableEntity, refusal.Status);
        var job = await farm.SubmitJobAsync("card", request with { Vars = new() { ["name"] = "Bo" } });
        var batch = await farm.SubmitBatchAsync("card", File("rows.csv", "name\nAda\nBo"), request);
        await Eventually.TrueAsync(async () => (await farm.GetBatchAsync(batch.Id)).HasEnded());

        var jobs = host.Services.GetRequiredService<IFarmClient>();
        await jobs.WatchAsync(job.Id).LastAsync();
        var alone = Unzip(await BytesOfAsync(jobs.OpenOutputAsync(job.Id))).Values.Single();
        Assert.Equal(alone, Unzip(await BytesOfAsync(farm.OpenBatchOutputAsync(batch.Id)))["card-2.png"]);
        Assert.Equal(2, (await farm.FindJobsAsync(new JobFilter { Batch = batch.Id })).Total);
        await host.StopAsync();

        static Upload File(string name, string text) => Upload.FromBytes(name, Encoding.UTF8.GetBytes(text));

        static async Task<byte[]> BytesOfAsync(Task<Stream> opening)
        {
            await using var stream = await opening;
            return await new StreamContent(stream).ReadAsByteArrayAsync();
        }
    }

    public ValueTask DisposeAsync()
    {
        _http.Dispose();
        return _place.DisposeAsync();
    }

    private async Task<Daemon> ServeAsync(params string[] options) =>
        (
            await _place.HostAsync([
                "serve",
                "--urls",
                $"{_http.BaseAddress}",
                "--data-dir",
                "data",
                .. options,
            ])
        ).Process;
}
