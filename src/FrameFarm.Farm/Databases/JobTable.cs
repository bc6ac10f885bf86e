using Dapper;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Databases;

/// <summary>The list of all the jobs that the farm keeps.</summary>
internal sealed class JobTable(Database database, TimeProvider clock) : IQueueRecord
{
    /// <summary>How many jobs are read at once where all of very many are wanted.</summary>
    private const int Slice = 500;

    public Task SaveAsync(IReadOnlyList<JobListing> jobs)
    {
        const string Upsert = """
            INSERT INTO jobs (id, name, folded_name, state, priority, submitted_at, opened_at, finished_at)
            VALUES (@Id, @Name, @FoldedName, @State, @Priority, @SubmittedAt, @OpenedAt, @FinishedAt)
            ON CONFLICT (id) DO UPDATE SET
              state = excluded.state,
              finished_at = excluded.finished_at,
              opened_at = CASE WHEN excluded.opened_at IS NOT NULL
                THEN coalesce(jobs.opened_at, excluded.opened_at) END
            """;
        var now = clock.GetUtcNow().UtcTicks;
        var rows = jobs.Select(job => new
        {
            job.Id,
            Name = Columns.Text(job.Name),
            FoldedName = Columns.Folded(job.Name),
            job.State,
            job.Priority,
            SubmittedAt = job.SubmittedAt.UtcTicks,
            OpenedAt = job.IsOpen ? now : default(long?),
            FinishedAt = job.FinishedAt?.UtcTicks,
        });
        return database.WriteAsync(connection => connection.ExecuteAsync(Upsert, rows));
    }

    public async Task<JobListing[]> ListOpenJobsAsync()
    {
        var open = await SelectAsync("WHERE opened_at IS NOT NULL");
        return ListingsOf(open.Where(job => job.Batch is null).OrderBy(job => job.Number));
    }

    public async Task<OpenBatch[]> ListOpenBatchesAsync()
    {
        var open = await database.ReadAsync(connection =>
            connection.QueryAsync<(string Id, int Priority)>(
                "SELECT id, priority FROM batches WHERE is_open ORDER BY number"
            )
        );
        return [.. open.Select(batch => new OpenBatch(batch.Id, batch.Priority))];
    }

    public async Task<JobListing?> FindAsync(string id) =>
        (await SelectAsync("WHERE id = @id", new { id })).SingleOrDefault()?.ToListing();

    public async Task<ListingPage> ListAsync(JobFilter filter, int limit, long? after)
    {
        var condition = ConditionOf(filter);
        var values = new
        {
            batch = Columns.Text(filter.Batch),
            name = filter.Name is { } name ? $"%{EscapeLike(Columns.Folded(name))}%" : null,
            after = after ?? long.MaxValue,

            // One more than the page holds tells whether another page follows.
            most = limit + 1,
        };
        var jobs = await SelectAsync(
            $"WHERE {condition} AND number < @after ORDER BY number DESC LIMIT @most",
            values
        );
        var total = await database.ReadAsync(connection =>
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
    public Task DeleteAsync(IEnumerable<JobListing> jobs) =>
        database.WriteAsync(connection =>
            connection.ExecuteAsync(
                "DELETE FROM jobs WHERE id = @Id AND (batch IS NOT NULL OR finished_at = @FinishedAt)",
                jobs.Select(job => new { job.Id, FinishedAt = job.FinishedAt?.UtcTicks })
            )
        );

    /// <summary>
    /// When the first of the jobs that are kept was submitted, and the first open one was opened.
    /// </summary>
    public async Task<(DateTimeOffset? Kept, DateTimeOffset? Open)> FindOldestAsync()
    {
        const string Query = """
            SELECT (SELECT submitted_at FROM jobs ORDER BY number LIMIT 1),
              (SELECT min(opened_at) FROM jobs WHERE opened_at IS NOT NULL)
            """;
        var (kept, open) = await database.ReadAsync(connection =>
            connection.QuerySingleAsync<(long?, long?)>(Query)
        );
        return (Columns.TimeOf(kept), Columns.TimeOf(open));
    }

    private static string ConditionOf(JobFilter filter)
    {
        var states = filter.States?.Select(state => (int)state) ?? [];
        string?[] conditions =
        [
            "TRUE",
            states.Any() ? $"state IN ({string.Join(", ", states)})" : null,
            filter.Name is null ? null : @"folded_name LIKE @name ESCAPE '\'",
            filter.Batch switch
            {
                null => null,
                JobFilter.NoBatch => "batch_row = 0",
                _ => "batch = @batch",
            },
        ];
        return string.Join(" AND ", conditions.OfType<string>());
    }

    private static string EscapeLike(string text) =>
        string.Concat(text.Select(letter => letter is '%' or '_' or '\\' ? $"\\{letter}" : $"{letter}"));

    private static JobListing[] ListingsOf(IEnumerable<JobColumns> jobs) =>
        [.. jobs.Select(job => job.ToListing())];

    private Task<List<JobColumns>> SelectAsync(string clauses, object? values = null) =>
        database.ReadAsync(async connection =>
            (await connection.QueryAsync<JobColumns>($"{JobColumns.Select} {clauses}", values)).AsList()
        );
}
