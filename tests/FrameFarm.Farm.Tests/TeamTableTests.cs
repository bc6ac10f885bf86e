using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Teams;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Tests;

public sealed class TeamTableTests(Postgres postgres) : IClassFixture<Postgres>, IDisposable
{
    private static readonly TimeProvider Clock = TimeProvider.System;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory, InlineData("postgres"), InlineData("sqlite")]
    public async Task Each_team_has_its_own_keys_jobs_batches_templates_and_usage(string kind)
    {
        var database = await InstallAsync(kind);
        var (keys, teams) = (new KeyTable(database), new TeamTable(database, Clock));
        var (jobs, batches) = (new JobTable(database, Clock), new BatchTable(database, Clock));
        var templates = new TemplateTable(database);

        var quota = new Quota { FramesPerMonth = 100 };
        Assert.True(await keys.AddAsync(KeyOf("ads", "1"), "hash 1", quota));
        Assert.True(await keys.AddAsync(KeyOf("ads", "2"), "hash 2", quota: null));
        Assert.False(await keys.AddAsync(KeyOf("Ads", "3"), "hash 3", quota: null));
        Assert.True(await keys.DeleteAsync("1"));
        Assert.Equal(["hash 2"], (await keys.ListAsync()).Keys);
        Assert.Equal(quota, await teams.FindQuotaAsync("ads"));

        // The second team has so many jobs that a search takes the index of names.
        foreach (var (number, team, rows) in new[] { (1, "ads", 2), (2, "big", 1100), (3, null, 1) })
        {
            var open = new JobListing($"open {team}", JobState.Queued) { Name = "Ada", Team = team };
            var ended = open with
            {
                Id = $"ended {team}",
                State = JobState.Succeeded,
                FinishedAt = Clock.GetUtcNow(),
                Usage = new(10, 0.5),
            };
            await jobs.SaveAsync([open, ended]);
            await teams.NoteFramesAsync(open.Id, 5);
            await teams.NoteFramesAsync(ended.Id, 10);
            var file = new StoredFile("a", "b");
            var order = new Order(new(new(OutputFormat.Png))) { Team = team, Table = file };
            var drafts = Enumerable.Range(1, rows).Select(row => new RowDraft(row, "Bo", "{}")).ToList();
            await batches.AddAsync($"{number}000000000000000", order, drafts, rowFrames: 7);
            var template = new StoredTemplate
            {
                Name = "card",
                Team = team,
                Version = 0,
                Variables = [],
                Warnings = [],
            };
            Assert.Equal(1, (await templates.AddAsync(template, file)).Version);
        }

        foreach (var team in new[] { "ads", "big", TeamStatus.Operator })
        {
            var own = team == TeamStatus.Operator ? null : team;
            var found = await jobs.ListAsync(
                new JobFilter { Team = team, Name = "aDA" },
                limit: 5,
                after: null
            );
            Assert.Equal([$"ended {own}", $"open {own}"], found.Jobs.Select(job => job.Id));
            Assert.Equal(2, found.Total);
            var ended = new JobFilter { Team = team, States = [JobState.Failed, JobState.Succeeded] };
            Assert.Equal(
                $"ended {own}",
                Assert.Single((await jobs.ListAsync(ended, limit: 5, after: null)).Jobs).Id
            );
            var ofTeam = await batches.ListAsync(new JobFilter { Team = team }, limit: 5, after: null);
            Assert.Equal(own, Assert.Single(ofTeam.Batches).Team);
            var failed = new JobFilter { Team = team, States = [JobState.Failed, JobState.Cancelled] };
            Assert.Empty((await batches.ListAsync(failed, limit: 5, after: null)).Batches);
            var queued = new JobFilter { Team = team, States = [JobState.Queued] };
            Assert.Single((await batches.ListAsync(queued, limit: 5, after: null)).Batches);
            var misnamed = queued with { Name = "no such name" };
            Assert.Empty((await batches.ListAsync(misnamed, limit: 5, after: null)).Batches);
            Assert.Equal(own, Assert.Single(await templates.ListAsync(team)).Team);
            var usage = await teams.ReportAsync(
                new UsageFilter
                {
                    Team = team,
                    From = DateOnly.MinValue,
                    IsByDay = true,
                }
            );
            Assert.Equal(
                (team, 10, 0.5),
                usage.Usage.Select(line => (line.Team, line.Frames, line.ProcessorSeconds)).Single()
            );
        }

        var status = Assert.Single(await teams.ListAsync(team: null));
        Assert.Equal((10, 5 + (2 * 7), 3), (status.FramesUsed, status.FramesQueued, status.OpenJobs));
        Assert.Equal(30, (await teams.ReportAsync(new UsageFilter())).Frames);
        Assert.Equal(new("ads", 7), await batches.FindAccountAsync("1000000000000000"));
        Assert.True(await templates.DeleteAsync("ads", "card"));
        Assert.Equal(2, (await templates.ListAsync(team: null)).Length);
    }

    [Theory, InlineData("postgres"), InlineData("sqlite")]
    public async Task A_row_must_fit_beside_all_that_is_queued_but_its_own_batch(string kind)
    {
        var database = await InstallAsync(kind);
        var (jobs, batches) = (new JobTable(database, Clock), new BatchTable(database, Clock));
        var teams = new TeamTable(database, Clock);
        var catalog = new CatalogGrain(jobs, batches, new TemplateTable(database), database, Clock);
        await new KeyTable(database).AddAsync(KeyOf("ads", "1"), "hash", new Quota { FramesPerMonth = 100 });

        await jobs.SaveAsync([new JobListing("open", JobState.Queued) { Team = "ads" }]);
        await teams.NoteFramesAsync("open", 50);
        var order = new Order(new(new(OutputFormat.Png))) { Team = "ads" };
        var row = new BatchRow("1000000000000000", 1);
        RowDraft[] drafts = [new(1, "Ada", "{}"), new(2, "Bo", "{}")];
        await batches.AddAsync(row.Batch, order with { Table = new("a", "b") }, drafts, rowFrames: 10);
        var lone = new BatchRow("2000000000000000", BatchRow.Lone);
        await batches.AddAsync(lone.Batch, order, [new(BatchRow.Lone, "Cy", "{}")]);
        Assert.Equal(50 + 20 + 1, await CountQueuedAsync());

        Assert.Null(await catalog.AdmitRowAsync("ads", row, 49));
        Assert.Contains("queued 51, and this would add 50.", await catalog.AdmitRowAsync("ads", row, 50));
        Assert.Contains("queued 70, and this would add 31.", await catalog.AdmitRowAsync("ads", lone, 31));
        Assert.Equal(50 + 20 + 1, await CountQueuedAsync());

        // The second call is one that was repeated.
        Assert.Null(await catalog.AdmitRowAsync("ads", lone, 30));
        Assert.Null(await catalog.AdmitRowAsync("ads", lone, 30));
        Assert.Equal(50 + 20 + 30, await CountQueuedAsync());

        async Task<long> CountQueuedAsync() => Assert.Single(await teams.ListAsync("ads")).FramesQueued;
    }

    private static ApiKey KeyOf(string team, string id) =>
        new()
        {
            Id = id,
            Name = team,
            CreatedAt = Clock.GetUtcNow(),
        };

    private async Task<Database> InstallAsync(string kind)
    {
        Database database =
            kind == "sqlite"
                ? new SqliteDatabase(_folder.PathOf("a.db"))
                : new PostgresDatabase(await postgres.CreateDatabaseAsync());
        await database.InstallAsync(default);
        return database;
    }
}
