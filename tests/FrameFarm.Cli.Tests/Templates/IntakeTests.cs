using System.Text;
using static FrameFarm.Cli.Tests.Templates.HttpCalls;

namespace FrameFarm.Cli.Tests.Templates;

/// <summary>What the farm makes of a request's files, texts and values before it queues anything.</summary>
[Collection<OnTemplateFarm>]
public sealed class IntakeTests(TemplateFarm farm)
{
    private const string CardJobs = "/api/templates/card/jobs?format=png";
    private const string CardBatches = "/api/templates/card/batches?format=png";

    private HttpClient Http => farm.Http;

    [Theory]
    [InlineData("file: '{{p}}'", "{html: Hi, duration: 1f}")]
    [InlineData("file: '{{p}}'", """{"html": "Hi", "segments": {"p": [{"text": 1}]}}""")]
    [InlineData("file: '{{p}}'", "<<: {html: svg, duration: 1f}")]
    [InlineData("html: '<link rel=stylesheet href=\"{{p}}\">', duration: 1f", "body { color: red }")]
    public async Task A_jobs_own_file_is_not_code_whatever_its_name(string scene, string code)
    {
        var jobs = $"{await StoreAsync($"scenes: [{{{scene}}}]")}/jobs";
        await Http.PostAsync(jobs, Form(("p", "x.yaml", code))).Refused(422, "cannot come with a job");
        await Http.PostAsync(jobs, Form(("p", "me.png", code))).Refused(422, "cannot come with a job");
        await Http.PostAsync($"{jobs}?var=p=me.png", Form(("files", "me.png", code)))
            .Refused(422, "cannot come with a job");

        farm.Host.Answers["/code.png"] = Task.FromResult(code);
        await Http.PostAsync($"{jobs}?var=p={farm.Host.Url}code.png", null)
            .Refused(422, "cannot come with a job");
    }

    [Theory]
    [InlineData(
        "a.svg",
        "\uFEFF\n<?xml version='1.0'?><!-- Made --><!DOCTYPE svg [<!ENTITY ns 'x'>]><svg xmlns:x='&ns;'/>"
    )]
    [InlineData("a.vtt", "WEBVTT\r\n\r\n00:00.000 --> 00:01.000\r\nHi")]
    [InlineData("a.srt", "\uFEFF1\r\n00:00:00,000 --> 00:00:01,000\r\nHi")]
    public async Task Pictures_and_captions_that_are_text_may_come(string name, string text) =>
        await Http.PostAsync($"{CardJobs}&var=name=Ada", Form(("files", name, text))).Expect(202);

    [Fact]
    public async Task A_transcript_may_come_for_a_variable_but_not_under_a_name_that_code_has()
    {
        const string Words = """{"segments": [{"start": 0, "end": 1, "text": " Hi"}]}""";
        var jobs =
            $"{await StoreAsync("scenes: [{html: '<p data-captions=\"{{p}}\"></p>', duration: 1f}]")}/jobs";

        await Http.PostAsync(jobs, Form(("p", "a.json", Words))).Expect(202);
        await Http.PostAsync($"{jobs}?var=p=a.json", Form(("files", "a.json", Words)))
            .Refused(422, "cannot come with a job");
    }

    [Fact]
    public async Task A_story_is_loaded_while_others_wait_for_their_downloads()
    {
        var picture = new TaskCompletionSource<string>();
        farm.Host.Answers["/slow.svg"] = picture.Task;
        var waiting = Enumerable
            .Range(0, Environment.ProcessorCount)
            .Select(_ => Http.PostAsync($"{CardJobs}&var=name=Ada&var=avatar={farm.Host.Url}slow.svg", null))
            .ToList();
        await Eventually.TrueAsync(() =>
            farm.Host.Requests.Count(one => one.Path == "/slow.svg") == waiting.Count
        );

        await farm.FrameWithAsync("Meanwhile");
        Assert.DoesNotContain(waiting, request => request.IsCompleted);
        picture.SetResult(Square("teal"));
        await Task.WhenAll(waiting.Select(request => request.Expect(202)));
    }

    [Fact]
    public async Task A_batch_that_brings_its_story_binds_its_parts_to_variables()
    {
        var form = Form(
            ("story", "card.yaml", TemplateFarm.Card),
            ("rows", "rows.csv", "name\nAda"),
            ("avatar", "me.svg", Square("teal")),
            ("spent", null, "5")
        );
        var frame = await Http.RenderAsync("/api/batches?format=png&strict=true", form);
        Assert.Equal(await farm.FrameWithSquareAsync("teal"), frame);
    }

    [Theory]
    [InlineData("inputs: {pictures: list}", "{{#pictures}}<img src=\"{{.}}\">{{/pictures}}")]
    [InlineData("vars: {on: true}", "{{#on}}<img src=\"{{pictures}}\">{{/on}}")]
    public async Task One_file_fills_a_list_or_a_variable_that_is_not_listed(string variables, string html)
    {
        var template = await StoreAsync($"{variables}\nscenes: [{{html: 'Ada 5{html}', duration: 1f}}]");
        var form = Form(("pictures", "me.svg", Square("teal")));
        var frame = await Http.RenderAsync($"{template}/jobs?format=png&strict=true", form);
        Assert.Equal(await farm.FrameWithSquareAsync("teal"), frame);
    }

    [Fact]
    public async Task Text_is_read_in_its_charset()
    {
        var cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251)!;
        var expected = await farm.FrameWithAsync("Ян 5");
        Assert.Equal(expected, await Http.RenderAsync(CardBatches, Sent("name\nЯн", "text/csv")));
        Assert.Equal(
            expected,
            await Http.RenderAsync(CardJobs, Sent("""{"vars": {"name": "Ян"}}""", "application/json"))
        );
        var story = Sent(
            "{width: 160, height: 40, scenes: [{html: Ян 5, duration: 1f}]}",
            "application/yaml"
        );
        Assert.Equal(expected, await Http.RenderAsync("/api/jobs?format=png", story));
        var rows = new MultipartFormDataContent { { Sent("name\nЯн", "text/csv"), "rows", "rows.csv" } };
        Assert.Equal(expected, await Http.RenderAsync(CardBatches, rows));
        var field = new MultipartFormDataContent { { Sent("Ян", "text/plain"), "name" } };
        Assert.Equal(expected, await Http.RenderAsync(CardJobs, field));

        var latin = Encoding.Latin1.GetBytes("""{"vars": {"name": "José"}}""");
        await Http.PostAsync(CardJobs, Bytes(latin, "application/json")).Refused(400, "not valid UTF-8");
        await Http.PostAsync(
                CardJobs,
                new MultipartFormDataContent { { new ByteArrayContent(latin), "vars" } }
            )
            .Refused(400, "not valid UTF-8");

        HttpContent Sent(string text, string type) =>
            Bytes(cyrillic.GetBytes(text), $"{type}; charset=windows-1251");
    }

    [Theory]
    [InlineData("name\nAda", "&var=spent=lots", 422, "\"spent\" must be a number")]
    [InlineData("name\nAda", "&var=avatar=gone.png", 422, "\"avatar\" must be an image")]
    [InlineData("name\nAda", "&duration=soon", 400, "duration")]
    [InlineData("spent\n1", "", 422, "\"name\" is required")]
    [InlineData("nmae\nAda", "", 422, "Is the column \"nmae\" meant")]
    public async Task A_batch_that_cannot_work_is_refused(
        string table,
        string query,
        int status,
        string said
    ) => await Http.PostAsync(CardBatches + query, Csv(table)).Refused(status, said);

    [Fact]
    public async Task A_bad_first_row_fails_alone_beside_shared_values()
    {
        var batch = await Http.SubmitAsync(
            $"{CardBatches}&var=name=Ada&strict=true",
            Csv("spent", "lots", "2")
        );
        Assert.Equal((0, 0, 1, 1, 0), (await Http.EndOfAsync(batch)).Counts());
    }

    [Theory]
    [InlineData("rows.csv", "name,spnet\nAda,1", "avatar", "\"spnet\". Did you mean \"spent\"?")]
    [InlineData("rows.csv", "city\nOslo", "avatar", "uses none of the table's columns")]
    [InlineData("rows.json", """{"rows": [{"name": "Ada"}]}""", "avatar", "\"rows\" holds the rows")]
    [InlineData("rows.csv", "name\nAda", "avtar", "me.svg came with the job")]
    public async Task A_batch_warns_of_what_it_would_ignore(
        string file,
        string table,
        string part,
        string said
    )
    {
        var batch = await Post("").Expect(202);
        Assert.Contains(said, (string?)Assert.Single(batch["warnings"]!.AsArray()));
        await Post("&strict=true").Refused(422, said);

        Task<HttpResponseMessage> Post(string query) =>
            Http.PostAsync(
                $"{CardBatches}&var=name=Bo{query}",
                Form(("rows", file, table), (part, "me.svg", Square("red")))
            );
    }

    [Fact]
    public async Task A_template_is_tried_with_a_sample_of_a_clip_and_a_sound()
    {
        Assert.Empty((await Put("duration: 1s").Expect(201))["warnings"]!.AsArray());
        Assert.Contains("bogus", (string?)(await Put("duration: bogus").Expect(200))["warnings"]![0]);
        await Put("duraton: 1s").Refused(400, "\"duraton\" is not a field");

        Task<HttpResponseMessage> Put(string field) =>
            Http.PutAsync(
                "/api/templates/filmed",
                Yaml(
                    $$$"""
                    inputs:
                      film: {type: clip, required: true}
                      voice: {type: sound, required: true}
                    audio: {src: =voice}
                    scenes:
                      - html: <video src="{{film}}"></video>
                        {{{field}}}
                    """
                )
            );
    }

    [Theory]
    [InlineData(54, 202)]
    [InlineData(62, 400)]
    public async Task Values_that_nest_too_deeply_are_refused(int depth, int status)
    {
        var deep = $"{string.Concat(Enumerable.Repeat("{\"a\": ", depth))}1{new string('}', depth)}";
        await Http.PostAsync($"{CardJobs}&var=name=Ada", Json($"{{\"vars\": {{\"deep\": {deep}}}}}"))
            .Expect(status);
    }

    [Fact]
    public async Task An_output_and_its_link_answer_HEAD()
    {
        var job = await Http.SubmitAsync($"{CardJobs}&var=name=Ada", null);
        foreach (var path in new[] { job, await Http.SubmitAsync(CardBatches, Csv("name", "Ada")) })
        {
            await Http.EndOfAsync(path);
            var link = (string)(await Http.PostAsync($"{path}/link", null).Expect(200))["url"]!;
            await Http.SendAsync(new(HttpMethod.Head, $"{path}/output")).Expect(200);
            await farm.Stranger.SendAsync(new(HttpMethod.Head, link)).Expect(200);
        }
    }

    private async Task<string> StoreAsync(string story)
    {
        var path = $"/api/templates/{Guid.NewGuid()}";
        await Http.PutAsync(path, Yaml($"width: 160\nheight: 40\n{story}")).Expect(201);
        return path;
    }
}
