using System.Text.Json.Nodes;
using static FrameFarm.Cli.Tests.Templates.HttpCalls;

namespace FrameFarm.Cli.Tests.Templates;

[Collection<OnTemplateFarm>]
public sealed class BatchRouteTests(TemplateFarm farm)
{
    private const string CardBatches = "/api/templates/card/batches?format=png";

    private HttpClient Http => farm.Http;

    [Fact]
    public async Task A_bad_row_fails_alone_and_the_webhook_leads_to_the_others()
    {
        var table = Csv("name,spent", "Ada,1", "Bo,lots", "Cy,3,stray", "Di,4");
        var path = await Http.SubmitAsync($"{CardBatches}&webhook={farm.Host.Url}batch-done", table);
        var batch = await Http.EndOfAsync(path);

        Assert.Equal((0, 0, 2, 2, 0), batch.Counts());
        var failed = batch["failedRows"]!.AsArray();
        Assert.Equal([2, 3], failed.Select(row => (int)row!["row"]!));
        Assert.Contains("\"spent\" must be a number", (string?)failed[0]!["error"]);
        Assert.Contains(
            "\"stray\" on line 4",
            (string?)(await Http.ReadAsync($"/api/jobs/{failed[1]!["job"]}"))["error"]
        );

        await Eventually.TrueAsync(() => farm.Host.Requests.Any(request => request.Path == "/batch-done"));
        var message = JsonNode.Parse(
            farm.Host.Requests.Single(request => request.Path == "/batch-done").Body
        )!;
        var files = Unzip(await farm.Stranger.GetByteArrayAsync((string)message["outputUrl"]!));
        Assert.Equal(["card-1.png", "card-4.png"], files.Keys);
        Assert.Equal(await farm.FrameWithAsync("Di 4"), files["card-4.png"]);
    }

    [Theory]
    [InlineData("text/csv", "\uFEFFName;Spent\r\nAda;7\r\n")]
    [InlineData("application/json", """[{"name": "Ada", "spent": 7}]""")]
    [InlineData("application/x-ndjson", """{"name": "Ada", "spent": 7}""")]
    public async Task A_table_may_be_of_any_kind(string type, string table)
    {
        var batch = await Http.SubmitAsync(CardBatches, Text(table, type));
        Assert.Equal(await farm.FrameWithAsync("Ada 7"), await Http.FrameOfAsync(batch));
    }

    [Fact]
    public async Task A_table_that_cannot_be_used_makes_no_batch()
    {
        await Http.PostAsync(CardBatches, Csv("name")).Refused(400, "rows.csv: There are no rows");
        await Http.PostAsync(CardBatches, Text("name", "text/plain")).Refused(415, "text/csv");
        await Http.PostAsync(CardBatches + "&name={{nmae}}", Csv("name", "Ada"))
            .Refused(400, "no row has \"nmae\"");
    }

    [Fact]
    public async Task Markup_paths_and_formulas_stay_text_in_the_picture_and_in_the_zip()
    {
        string[] names =
        [
            "<b>x</b>",
            "../../etc/x",
            @"C:\x",
            "=1+1",
            "{{spent}}",
            "CON",
            "..",
            "a\0b",
            "Ada",
            "ada",
        ];
        var table = new JsonArray([.. names.Select(name => new JsonObject { ["name"] = name })]);
        var batch = await Http.SubmitAsync(CardBatches + "&name={{name}}", Json(table.ToJsonString()));
        Assert.Equal(names.Length, (await Http.EndOfAsync(batch)).Counts().Succeeded);

        var files = Unzip(await Http.GetByteArrayAsync($"{batch}/output"));
        string[] stems =
        [
            "_b_x__b_",
            "_.._etc_x",
            "C__x",
            "=1+1",
            "{{spent}}",
            "_CON",
            "7",
            "a\uFFFDb",
            "Ada",
            "ada-10",
        ];
        Assert.Equal(stems.Select(stem => $"{stem}.png"), files.Keys);
        Assert.Equal(await farm.FrameWithAsync("&lt;b&gt;x&lt;/b&gt; 5"), files.GetAt(0).Value);
        Assert.Equal(await farm.FrameWithAsync("../../etc/x 5"), files.GetAt(1).Value);
        Assert.Equal(await farm.FrameWithAsync("&#61;1+1 5"), files.GetAt(3).Value);
        Assert.Equal(await farm.FrameWithAsync("&#123;&#123;spent}} 5"), files.GetAt(4).Value);
    }

    [Fact]
    public async Task Jobs_are_found_by_state_name_and_batch_with_their_total()
    {
        var table = Csv("name,spent", "Émile,1", "50% off,2", "Emil,x", "5000 off,4");
        var batch = await Http.EndOfAsync(await Http.SubmitAsync(CardBatches + "&name=For {{name}}", table));
        var rows = $"/api/jobs?batch={batch["id"]}";

        Assert.Equal([4, 2, 1], await RowsAsync($"{rows}&state=succeeded"));
        Assert.Equal([3], await RowsAsync($"{rows}&state=failed,cancelled"));
        Assert.Equal([1], await RowsAsync($"{rows}&name=éMILE"));
        Assert.Equal([2], await RowsAsync($"{rows}&name=50%25"));
        Assert.Empty(await RowsAsync("/api/jobs?batch=none&name=Émile"));
        var page = await Http.ReadAsync($"{rows}&limit=3");
        Assert.Equal(4, (int)page["total"]!);
        Assert.Equal([1], await RowsAsync($"{rows}&after={page["next"]}"));
        await Http.GetAsync("/api/jobs?state=done").Refused(400, "succeeded");

        async Task<IEnumerable<int>> RowsAsync(string path) =>
            (await Http.ReadAsync(path))["jobs"]!.AsArray().Select(job => (int)job!["row"]!);
    }

    [Fact]
    public async Task Rows_share_the_scene_that_is_the_same_for_all()
    {
        var story = Yaml(
            """
            width: 64
            height: 32
            vars: {name: Ada}
            scenes:
              - {html: <p>Shared</p>, steps: [{selector: p, duration: 10f, to: {x: 17}}]}
              - {html: "{{name}}", duration: 2f}
            """
        );
        await Http.PutAsync("/api/templates/intro", story).Expect(201);
        var table = Csv("name", "One", "Two", "Three");
        var batch = await Http.EndOfAsync(await Http.SubmitAsync("/api/templates/intro/batches", table));

        var jobs = (await Http.ReadAsync($"/api/jobs?batch={batch["id"]}"))["jobs"]!.AsArray();
        Assert.Equal([10, 10, 0], jobs.Select(job => (int)job!["framesCached"]!));
        var files = Unzip(await Http.GetByteArrayAsync($"/api/batches/{batch["id"]}/output"));
        Assert.Equal(
            await Http.GetByteArrayAsync($"/api/jobs/{jobs[0]!["id"]}/output"),
            files["intro-3.mp4"]
        );
    }

    [Fact]
    public async Task A_retry_fills_in_again_only_the_rows_that_failed()
    {
        farm.Host.Missing["/late/plum.svg"] = true;
        var table = Csv(
            "name,avatar",
            $"Ada,{farm.Host.Url}early/plum.svg",
            $"Ada,{farm.Host.Url}late/plum.svg"
        );
        var batch = await Http.SubmitAsync(CardBatches, table);
        Assert.Equal((0, 0, 1, 1, 0), (await Http.EndOfAsync(batch)).Counts());

        farm.Host.Missing.Clear();
        await Http.PostAsync($"{batch}/retry", null).Expect(200);
        Assert.Equal((0, 0, 2, 0, 0), (await Http.EndOfAsync(batch)).Counts());
        Assert.Single(farm.Host.Requests, request => request.Path == "/early/plum.svg");
    }

    [Fact]
    public async Task A_long_batch_lets_a_single_job_by_and_can_be_cancelled()
    {
        const int Rows = 20_000;
        var table = Csv(Enumerable.Range(0, Rows).Select(row => $"Long {row}").Prepend("name"));
        var path = await Http.SubmitAsync(CardBatches, table);
        await Http.WaitAsync(path, batch => batch.Counts().Succeeded > 0);

        await Http.RenderAsync("/api/templates/card/jobs?format=png&var=name=Urgent", null);
        await Http.GetAsync($"{path}/output").Refused(409, "partial=true");
        Assert.NotEmpty(Unzip(await Http.GetByteArrayAsync($"{path}/output?partial=true")));
        await Http.DeleteAsync(path).Expect(200);

        var batch = await Http.EndOfAsync(path);
        var (_, _, succeeded, _, cancelled) = batch.Counts();
        Assert.Equal(("cancelled", Rows), ((string?)batch["state"], succeeded + cancelled));
        Assert.True(cancelled > Rows / 2, $"The single job waited for {succeeded} rows.");

        // One row is a job like any other.
        var last = (await Http.ReadAsync($"/api/jobs?batch={batch["id"]}&state=cancelled&limit=1"))["jobs"]![
            0
        ]!;
        await Http.PostAsync($"/api/jobs/{last["id"]}/retry", null).Expect(200);
        await Http.GetStringAsync($"/api/jobs/{last["id"]}/events");
        Assert.Equal(
            await farm.FrameWithAsync($"Long {Rows - 1} 5"),
            await Http.FrameOfAsync($"/api/jobs/{last["id"]}")
        );
        Assert.Equal((0, 0, succeeded + 1, 0, cancelled - 1), (await Http.EndOfAsync(path)).Counts());
    }

    [Fact]
    public async Task A_batch_may_bring_its_story_and_its_pictures_and_is_made_once_for_its_key()
    {
        var first = await Post("Ada").Expect(202);
        Assert.Equal((string?)first["id"], (string?)(await Post("Ada").Expect(202))["id"]);
        await Post("Bo").Refused(422, "different batch");
        Assert.Equal(
            await farm.FrameWithSquareAsync("gold"),
            await Http.FrameOfAsync($"/api/batches/{first["id"]}")
        );

        Task<HttpResponseMessage> Post(string name) =>
            Http.SendAsync(
                new(HttpMethod.Post, "/api/batches?format=png")
                {
                    Headers = { { "Idempotency-Key", "own story" } },
                    Content = new MultipartFormDataContent
                    {
                        { Yaml(TemplateFarm.Card), "story", "card.yaml" },
                        { Csv("name,avatar", $"{name},ada.svg"), "rows", "people.csv" },
                        { new StringContent(Square("gold")), "files", "ada.svg" },
                    },
                }
            );
    }
}
