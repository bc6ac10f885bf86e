using System.Net;
using FrameFarm.Cli.Rendering;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;

namespace FrameFarm.Cli.Tests.Clients;

/// <summary>The commands, against the same server.</summary>
public sealed partial class FarmUserTests
{
    [Fact]
    public async Task A_template_is_stored_rendered_and_removed()
    {
        var put = await Here.RunAsync("templates", "put", "cli", "card/story.yaml");
        Assert.Matches(@"name +text +required +Who it is for\n +spent +number +1\n", put.Text);
        Assert.DoesNotContain("warning", put.Text + put.Errors);

        string[] render = ["templates", "render", "cli", "--var", "name=Ada"];
        await Here.JsonAsync([.. render, "--file", "avatar=blue.svg", "-o", "farm.png", "--json"]);
        await Here.JsonAsync(
            "render",
            "card",
            "--var",
            "name=Ada",
            "--var",
            "avatar=../blue.svg",
            "-o",
            "here.png",
            "--json"
        );
        Assert.Equal(Here.Read("here.png"), Here.Read("farm.png"));

        var wrong = await Here.RunAsync([.. render, "--var", "spent=lots"]);
        Assert.Equal(2, wrong.Status);
        Assert.Contains("spent", wrong.Errors);

        Here.Folder.Write("cli.csv", "name,spent\nAda,1\n../Bob,2\nCy,lots\n");
        var batch = await Here.RunAsync([.. render, "--data", "cli.csv", "-o", "cli/{{name}}.png"]);
        Assert.Equal(2, batch.Status);
        Assert.Contains("error: cli.csv: row 3: ", batch.Errors);
        Assert.Equal(["Ada.png", "_Bob.png"], Here.List("cli"));

        var listed = await Here.RunAsync("jobs", "list", "--name", "../BOB", "--state", "succeeded,failed");
        Assert.EndsWith("1/1  ../Bob.png\n", listed.Text);
        Assert.Contains("1 of 1 job.", listed.Errors);

        var named = (await Here.RunAsync([.. render, "--data", "cli.csv", "--name", "May/June"])).Text.Trim();
        await Here.RunAsync("batches", "download", named);
        await Here.RunAsync("batches", "download", named);
        Assert.Equal(Here.Read("May_June.zip").Length, Here.Read($"May_June-{named}.zip").Length);
    }

    [Fact]
    public async Task Rows_are_one_batch_with_the_bytes_and_the_errors_of_a_local_render()
    {
        WriteTeam("team");
        Here.Folder.Write("team.csv", "name,plan\nAda,free\nAda,free\nBob,gold\nCy,free\n");
        string[] render =
        [
            "render",
            "team",
            "--data",
            "team.csv",
            "--var",
            "motto=Go",
            "--width",
            "80",
            "--json",
        ];
        var local = await Here.RunAsync([.. render, "-o", "local/{{name}}.png"]);
        var remote = await Here.RunAsync([.. render, "-o", "remote/{{name}}.png", "--farm", farm.Url]);

        Assert.Equal((2, 2), (local.Status, remote.Status));
        Assert.Contains("\"failedRows\":[2,4]", remote.Text);
        Assert.Contains("warning: team.csv: every row: ", remote.Errors);
        Assert.Equal(Complaints(local.Errors.Replace("local/", "remote/")), Complaints(remote.Errors));
        Assert.DoesNotContain("Submitted job", remote.Errors);
        Assert.Equal(["Ada.png", "Bob.png"], Here.List("remote"));
        Assert.All(Here.List("remote"), name =>
            Assert.Equal(Here.Read($"local/{name}"), Here.Read($"remote/{name}"))
        );

        // The client leaves at once, and the farm must already have each row's files.
        var id = (
            await Here.RunAsync([.. render[..^1], "-o", "{{name}}.png", "--farm", farm.Url, "--detach"])
        ).Text.Trim();
        await Here.RunAsync("batches", "download", id, "-o", "later/");
        Assert.All(Here.List("local"), name =>
            Assert.Equal(Here.Read($"local/{name}"), Here.Read($"later/{name}"))
        );
    }

    [Fact]
    public async Task A_row_that_the_farm_cannot_match_is_sent_as_a_bundle()
    {
        // No text spells the hidden file's path, and only the second row reads it.
        Here.Folder.Write("hidden/story.yaml", SharedFarm.Card);
        Here.Folder.Write("hidden/red.svg", SharedFarm.Square("red"));
        Here.Folder.Write("hidden/.blue.svg", SharedFarm.Square("blue"));
        Here.Folder.Write("hidden.csv", "name,avatar\nAda,red.svg\nAda,.blue.svg\n");
        var result = await Here.RunAsync(
            "render",
            "hidden",
            "--data",
            "hidden.csv",
            "-o",
            "h/{{row}}.png",
            "--farm",
            farm.Url
        );

        Assert.True(result.Status == 0, result.Errors);
        Assert.Contains(
            "One row is sent as a job of its own, since the farm cannot load row 2",
            result.Errors
        );
        Assert.NotEqual(Here.Read("h/1.png"), Here.Read("h/2.png"));
    }

    [Fact]
    public async Task A_file_outside_the_folder_keeps_each_row_a_job_of_its_own()
    {
        Here.Folder.Write("outside.csv", "name,avatar\nAda,red.svg\nAda,../blue.svg\n");
        string[] render =
        [
            "render",
            "card",
            "--data",
            "outside.csv",
            "-o",
            "o/{{row}}.png",
            "--farm",
            farm.Url,
        ];
        var result = await Here.RunAsync(render);
        Assert.Equal(0, result.Status);
        Assert.Contains("blue.svg is outside the story's folder", result.Errors);
        Assert.DoesNotContain("Submitted batch", result.Errors);
        Assert.Equal(2, (await Here.RunAsync([.. render, "--detach"])).Status);
    }

    [Fact]
    public async Task A_row_whose_output_the_farm_has_dropped_is_left_to_be_sent_again()
    {
        var story = Here.Folder.PathOf("card");
        var plan = new BatchPlan("{{row}}.png", ForAda.Settings, new StoryOptions());
        var packer = new BatchPacker(story, plan, (options, _) =>
            Task.FromResult(StoryLoader.Load(story, options))
        );
        using var client = new HttpFarmClient(farm.Url, SharedFarm.Key, new EmptiedStore());
        var batch = new FarmBatch(client, packer, plan);
        var row = new Row(1, ForAda.Vars!);
        var output = OutputPaths.OutputAt(Here.Folder.PathOf("dropped.png"), plan.Settings);

        await batch.RunAsync(
            [row],
            new Dictionary<int, string?> { [1] = output.Path },
            FetchAsync,
            CancellationToken.None
        );
        Assert.Equal(1, (await client.GetBatchAsync(batch.Submitted!.Id)).Succeeded);

        async Task FetchAsync()
        {
            var bundle = StoryLoader.Load(story, row.Over(plan.Shared)).Bundle;
            Assert.Null(await batch.FetchAsync(row, bundle, output, CancellationToken.None));
        }
    }

    [Theory]
    [InlineData("INT", true)]
    [InlineData("HUP", false)]
    public async Task Ctrl_C_cancels_the_batch_and_a_closed_terminal_does_not(string signal, bool isCancelled)
    {
        Here.Folder.Write("many.csv", $"name\n{string.Join('\n', Enumerable.Range(1, 5000))}");
        var command = Here.Start(
            "render",
            "card",
            "--data",
            "many.csv",
            "-o",
            "many/{{row}}.png",
            "--farm",
            farm.Url
        );
        var id = (await command.WaitForAsync(@"Submitted batch (\w+)")).Groups[1].Value;
        await command.WaitForAsync("Wrote many");
        await command.EndAsync(signal);

        Assert.Equal(isCancelled, (await Client.GetBatchAsync(id)).Cancelled > 0);
        await Client.CancelBatchAsync(id);
        Assert.Equal(JobState.Cancelled, (await Client.GetBatchAsync(id)).State);
    }

    private static IEnumerable<string> Complaints(string messages) =>
        messages
            .Split('\n')
            .Where(line => line.Split(':')[0] is "error" or "warning")
            .Order(StringComparer.Ordinal);

    /// <summary>Its files are named by a pattern, and by an expression in a scene that only some rows have.</summary>
    private void WriteTeam(string folder)
    {
        const string Story = """
            width: 96
            height: 48
            fps: 1
            css: 'img { colour: red }'
            scenes:
              - {if: "=plan == 'free'", html: '<img src="faces/{{name}}.svg"> {{motto}}', duration: 1s}
              - {if: "=plan == 'gold'", html: '<img src="cups/{{= uppercase(plan)}}.svg">', duration: 1s}
            """;
        Here.Folder.Write($"{folder}/story.yaml", Story);
        Here.Folder.Write($"{folder}/faces/Ada.svg", SharedFarm.Square("red"));
        Here.Folder.Write($"{folder}/cups/GOLD.svg", SharedFarm.Square("gold"));
    }

    private sealed class EmptiedStore() : DelegatingHandler(new SocketsHttpHandler())
    {
        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        ) =>
            request.RequestUri!.Segments[^1] == "output"
                ? Task.FromResult(new HttpResponseMessage(HttpStatusCode.Gone))
                : base.SendAsync(request, cancellationToken);
    }
}
