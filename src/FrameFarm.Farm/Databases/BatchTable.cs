using System.Data.Common;
using Dapper;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Databases;

/// <param name="Version">That of its last write.</param>
internal sealed record StoredBatch(Order Order, BatchRecord Record, int Version, StoredRow[] Rows);

/// <summary>The batches, and their rows in the table of jobs.</summary>
internal sealed class BatchTable(Database database, TimeProvider clock)
{
    /// <summary>
    /// SQLite's driver finds each parameter by a search through all, so more would be slower.
    /// </summary>
    private const int RowsInAnInsert = 50;

    private const int RowsInAnUpdate = 5000;

    /// <summary>Stores a batch with all its rows, unless there is one with this id.</summary>
    /// <param name="rowFrames">What each open row counts for against its team's quota.</param>
    public Task AddAsync(string id, Order order, IReadOnlyList<RowDraft> rows, int rowFrames = 1) =>
        database.WriteAsync(async connection =>
        {
            const string Insert = """
                INSERT INTO batches (id, request, team, row_frames, is_lone, priority)
                VALUES (@id, @request, @team, @rowFrames, @isLone, @Priority)
                ON CONFLICT DO NOTHING
                """;
            var request = OrderJson.Write(order);
            var isLone = rows is [{ Number: BatchRow.Lone }];
            var added = await connection.ExecuteAsync(
                Insert,
                new
                {
                    id,
                    request,
                    team = order.Team ?? "",
                    rowFrames,
                    isLone,
                    order.Request.Settings.Priority,
                }
            );
            if (added == 0)
            {
                return false;
            }

            foreach (var some in rows.Chunk(RowsInAnInsert))
            {
                await AddRowsAsync(connection, id, order, some);
            }

            var faulty = rows.Count(row => row.Fault is not null);
            var tally = new Tally();
            tally.Count(order.Team, ScopeOf(id, order), JobState.Queued, rows.Count - faulty);
            tally.Count(order.Team, ScopeOf(id, order), JobState.Failed, faulty);
            await tally.SaveAsync(connection, order.TakenAt);
            return true;
        });

    public async Task<Order?> FindOrderAsync(string id) =>
        await database.ReadAsync(connection => FindAsync(connection, id)) is { } batch
            ? OrderJson.Read<Order>(batch.Request)
            : null;

    public Task<BatchAccount?> FindAccountAsync(string id) =>
        database.ReadAsync(async connection =>
        {
            var (team, rowFrames) = await connection.QuerySingleOrDefaultAsync<(string?, long)>(
                "SELECT team, row_frames FROM batches WHERE id = @id",
                new { id }
            );
            return team is null ? null : new BatchAccount(team is "" ? null : team, rowFrames);
        });

    /// <summary>Null while the batch has not ended.</summary>
    public Task<int?> FindEndedVersionAsync(string id) =>
        database.ReadAsync(connection =>
            connection.ExecuteScalarAsync<int?>(
                "SELECT version FROM batches WHERE id = @id AND finished_at IS NOT NULL",
                new { id }
            )
        );

    public Task<StoredBatch?> LoadAsync(string id) =>
        database.ReadAsync(async connection =>
        {
            const string Query = """
                SELECT number, batch_row, state, is_prepared, attempts, vars IS NOT NULL
                FROM jobs WHERE batch = @id ORDER BY number
                """;
            if (await FindAsync(connection, id) is not { IsRetired: false } batch)
            {
                return null;
            }

            var rows = await connection.QueryAsync<(long, int, JobState, bool, int, bool)>(Query, new { id });
            return new StoredBatch(
                OrderJson.Read<Order>(batch.Request),
                batch.ToRecord(),
                batch.Version,
                [.. rows.Select(RowOf)]
            );
        });

    /// <summary>What a worker needs to fill a row in.</summary>
    public Task<(string? Name, string Vars)> ReadRowAsync(long key) =>
        database.ReadAsync(connection =>
            connection.QuerySingleAsync<(string?, string)>(
                "SELECT name, vars FROM jobs WHERE number = @key",
                new { key }
            )
        );

    /// <summary>
    /// Stores the batch as its next version, with the rows that have changed.
    /// </summary>
    /// <exception cref="InvalidOperationException">Another has written it since that version.</exception>
    public Task SaveAsync(string id, Order order, int version, BatchRecord batch, RowChanges changes) =>
        database.WriteAsync(async connection =>
        {
            const string Update = """
                UPDATE batches SET version = version + 1, is_open = @IsOpen, is_retired = @IsRetired,
                  finished_at = @FinishedAt, notify_at = @NotifyAt, notify_failures = @NotifyFailures
                WHERE id = @id AND version = @version
                """;
            var values = new
            {
                id,
                version,
                batch.IsOpen,
                batch.IsRetired,
                FinishedAt = batch.FinishedAt?.UtcTicks,
                NotifyAt = batch.NotifyAt?.UtcTicks,
                batch.NotifyFailures,
            };
            if (await connection.ExecuteAsync(Update, values) == 0)
            {
                throw new InvalidOperationException($"Batch {id} is looked after elsewhere by now.");
            }

            // Cancelling a batch changes all its rows in the same way.
            foreach (var alike in changes.Rows.GroupBy(row => row.Value, row => row.Key))
            {
                await SaveRowsAsync(connection, alike.Key, alike);
            }

            var tally = new Tally();
            tally.Charge(order.Team, changes.Usage);
            foreach (var state in Enum.GetValues<JobState>())
            {
                tally.Count(order.Team, ScopeOf(id, order), state, changes.Counts[(int)state]);
            }

            await tally.SaveAsync(connection, clock.GetUtcNow());
            return true;
        });

    /// <summary>As they are stored, so without their failed rows or what they wait for.</summary>
    /// <param name="filter">A batch is in each state that any of its rows is in.</param>
    public Task<BatchList> ListAsync(JobFilter filter, int limit, long? after) =>
        database.ReadAsync(async connection =>
        {
            var ofTeam = filter.Team is null ? "TRUE" : "team = @team";
            var query = $"""
                SELECT number, id, request, finished_at FROM batches
                WHERE {ofTeam} AND {StatesOf(filter)} AND number < @after AND NOT is_lone AND NOT is_retired
                ORDER BY number DESC LIMIT @most
                """;
            var values = new
            {
                team = Columns.Team(filter.Team),
                after = after ?? long.MaxValue,

                // A name is inside its order, so a search reads on until it has found a page.
                most = filter.Name is null ? limit + 1 : int.MaxValue,
            };
            var found = await connection
                .QueryUnbufferedAsync<(long Number, string Id, string Request, long? End)>(query, values)
                .Select(row => (row.Number, row.Id, Order: OrderJson.Read<Order>(row.Request), row.End))
                .Where(row => filter.Name is null || HasInTitle(row.Order, filter.Name))
                .Take(limit + 1)
                .ToListAsync();
            var batches = new List<BatchStatus>();
            foreach (var (_, id, order, finishedAt) in found.Take(limit))
            {
                var counts = await CountAsync(connection, id);
                batches.Add(BatchStatuses.Of(id, order, counts, Columns.TimeOf(finishedAt)));
            }

            return new BatchList([.. batches], found.Count > limit ? found[limit - 1].Number : null);
        });

    /// <summary>The ids of those that were over before then.</summary>
    public Task<IEnumerable<string>> ListEndedAsync(DateTimeOffset before) =>
        database.ReadAsync(connection =>
            connection.QueryAsync<string>(
                "SELECT id FROM batches WHERE finished_at < @UtcTicks AND NOT is_open",
                new { before.UtcTicks }
            )
        );

    public Task DeleteAsync(string id) =>
        database.WriteAsync(connection =>
            connection.ExecuteAsync(
                "DELETE FROM job_counts WHERE scope = @id; DELETE FROM batches WHERE id = @id AND is_retired",
                new { id }
            )
        );

    private static string? ScopeOf(string id, Order order) => order.Table is null ? null : id;

    private static string StatesOf(JobFilter filter)
    {
        var states = string.Join(", ", (filter.States ?? []).Select(state => (int)state));
        return states is ""
            ? "TRUE"
            : $"EXISTS (SELECT 1 FROM job_counts WHERE scope = batches.id AND state IN ({states}) AND jobs > 0)";
    }

    private static bool HasInTitle(Order order, string text) =>
        BatchStatus.TitleOf(order.Request.Name, order.Template) is { } title
        && title.Contains(text, StringComparison.OrdinalIgnoreCase);

    private static async Task<int[]> CountAsync(DbConnection connection, string id)
    {
        const string Query = "SELECT state, jobs FROM job_counts WHERE scope = @id";
        var counts = (
            await connection.QueryAsync<(JobState State, int Jobs)>(Query, new { id })
        ).ToDictionary();
        return [.. Enum.GetValues<JobState>().Select(state => counts.GetValueOrDefault(state))];
    }

    private static StoredRow RowOf((long, int, JobState, bool, int, bool) columns)
    {
        var (key, number, state, isPrepared, attempts, hasVars) = columns;
        return new StoredRow(key, number, state, isPrepared, attempts, hasVars);
    }

    private static Task<BatchColumns?> FindAsync(DbConnection connection, string id) =>
        connection.QuerySingleOrDefaultAsync<BatchColumns>(
            "SELECT * FROM batches WHERE id = @id",
            new { id }
        );

    private static Task<int> AddRowsAsync(DbConnection connection, string batch, Order order, RowDraft[] rows)
    {
        const string Insert = """
            INSERT INTO jobs (batch, team, priority, submitted_at, is_prepared, batch_row, id, name, folded_name,
              frames, vars, state, error, is_story_at_fault, finished_at)
            VALUES
            """;
        var now = order.TakenAt.UtcTicks;
        var values = new DynamicParameters(
            new
            {
                batch,
                team = order.Team ?? "",
                order.Request.Settings.Priority,
                now,
            }
        );
        var tuples = new List<string>();
        foreach (var (at, row) in rows.Index())
        {
            values.Add($"row{at}", row.Number);
            values.Add($"id{at}", JobIds.OfRow(batch, row.Number));
            values.Add($"name{at}", Columns.Text(row.Name));
            values.Add($"folded{at}", Columns.Folded(row.Name));
            values.Add($"text{at}", Columns.Text(row.Fault ?? row.Vars));

            // A lone row is in no batch's counts, so it holds its own claim on its team's quota.
            var frames = order.Team is not null && row.Number == BatchRow.Lone ? 1 : 0;
            var outcome = row.Fault is null
                ? $"@text{at}, {(int)JobState.Queued}, NULL, FALSE, NULL"
                : $"NULL, {(int)JobState.Failed}, @text{at}, TRUE, @now";
            var labels = $"@row{at}, @id{at}, @name{at}, @folded{at}";
            tuples.Add($"(@batch, @team, @Priority, @now, FALSE, {labels}, {frames}, {outcome})");
        }

        return connection.ExecuteAsync($"{Insert} {string.Join(", ", tuples)}", values);
    }

    private static async Task SaveRowsAsync(DbConnection connection, RowRecord row, IEnumerable<long> keys)
    {
        // Dapper writes the numbers of {=keys} into the text, which works on both databases.
        const string Update = """
            UPDATE jobs SET state = @State, is_prepared = @IsPrepared, attempts = @Attempts,
              opened_at = @OpenedAt, finished_at = @FinishedAt, error = @Error, is_story_at_fault = @IsInStory
            WHERE number IN {=keys}
            """;
        foreach (var some in keys.Chunk(RowsInAnUpdate))
        {
            var values = new
            {
                row.State,
                row.IsPrepared,
                row.Attempts,
                OpenedAt = row.OpenedAt?.UtcTicks,
                FinishedAt = row.FinishedAt?.UtcTicks,
                Error = Columns.Text(row.Fault?.Message),
                IsInStory = row.Fault?.IsInStory ?? false,
                keys = some,
            };
            await connection.ExecuteAsync(new CommandDefinition(Update, values, flags: CommandFlags.NoCache));
        }
    }

    private sealed class BatchColumns
    {
        public string Request { get; init; } = "";

        public bool IsOpen { get; init; }

        public bool IsRetired { get; init; }

        public long? FinishedAt { get; init; }

        public long? NotifyAt { get; init; }

        public int NotifyFailures { get; init; }

        public int Version { get; init; }

        public BatchRecord ToRecord() =>
            new()
            {
                IsOpen = IsOpen,
                FinishedAt = Columns.TimeOf(FinishedAt),
                NotifyAt = Columns.TimeOf(NotifyAt),
                NotifyFailures = NotifyFailures,
            };
    }
}
