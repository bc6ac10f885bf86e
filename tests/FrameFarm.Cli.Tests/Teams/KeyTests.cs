using Dapper;
using FrameFarm.Cli.Tests.Templates;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Teams;
using FrameFarm.Server.Requests;
using Microsoft.AspNetCore.Http;
using static FrameFarm.Cli.Tests.Templates.HttpCalls;

namespace FrameFarm.Cli.Tests.Teams;

[Collection<OnTeamFarm>]
public sealed class KeyTests(TeamFarm farm)
{
    [Fact]
    public async Task A_team_keeps_its_jobs_through_a_new_key_and_its_links_end_with_its_last()
    {
        var first = await farm.Operator.PostAsync("/api/keys", Json("""{"name": "rota"}""")).Expect(201);
        var old = farm.ClientWith((string?)first["key"]);
        var job = await old.SubmitAsync("/api/jobs?format=png", Yaml(TeamFarm.Story));
        await old.EndOfAsync(job);
        var link = (string)(await old.PostAsync($"{job}/link", null).Expect(200))["url"]!;
        Assert.DoesNotContain("ffk_", await farm.Operator.GetStringAsync("/api/keys"));

        var fresh = await farm.JoinAsync("rota");
        await farm.Operator.DeleteAsync($"/api/keys/{first["id"]}").Expect(204);
        await old.GetAsync(job).Refused(401, "revoked");
        await fresh.ReadAsync(job);
        var anyone = farm.ClientWith(key: null);
        await anyone.GetByteArrayAsync(link);

        await farm.Operator.DeleteAsync("/api/keys/rota").Expect(204);
        await fresh.GetAsync(job).Expect(401);
        await anyone.GetAsync(link).Refused(403, "revoked");
        await farm.Operator.DeleteAsync("/api/keys/rota").Expect(404);
    }

    [Theory]
    [InlineData("""{"name": "operator"}""", "cannot be a team's name")]
    [InlineData("""{"name": "a/b"}""", "cannot be a team's name")]
    [InlineData("""{"name": 1}""", "give the team's name")]
    [InlineData("""{"name": "a", "quota": {"frames": 1}}""", "Use framesPerMonth")]
    [InlineData("""{"name": "a", "quota": {"openJobs": -1}}""", "openJobs: give a whole number")]
    public async Task A_wrong_request_makes_no_key(string body, string said) =>
        await farm.Operator.PostAsync("/api/keys", Json(body)).Refused(400, said);

    [Fact]
    public async Task Other_servers_know_a_new_key_at_once_and_a_revoked_one_soon()
    {
        using var folder = new TempFolder();
        var database = new SqliteDatabase(folder.PathOf("jobs.db"));
        await database.InstallAsync(default);
        var here = new KeyRing(new KeyTable(database), TimeProvider.System);
        var there = new KeyRing(new KeyTable(database), TimeProvider.System);
        Assert.Null(await there.FindTeamAsync("ffk_wrong", default));

        var key = await here.CreateAsync(new KeyRequest("ads"));
        Assert.Equal("ads", await there.FindTeamAsync(key.Key!, default));
        Assert.Equal("ads", (await CallerWithoutOperatorsKeyAsync(key.Key!)).Team);
        Assert.Null((await CallerWithoutOperatorsKeyAsync("any other")).Team);
        var stored = await database.ReadAsync(connection =>
            connection.QuerySingleAsync<object>("SELECT * FROM api_keys")
        );
        Assert.DoesNotContain(key.Key![4..], $"{stored}");

        await here.RevokeAsync(key.Id);
        await Eventually.TrueAsync(async () => await there.FindTeamAsync(key.Key, default) is null);

        Task<Caller> CallerWithoutOperatorsKeyAsync(string sent)
        {
            var context = new DefaultHttpContext();
            context.Request.Host = new HostString("localhost");
            context.Request.Headers.Authorization = $"Bearer {sent}";
            return Access.IdentifyAsync(context, apiKey: null, there);
        }
    }

    [Fact]
    public async Task Neither_right_nor_wrong_keys_cost_a_query_each()
    {
        using var folder = new TempFolder();
        var database = new SqliteDatabase(folder.PathOf("jobs.db"));
        await database.InstallAsync(default);
        var keys = new KeyRing(new KeyTable(database), new StoppedClock());
        var key = (await keys.CreateAsync(new KeyRequest("ads"))).Key!;
        await keys.FindTeamAsync(key, default);

        await database.WriteAsync(connection => connection.ExecuteAsync("DROP TABLE api_keys"));
        Assert.Equal("ads", await keys.FindTeamAsync(key, default));
        Assert.Null(await keys.FindTeamAsync("ffk_wrong", default));
    }

    [Fact]
    public async Task The_commands_make_a_key_with_which_a_table_is_rendered_and_counted()
    {
        string[] onFarm = ["--farm", farm.Url];
        var made = await farm.Place.RunAsync(["keys", "create", "shell", "--frames", "50", .. onFarm]);
        var team = await farm.Place.JsonAsync([
            "keys",
            "quota",
            "shell",
            "--open-jobs",
            "5",
            "--json",
            .. onFarm,
        ]);
        Assert.Equal("""{"framesPerMonth":50,"openJobs":5}""", team["quota"]!.ToJsonString());

        await using var desk = new Workplace { Variables = { ["FRAMEFARM_API_KEY"] = made.Text.Trim() } };
        desk.Folder.Write("story.yaml", TeamFarm.Story);
        desk.Folder.Write("rows.csv", "n\n1\n2");
        var render = await desk.RunAsync([
            "render",
            "story.yaml",
            "--data",
            "rows.csv",
            "-o",
            "{{row}}.gif",
            .. onFarm,
        ]);
        Assert.Contains("Submitted batch", render.Errors);
        Assert.Equal(0, render.Status);
        await Eventually.TrueAsync(async () =>
            (int)(await farm.Operator.ReadAsync("/api/usage?team=shell"))["frames"]! == 3
        );
        Assert.Matches(
            @"-\d\d  shell +3 frames",
            (await desk.RunAsync(["usage", "--by-day", .. onFarm])).Text
        );
    }

    private sealed class StoppedClock : TimeProvider
    {
        public override long GetTimestamp() => 0;
    }
}
