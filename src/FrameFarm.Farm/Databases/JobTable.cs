using System.Data.Common;
using Dapper;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Teams;

namespace FrameFarm.Farm.Databases;

/// <summary>The list of all the jobs that the farm keeps.</summary>
internal sealed class JobTable(Database database, TimeProvider clock) : IQueueRecord
{
    /// <summary>How many jobs are read at once where all of very many are wanted.</summary>
    private const int Slice = 500;

    /// <summary>
    /// So few names are read sooner than the index of names gives all other teams' matches.
    /// </summary>
    private const int FewJobs = 1000;

    public Task SaveAsync(IReadOnlyList<JobListing> jobs) =>
        database.WriteAsync(async connection =>
        {
            var tally = new Tally();
            foreach (var job in jobs)
            {
                await SaveAsync(connection, job, tally);
            }

            await tally.SaveAsync(connection, clock.GetUtcNow());
            return jobs.Count;
        });

    public async Task<JobListing[]> ListOpenJobsAsync()
    {
        var open = await SelectAsync("WHERE opened_at IS NOT NULL");
        return ListingsOf(open.Where(job => job.Batch is null).OrderBy(job => job.Number));
    }

    public async Task<OpenBatch[]> ListOpenBatchesAsync()
    {
        var open = await database.ReadAsync(connection =>
            connection.QueryAsync<(string Id, int Priority, string Team)>(
                "SELECT id, priority, team FROM batches WHERE is_open ORDER BY number"
            )
        );
        return [.. open.Select(batch => new OpenBatch(batch.Id, batch.Priority, batch.Team))];
    }

    public async Task<JobListing?> FindAsync(string id) =>
        (await SelectAsync("WHERE id = @id", new { id })).SingleOrDefault()?.ToListing();

    public async Task<ListingPage> ListAsync(JobFilter filter, int limit, long? after)
    {
        var counted = await CountAsync(filter);
        if (counted == 0)
        {
            return new ListingPage([], Next: null, Total: 0);
        }

        var isFew = filter.Team is not null && counted <= FewJobs;
        var search = filter.Name is { } name ? SearchFor(Columns.Folded(name), readsNames: isFew) : null;
        var hasBetterIndex =
            filter.Batch is not (null or JobFilter.NoBatch) || (search is not null && !isFew);
        var condition = string.Join(
            " AND ",
            TeamOf(filter, hasBetterIndex),
            StatesOf(filter),
            BatchOf(filter),
            search?.Condition ?? "TRUE"
        );
        var values = new
        {
            batch = Columns.Text(filter.Batch),
            team = Columns.Team(filter.Team),
            name = search?.Value,
            after = after ?? long.MaxValue,

            // One more than the page holds tells whether another page follows.
            most = limit + 1,
        };

        // A few jobs in several states are sorted sooner than all the team's are walked through in order.
        var number = isFew && filter is { States.Count: > 1, Batch: null } ? "number + 0" : "number";

        // Only an index of states gives this order. Without it PostgreSQL walks past every newer job.
        var state = filter is { States.Count: 1, Batch: null, Name: null } ? "state DESC, " : "";
        var jobs = await SelectAsync(
            $"WHERE {condition} AND {number} < @after ORDER BY {state}{number} DESC LIMIT @most",
            values
        );
        var total = search is null
            ? counted
            : await database.ReadAsync(connection =>
                connection.ExecuteScalarAsync<long>($"SELECT count(*) FROM jobs WHERE {condition}", values)
            );
        return new ListingPage(
            ListingsOf(jobs.Take(limit)),
            jobs.Count > limit ? jobs[limit - 1].Number : null,
            total
        );
    }

    /// <summary>A batch's rows in one state, in their order.</summary>
    public async Task<ListingPage> ListRowsAsync(string batch, JobState state, long? after, int most = Slice)
    {
        var rows = await SelectAsync(
            "WHERE batch = @batch AND state = @state AND number > @after ORDER BY number LIMIT @most",
            new
            {
                batch,
                state,
                after = after ?? 0,
                most,
            }
        );
        return new ListingPage(ListingsOf(rows), rows.Count == most ? rows[^1].Number : null, Total: 0);
    }

    /// <summary>Some of the jobs that belong to no batch and were over before then.</summary>
    public async Task<JobListing[]> ListEndedAsync(DateTimeOffset before) =>
        ListingsOf(
            await SelectAsync(
                "WHERE batch IS NULL AND finished_at < @ticks AND opened_at IS NULL LIMIT @Slice",
                new { ticks = before.UtcTicks, Slice }
            )
        );

    /// <summary>Some of a batch's rows.</summary>
    public async Task<JobListing[]> ListAnyRowsAsync(string batch) =>
        ListingsOf(await SelectAsync("WHERE batch = @batch LIMIT @Slice", new { batch, Slice }));

    /// <summary>A job that has been queued again meanwhile stays.</summary>
    public Task DeleteAsync(IReadOnlyList<JobListing> jobs) =>
        database.WriteAsync(async connection =>
        {
            const string Delete = """
                DELETE FROM jobs WHERE id = @Id AND state = @State AND (batch IS NOT NULL OR finished_at = @FinishedAt)
                """;
            var tally = new Tally();
            foreach (var job in jobs)
            {
                var values = new
                {
                    job.Id,
                    job.State,
                    FinishedAt = job.FinishedAt?.UtcTicks,
                };
                tally.Count(
                    job.Team,
                    job.Row?.Shown?.Batch,
                    job.State,
                    -await connection.ExecuteAsync(Delete, values)
                );
            }

            await tally.SaveAsync(connection, clock.GetUtcNow());
            return jobs.Count;
        });

    /// <summary>When the first job was submitted, of those that have ended or belong to a batch.</summary>
    public async Task<DateTimeOffset?> FindOldestSettledAsync()
    {
        const string Query = """
            SELECT submitted_at FROM jobs WHERE finished_at IS NOT NULL OR batch IS NOT NULL ORDER BY number LIMIT 1
            """;
        return Columns.TimeOf(
            await database.ReadAsync(connection => connection.ExecuteScalarAsync<long?>(Query))
        );
    }

    /// <summary>Those that have a coordinator and have not ended, with the rows of batches.</summary>
    public async Task<JobListing[]> ListUnfinishedAsync() =>
        ListingsOf(await SelectAsync("WHERE opened_at IS NOT NULL AND finished_at IS NULL"));

    /// <param name="hasBetterIndex">
    /// Then the column is hidden in an expression, so no planner takes its index.
    /// </param>
    private static string TeamOf(JobFilter filter, bool hasBetterIndex) =>
        filter.Team switch
        {
            null => "TRUE",
            _ when hasBetterIndex || filter.Team == TeamStatus.Operator => "team || '' = @team",

            // The second half is the condition of the partial indexes.
            _ => "team = @team AND team <> ''",
        };

    private static string StatesOf(JobFilter filter) =>
        filter switch
        {
            // Twice, since PostgreSQL would take one for an equality and drop the state from the order.
            { States: [var state], Batch: null, Name: null } => $"state IN ({(int)state}, {(int)state})",
            { States: [_, ..] states } =>
                $"state IN ({string.Join(", ", states.Select(state => (int)state))})",
            _ => "TRUE",
        };

    private static string BatchOf(JobFilter filter) =>
        filter.Batch switch
        {
            null => "TRUE",
            JobFilter.NoBatch => "batch_row = 0",
            _ => "batch = @batch",
        };

    private NameSearch SearchFor(string text, bool readsNames) =>
        readsNames && text is not ""
            ? new("replace(folded_name, @name, '') <> folded_name", text)
            : database.SearchNames(text);

    /// <summary>How many jobs meet all of the filter but its name.</summary>
    private Task<long> CountAsync(JobFilter filter)
    {
        var query = $"""
            SELECT coalesce(sum(jobs), 0) FROM job_counts
            WHERE scope = @scope AND {(filter.Team is null ? "TRUE" : "team = @team")} AND {StatesOf(filter)}
            """;
        var values = new
        {
            scope = Columns.Text(filter.Batch) ?? Tally.All,
            team = Columns.Team(filter.Team),
        };
        return database.ReadAsync(connection => connection.ExecuteScalarAsync<long>(query, values));
    }

    private async Task SaveAsync(DbConnection connection, JobListing job, Tally tally)
    {
        const string Insert = """
            INSERT INTO jobs
              (id, name, folded_name, state, team, priority, ranges, submitted_at, opened_at, finished_at)
            VALUES (@Id, @Name, @FoldedName, @State, @Team, @Priority, @Ranges, @SubmittedAt, @OpenedAt, @FinishedAt)
            """;
        const string Update = """
            UPDATE jobs SET state = @State, opened_at = @OpenedAt, finished_at = @FinishedAt WHERE number = @Number
            """;
        var before = await connection.QuerySingleOrDefaultAsync<JobColumns>(
            $"{JobColumns.Select} WHERE id = @Id",
            new { job.Id }
        );
        var values = new
        {
            job.Id,
            Number = before?.Number ?? 0,
            Name = Columns.Text(job.Name),
            FoldedName = Columns.Folded(job.Name),
            job.State,
            Team = job.Team ?? "",
            job.Priority,
            job.Ranges,
            SubmittedAt = job.SubmittedAt.UtcTicks,
            OpenedAt = job.IsOpen ? before?.OpenedAt ?? clock.GetUtcNow().UtcTicks : default(long?),
            FinishedAt = job.FinishedAt?.UtcTicks,
        };
        await connection.ExecuteAsync(before is null ? Insert : Update, values);
        tally.Count(job.Team, batch: null, job.State, more: 1);
        tally.Count(job.Team, batch: null, before?.State ?? job.State, more: before is null ? 0 : -1);

        // One end may be reported more than once.
        if (values.FinishedAt != before?.FinishedAt)
        {
            tally.Charge(job.Team, job.Usage);
        }
    }

    private static JobListing[] ListingsOf(IEnumerable<JobColumns> jobs) =>
        [.. jobs.Select(job => job.ToListing())];

    private Task<List<JobColumns>> SelectAsync(string clauses, object? values = null) =>
        database.ReadAsync(async connection =>
            (await connection.QueryAsync<JobColumns>($"{JobColumns.Select} {clauses}", values)).AsList()
        );
}
