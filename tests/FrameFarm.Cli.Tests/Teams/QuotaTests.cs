using System.Net;
using FrameFarm.Cli.Tests.Templates;
using static FrameFarm.Cli.Tests.Templates.HttpCalls;

namespace FrameFarm.Cli.Tests.Teams;

[Collection<OnTeamFarm>]
public sealed class QuotaTests(TeamFarm farm)
{
    private const string Jobs = "/api/jobs?format=png";
    private const string Batches = "/api/templates/sign/batches?format=png";

    [Fact]
    public async Task Queued_work_counts_so_requests_that_come_at_once_do_not_pass_a_limit()
    {
        await using var place = new Workplace { Variables = { ["FRAMEFARM_API_KEY"] = "idle" } };
        var (_, url) = await place.HostAsync("serve", "--workers", "0");
        var owner = farm.ClientWith("idle", url);
        var key = await owner
            .PostAsync("/api/keys", Json("""{"name": "a", "quota": {"openJobs": 2}}"""))
            .Expect(201);
        var team = farm.ClientWith((string?)key["key"], url);
        await team.PutAsync("/api/templates/sign", Yaml(TeamFarm.Story)).Expect(201);

        var answers = await Task.WhenAll(Enumerable.Range(0, 6).Select(Post));
        Assert.Equal(2, answers.Count(answer => answer.StatusCode == HttpStatusCode.Accepted));
        var accepted = Array.FindIndex(answers, answer => answer.IsSuccessStatusCode);
        var job = $"/api/jobs/{(await Post(accepted).Expect(202))["id"]}";
        await team.DeleteAsync(job).Expect(200);
        await team.PostAsync(Batches, Csv("n", "1", "1")).Refused(403, "It has 1, and this would add 2.");
        var batch = await team.SubmitAsync(Batches, Csv("n", "7"));
        await team.PostAsync($"{job}/retry", null).Refused(403, "quota of 2 open jobs");

        Assert.Equal("a", (string?)(await owner.ReadAsync("/api/batches"))["batches"]![0]!["team"]);

        var status = await owner
            .PutAsync("/api/teams/a/quota", Json("""{"framesPerMonth": 20}"""))
            .Expect(200);
        Assert.Equal((17, 2), ((int)status["framesQueued"]!, (int)status["openJobs"]!));
        await team.PostAsync(Batches, Csv("n", "2", "2")).Refused(403, "queued 17, and this would add 4.");
        await team.DeleteAsync(batch).Expect(200);
        await team.PostAsync($"{job}/retry", null).Expect(200);
        await team.PostAsync($"{batch}/retry", null).Refused(403, "queued 20, and this would add 7.");

        Task<HttpResponseMessage> Post(int number) =>
            team.SendAsync(
                new(HttpMethod.Post, $"{Jobs}&var=n=10")
                {
                    Headers = { { "Idempotency-Key", $"{number}" } },
                    Content = Yaml(TeamFarm.Story),
                }
            );
    }

    [Fact]
    public async Task A_row_that_is_longer_than_the_first_fails_if_it_does_not_fit_and_usage_counts_the_rest()
    {
        var team = await farm.JoinAsync("thrift", """{"framesPerMonth": 10}""");
        await team.PutAsync("/api/templates/sign", Yaml(TeamFarm.Story)).Expect(201);
        var batch = await team.EndOfAsync(await team.SubmitAsync(Batches, Csv("n", "bad", "2", "500", "3")));
        Assert.Equal((0, 0, 2, 2, 0), batch.Counts());
        Assert.Contains("quota of 10 frames a month", (string?)batch["failedRows"]![1]!["error"]);

        await team.PostAsync($"{Jobs}&var=n=6", Yaml(TeamFarm.Story))
            .Refused(403, "It has used 5, and this would add 6.");
        await team.EndOfAsync(await team.SubmitAsync($"{Jobs}&var=n=5", Yaml(TeamFarm.Story)));
        var usage = await team.WaitAsync("/api/usage?from=2000-01-01", report =>
            (int)report["frames"]! == 10
        );
        Assert.Equal("thrift", (string?)Assert.Single(usage["usage"]!.AsArray())!["team"]);
        Assert.True((double)usage["processorSeconds"]! > 0);
        Assert.Empty((await team.ReadAsync("/api/usage?to=2000-01-31&by=day"))["usage"]!.AsArray());
        await team.GetAsync("/api/usage?from=1/2/2027").Refused(400, "is not a day");
    }

    [Fact]
    public async Task A_row_does_not_spend_the_frames_of_an_open_job()
    {
        var team = await farm.JoinAsync("eager", """{"framesPerMonth": 9010}""");
        await team.PutAsync("/api/templates/sign", Yaml(TeamFarm.Story)).Expect(201);
        var job = await team.SubmitAsync($"{Jobs}&var=n=9000", Yaml(TeamFarm.Story));
        var batch = await team.SubmitAsync($"{Batches}&priority=9", Csv("n", "2", "100", "3"));
        var ended = await team.EndOfAsync(batch);
        await team.DeleteAsync(job).Expect(200);
        Assert.Equal((0, 0, 2, 1, 0), ended.Counts());
        Assert.Contains("this would add 100.", (string?)ended["failedRows"]![0]!["error"]);
    }

    [Fact]
    public async Task A_job_with_scripts_counts_as_a_frame_and_a_retry_only_as_the_rows_that_it_queues()
    {
        const string Coded = "/api/templates/coded/jobs?format=png";
        await using var place = new Workplace { Variables = { ["FRAMEFARM_API_KEY"] = "idle" } };
        var (_, url) = await place.HostAsync("serve", "--workers", "0", "--allow-scripts");
        var key = await farm.ClientWith("idle", url)
            .PostAsync("/api/keys", Json("""{"name": "a", "quota": {"framesPerMonth": 1, "openJobs": 2}}"""))
            .Expect(201);
        var team = farm.ClientWith((string?)key["key"], url);
        var page = Text("<p id=x>Hi</p><script>x.textContent = 'Ho'</script>", "text/html");
        await team.PutAsync("/api/templates/coded", page).Expect(201);
        var job = await team.SubmitAsync(Coded, null);
        await team.PostAsync(Coded, null).Refused(403, "queued 1, and this would add 1.");
        await team.DeleteAsync(job).Expect(200);

        await team.PutAsync("/api/templates/sign", Yaml(TeamFarm.Story)).Expect(201);
        var table = Text("{\"n\": 1}\n{oops\n{oops\n{oops", "application/x-ndjson");
        var batch = await team.SubmitAsync(Batches, table);
        await team.DeleteAsync(batch).Expect(200);
        var retried = await team.PostAsync($"{batch}/retry", null).Expect(200);
        Assert.Equal((1, 0, 0, 3, 0), retried.Counts());
    }

    [Fact]
    public async Task A_job_that_is_cancelled_in_its_first_range_is_charged_its_seconds()
    {
        const string Story = "{width: 1920, height: 1080, scenes: [{html: Hi, duration: 9000f}]}";
        var team = await farm.JoinAsync("fickle");
        var job = await team.SubmitAsync("/api/jobs?format=mp4", Yaml(Story));
        await team.WaitAsync(job, status => (int)status["framesDone"]! > 0);
        await team.DeleteAsync(job).Expect(200);
        await team.WaitAsync("/api/usage?from=2000-01-01", usage => (double)usage["processorSeconds"]! > 0);
    }
}
