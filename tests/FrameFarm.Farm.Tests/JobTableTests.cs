using Dapper;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Tests;

public sealed class JobTableTests(Postgres postgres) : IClassFixture<Postgres>, IDisposable
{
    private static readonly string?[] Names =
    [
        null,
        "Ada",
        "ÉMILE \"Zola\"",
        "50% off_now",
        "山田 さくら",
        @"a\b",
    ];
    private static readonly string?[] Searches =
    [
        null,
        "a",
        "ada",
        "éMILE \"z",
        "0% o",
        "%",
        "f_n",
        "さくら",
        @"\",
        "OR",
    ];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory, InlineData("postgres"), InlineData("sqlite")]
    public async Task Lists_totals_and_usage_agree_with_the_jobs_through_any_changes(string kind)
    {
        Database database =
            kind == "sqlite"
                ? new SqliteDatabase(_folder.PathOf("a.db"))
                : new PostgresDatabase(await postgres.CreateDatabaseAsync());
        await database.InstallAsync(default);
        var table = new JobTable(database, TimeProvider.System);
        var random = new Random(1);
        var kept = new OrderedDictionary<string, JobListing>();
        var ends = 0;
        for (var step = 1; step <= 150; step++)
        {
            var number = random.Next(30);
            var state = (JobState)random.Next(5);
            var job = new JobListing($"{number}", state)
            {
                Name = Names[number % Names.Length],
                FinishedAt = state > JobState.Running ? DateTimeOffset.UnixEpoch.AddDays(step) : null,
                Usage = state > JobState.Running ? new Usage(Frames: 10, Seconds: 0.5) : default,
            };

            // A report may come twice.
            await table.SaveAsync([job, job]);
            kept[job.Id] = job;
            ends += job.FinishedAt is null ? 0 : 1;
            if (job.FinishedAt is not null && random.Next(3) == 0)
            {
                await table.DeleteAsync([job, job]);
                kept.Remove(job.Id);
            }
        }

        foreach (var search in Searches)
        {
            foreach (
                var states in new JobState[][] { [], [JobState.Queued], [JobState.Failed, JobState.Running] }
            )
            {
                var expected = kept
                    .Values.Where(job => states is [] || states.Contains(job.State))
                    .Where(job =>
                        search is null
                        || job.Name?.Contains(search, StringComparison.OrdinalIgnoreCase) is true
                    )
                    .Select(job => job.Id)
                    .Reverse()
                    .ToList();
                var page = await table.ListAsync(
                    new JobFilter { Name = search, States = states },
                    limit: 5,
                    after: null
                );
                Assert.Equal(expected.Take(5), page.Jobs.Select(job => job.Id));
                Assert.Equal(expected.Count, page.Total);
            }
        }

        var usage = await database.ReadAsync(connection =>
            connection.QuerySingleAsync<(long, double)>("SELECT sum(frames), sum(seconds) FROM usage")
        );
        Assert.Equal((10L * ends, 0.5 * ends), usage);
    }
}
