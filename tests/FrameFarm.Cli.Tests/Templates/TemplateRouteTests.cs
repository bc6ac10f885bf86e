using System.Text.Json.Nodes;
using static FrameFarm.Cli.Tests.Templates.HttpCalls;

namespace FrameFarm.Cli.Tests.Templates;

[Collection<OnTemplateFarm>]
public sealed class TemplateRouteTests(TemplateFarm farm)
{
    private const string CardJobs = "/api/templates/card/jobs?format=png";

    private HttpClient Http => farm.Http;

    [Fact]
    public async Task A_template_lists_its_variables_and_gives_the_picture_of_the_story_with_those_values()
    {
        var variables = (await Http.ReadAsync("/api/templates/card"))["variables"]!.AsArray();
        Assert.Equal(
            """{"name":"name","type":"text","description":"Who it is for","required":true,"default":null}""",
            variables[0]!.ToJsonString()
        );
        Assert.Equal(["name", "spent", "avatar"], variables.Select(variable => (string?)variable!["name"]));

        var frame = await Http.RenderAsync(
            CardJobs,
            Json("""{"vars": {"name": "Ада 李", "spent": "12.5"}}""")
        );
        Assert.Equal(await farm.FrameWithAsync("Ада 李 12.5"), frame);
    }

    [Fact]
    public async Task Each_upload_is_a_version_until_the_template_is_removed()
    {
        const string Path = "/api/templates/sign";
        await Http.PutAsync(Path, Sign("one")).Expect(201);
        var first = await Keyed().Expect(202);
        Assert.Equal(2, (int)(await Http.PutAsync(Path, Sign("two")).Expect(200))["version"]!);

        Assert.Equal(
            await farm.FrameWithAsync("two"),
            await Http.RenderAsync($"{Path}/jobs?format=png", null)
        );
        Assert.Equal(
            await farm.FrameWithAsync("one"),
            await Http.RenderAsync($"{Path}/jobs?format=png&version=1", null)
        );
        var repeated = await Keyed().Expect(202);
        Assert.Equal(((string?)first["id"], 1), ((string?)repeated["id"], (int)repeated["templateVersion"]!));
        var listed = (await Http.ReadAsync("/api/templates"))["templates"]!.AsArray();
        Assert.Equal(2, (int)listed.Single(template => (string?)template!["name"] == "sign")!["version"]!);

        await Http.DeleteAsync($"{Path}?version=1").Refused(400, "all its versions");
        await Http.DeleteAsync(Path).Expect(204);
        await Http.PostAsync($"{Path}/jobs", null).Refused(404, "no template \"sign\"");

        static StringContent Sign(string text) =>
            Yaml($"{{width: 160, height: 40, scenes: [{{html: {text}, duration: 1f}}]}}");

        Task<HttpResponseMessage> Keyed() =>
            Http.SendAsync(
                new(HttpMethod.Post, $"{Path}/jobs?format=png")
                {
                    Headers = { { "Idempotency-Key", "sign" } },
                }
            );
    }

    [Theory]
    [InlineData("""{"vars": {"name": "Ada", "spent": "lots"}}""", 422, "\"spent\" must be a number")]
    [InlineData("""{"vars": {"spent": 1}}""", 422, "\"name\" is required")]
    [InlineData(
        """{"vars": {"name": "Ada", "avatar": "../../jobs.db"}}""",
        422,
        "\"avatar\" must be an image"
    )]
    [InlineData("""{"name": "Ada"}""", 400, "{\"vars\": {\"name\"")]
    [InlineData("""{"vars": ["Ada"]}""", 400, "not an object")]
    [InlineData("""{"vars": {"name": "\ud800"}}""", 400, "not valid JSON")]
    public async Task A_wrong_value_is_refused_by_name_and_nothing_is_queued(
        string body,
        int status,
        string said
    )
    {
        var message = await Http.PostAsync($"{CardJobs}&name=refused", Json(body)).Refused(status, said);
        Assert.DoesNotContain(farm.Place.Folder.Root, message);
        Assert.Equal(0, (int)(await Http.ReadAsync("/api/jobs?name=refused"))["total"]!);
    }

    [Theory]
    [InlineData("scenes: [{html: Hi, duration: 1s, stepz: []}]", "story.yaml:1:")]
    [InlineData("scenes: [", "story.yaml:")]
    [InlineData("inputs: {a: txet}", "\"txet\" is not a type")]
    public async Task A_template_with_a_mistake_is_not_stored(string story, string said)
    {
        await Http.PutAsync("/api/templates/broken", Yaml(story)).Refused(400, said);
        await Http.GetAsync("/api/templates/broken").Expect(404);
    }

    [Fact]
    public async Task A_template_may_lack_a_file_that_its_jobs_bring()
    {
        var story = Yaml("{audio: {src: voice.wav}, scenes: [{html: Hi, duration: 1s}]}");
        var stored = await Http.PutAsync("/api/templates/spoken", story).Expect(201);
        Assert.Contains("voice.wav", (string?)stored["warnings"]![0]);
        await Http.PostAsync("/api/templates/spoken/jobs", null).Refused(422, "voice.wav");
    }

    [Theory]
    [InlineData("avatar", "../../story.yaml", "name", "Ada")]
    [InlineData("avatar", "blob", "vars", """{"vars": {"name": "Ada"}}""")]
    [InlineData("files", "me #1.svg", "vars", """{"name": "Ada", "avatar": "me #1.svg"}""")]
    [InlineData("me.svg", "upload", "request", """{"vars": {"name": "Ada", "avatar": "me.svg"}}""")]
    public async Task A_job_brings_its_picture_in_a_form(
        string part,
        string fileName,
        string field,
        string value
    )
    {
        var form = new MultipartFormDataContent
        {
            { new StringContent(value), field },
            { new StringContent(Square("teal")), part, fileName },
        };
        var job = await Http.SubmitAsync($"{CardJobs}&strict=true", form);
        Assert.Equal(await farm.FrameWithSquareAsync("teal"), await Http.FrameOfAsync(job));
    }

    [Fact]
    public async Task Nothing_in_a_form_is_passed_over()
    {
        await Http.PostAsync(CardJobs, FormWith(new StringContent("x"), "nmae")).Refused(400, "\"nmae\"");
        await Http.PostAsync(CardJobs, FormWith(new StringContent("x"), "files", "story.yaml"))
            .Refused(422, "cannot come with a job");
        var unused = FormWith(new StringContent(Square("red")), "files", "spare.svg");
        var job = await Http.ReadAsync(await Http.SubmitAsync(CardJobs, unused));
        Assert.Contains("spare.svg came with the job", (string?)job["warnings"]![0]);

        static MultipartFormDataContent FormWith(HttpContent content, string name, string? fileName = null)
        {
            var form = new MultipartFormDataContent { { new StringContent("Ada"), "name" } };
            if (fileName is null)
            {
                form.Add(content, name);
            }
            else
            {
                form.Add(content, name, fileName);
            }

            return form;
        }
    }

    [Fact]
    public async Task A_picture_is_fetched_only_from_a_listed_host_and_within_the_limits()
    {
        using var unlisted = new PictureHost();
        var listed = farm.Host.Url;
        var expected = await farm.FrameWithSquareAsync("navy");
        Assert.Equal(expected, await Http.RenderAsync(CardJobs, With($"{listed}navy.svg")));
        Assert.Equal(expected, await Http.RenderAsync(CardJobs, With($"{listed}moved?to=/navy.svg")));

        await Http.PostAsync(CardJobs, With($"{unlisted.Url}navy.svg")).Refused(422, "--download-hosts");
        await Http.PostAsync(CardJobs, With($"{listed}moved?to={unlisted.Url}navy.svg"))
            .Refused(422, $"leads on to {unlisted.Authority}");
        await Http.PostAsync(CardJobs, With($"{listed}large/navy.svg")).Refused(422, "--max-download-size");

        // A variable with no type is held to the same.
        var plain = Yaml("{vars: {avatar: ''}, scenes: [{html: '<img src=\"{{avatar}}\">', duration: 1f}]}");
        await Http.PutAsync("/api/templates/untyped", plain).Expect(201);
        await Http.PostAsync("/api/templates/untyped/jobs", With($"{unlisted.Url}navy.svg"))
            .Refused(422, "\"avatar\"");
        Assert.Empty(unlisted.Requests);

        static StringContent With(string url) =>
            Json(
                new JsonObject
                {
                    ["vars"] = new JsonObject { ["name"] = "Ada", ["avatar"] = url },
                }.ToJsonString()
            );
    }

    [Fact]
    public async Task A_link_gives_one_output_without_the_key_until_it_expires()
    {
        var job = await Http.SubmitAsync($"{CardJobs}&var=name=Link&webhook={farm.Host.Url}job-done", null);
        var other = await Http.SubmitAsync($"{CardJobs}&var=name=Other", null);
        await Eventually.TrueAsync(() => farm.Host.Requests.Any(request => request.Path == "/job-done"));
        var message = JsonNode.Parse(farm.Host.Requests.Single(request => request.Path == "/job-done").Body)!;
        var url = (string)message["outputUrl"]!;
        Assert.Equal(
            await Http.GetByteArrayAsync($"{job}/output"),
            await farm.Stranger.GetByteArrayAsync(url)
        );

        await farm.Stranger.GetAsync($"{job}/output").Expect(401);
        await farm.Stranger.GetAsync(url.Replace(job, other)).Refused(403, "not a link");
        await farm.Stranger.GetAsync(url.Replace("/output", "")).Refused(403, "not a link");
        await farm.Stranger.GetAsync(url.Replace("expires=", "expires=9")).Refused(403, "not a link");
        await farm.Stranger.DeleteAsync(url.Replace("/output", "")).Expect(401);

        var brief = (string)(await Http.PostAsync($"{job}/link?expires=1s", null).Expect(200))["url"]!;
        await Eventually.TrueAsync(async () => !(await farm.Stranger.GetAsync(brief)).IsSuccessStatusCode);
        await farm.Stranger.GetAsync(brief).Refused(403, "expired");
    }

    [Fact]
    public async Task A_farm_that_runs_no_scripts_says_so_and_can_render_without_them()
    {
        var story = Yaml(
            "{width: 160, height: 40, scenes: [{html: Hi, script: 'document.body.remove()', duration: 1f}]}"
        );
        Assert.True((bool)(await Http.PutAsync("/api/templates/coded", story).Expect(201))["hasScripts"]!);
        await Http.PostAsync("/api/templates/coded/jobs", null).Refused(400, "--allow-scripts");
        await Http.PostAsync("/api/templates/coded/batches", Csv("a", "1")).Refused(400, "--allow-scripts");
        Assert.Equal(
            await farm.FrameWithAsync("Hi"),
            await Http.RenderAsync("/api/templates/coded/jobs?format=png&scripts=false", null)
        );
    }
}
