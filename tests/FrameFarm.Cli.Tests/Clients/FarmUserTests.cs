using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Cli.Tests.Clients;

/// <summary>The .NET client, against a real server.</summary>
public sealed partial class FarmUserTests(SharedFarm farm) : IClassFixture<SharedFarm>
{
    private static readonly TemplateRequest ForAda = new(new RenderSettings(OutputFormat.Png))
    {
        Vars = new JsonObject { ["name"] = "Ada" },
    };

    private HttpFarmClient Client => farm.Client;

    private Workplace Here => farm.Place;

    private Upload Card => Upload.FromFolder(Here.Folder.PathOf("card"));

    [Fact]
    public async Task A_template_takes_values_and_files_and_gives_a_link()
    {
        var template = await Client.PutTemplateAsync("Zoë.1", Card);
        Assert.Equal(VariableType.Number, template.Variables.Single(one => one.Name == "spent").Type);

        var blue = Encoding.UTF8.GetBytes(SharedFarm.Square("blue"));
        var byVariable = Upload.FromBytes("a.svg", blue) with { Variable = "avatar" };
        var byName = Upload.FromBytes("Zoë's \"own\".svg", blue);
        var named = new JsonObject { ["name"] = "Ada", ["avatar"] = "Zoë.svg" };
        var plain = await RenderAsync(ForAda);
        var own = await RenderAsync(ForAda with { Files = [byVariable] });
        Assert.NotEqual(plain, own);
        Assert.Equal(
            own,
            await RenderAsync(ForAda with { Vars = named, Files = [byName with { FileName = "Zoë.svg" }] })
        );
        Assert.Equal(own, await RenderAsync(ForAda with { Files = [byName with { Variable = "avatar" }] }));

        await Client.DeleteTemplateAsync("Zoë.1");
        Assert.DoesNotContain(await Client.ListTemplatesAsync(), one => one.Name == "Zoë.1");

        async Task<byte[]> RenderAsync(TemplateRequest request)
        {
            var job = await Client.SubmitJobAsync("Zoë.1", request);
            Assert.Equal(JobState.Succeeded, (await Client.WatchAsync(job.Id).LastAsync()).State);
            var link = await Client.CreateJobLinkAsync(job.Id, TimeSpan.FromDays(2));
            Assert.True(link.ExpiresAt > job.SubmittedAt.AddDays(1));
            using var stranger = new HttpClient();
            return await stranger.GetByteArrayAsync(link.Url);
        }
    }

    [Fact]
    public async Task A_batch_is_awaited_searched_and_zipped()
    {
        await Client.PutTemplateAsync("batched", Card);
        var table = Upload.FromBytes("rows.csv", "name,spent\nAda,1\nBob,lots\nCy,3\n"u8.ToArray());
        var batch = await Client.SubmitBatchAsync("batched", table, ForAda with { Name = "{{name}}" });
        batch = await Client.WaitForBatchAsync(batch.Id);
        Assert.Equal((2, 2), (batch.Succeeded, batch.FailedRows.Single().Row));

        var failed = await Client.FindJobsAsync(
            new JobFilter { Batch = batch.Id, States = [JobState.Failed] }
        );
        Assert.Equal((1, "Bob"), (failed.Total, failed.Jobs.Single().Name));

        using var stranger = new HttpClient();
        using var zip = new ZipArchive(
            await stranger.GetStreamAsync((await Client.CreateBatchLinkAsync(batch.Id)).Url)
        );
        Assert.Equal(["Ada.png", "Cy.png"], zip.Entries.Select(entry => entry.FullName));
    }

    [Theory]
    [InlineData("../jobs")]
    [InlineData("kept?x")]
    [InlineData("kept#x")]
    [InlineData("kept/")]
    public async Task A_name_stays_in_its_part_of_the_path(string name)
    {
        await Client.PutTemplateAsync("kept", Card);
        var error = await Assert.ThrowsAsync<FarmException>(() => Client.DeleteTemplateAsync(name));
        Assert.StartsWith("There is no template", error.Message);
        await Assert.ThrowsAsync<BadRequestException>(() => Client.DeleteTemplateAsync(".."));
    }

    [Fact]
    public async Task A_request_whose_answer_is_lost_takes_effect_once()
    {
        var line = new LossyLine();
        using var client = new HttpFarmClient(farm.Url, SharedFarm.Key, line);
        await client.PutTemplateAsync("lossy", Card);

        line.LosesNextAnswer = true;
        await Assert.ThrowsAsync<FarmException>(() => client.PutTemplateAsync("lossy", Card));
        Assert.Equal(2, (await client.GetTemplateAsync("lossy")).Version);

        line.LosesNextAnswer = true;
        var table = Upload.FromBytes("rows.csv", "spent\n1\n"u8.ToArray());
        await client.SubmitStoryBatchAsync(Card, table, ForAda with { Name = "lossy" });
        line.LosesNextAnswer = true;
        await client.SubmitJobAsync("lossy", ForAda with { Name = "lossy" });
        Assert.Equal(2, (await client.FindJobsAsync(new JobFilter { Name = "lossy" })).Total);

        line.LosesNextAnswer = true;
        await client.DeleteTemplateAsync("lossy");
        var error = await Assert.ThrowsAsync<FarmException>(() => client.DeleteTemplateAsync("lossy"));
        Assert.Equal(HttpStatusCode.NotFound, error.Status);
    }

    [Fact]
    public void A_folder_is_zipped_without_what_is_hidden_or_outside()
    {
        using var home = new TempFolder();
        string[] names =
        [
            "secret",
            "p/story.yaml",
            "p/img/a.png",
            "p/.env",
            "p/.git/x",
            "p/img/node_modules/x",
        ];
        Array.ForEach(names, name => home.Write(name, name));
        File.CreateSymbolicLink(home.PathOf("p/b.png"), "img/a.png");
        File.CreateSymbolicLink(home.PathOf("p/out"), "..");
        File.CreateSymbolicLink(home.PathOf("p/through"), "out/secret");
        File.CreateSymbolicLink(home.PathOf("p/img/up"), "..");
        File.CreateSymbolicLink(home.PathOf("p/circle"), "circle");

        using var zip = new ZipArchive(Upload.FromFolder(home.PathOf("p/")).Open());
        Assert.Equal(["b.png", "img/a.png", "story.yaml"], zip.Entries.Select(entry => entry.FullName));
    }

    private sealed class LossyLine() : DelegatingHandler(new SocketsHttpHandler())
    {
        public bool LosesNextAnswer { get; set; }

        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        )
        {
            var answer = await base.SendAsync(request, cancellationToken);
            if (!LosesNextAnswer)
            {
                return answer;
            }

            LosesNextAnswer = false;
            answer.Dispose();
            throw new HttpRequestException(HttpRequestError.ResponseEnded);
        }
    }
}
