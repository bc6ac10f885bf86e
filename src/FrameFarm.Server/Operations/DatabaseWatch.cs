using Dapper;
using FrameFarm.Farm.Databases;
using Microsoft.Data.Sqlite;

namespace FrameFarm.Server.Operations;

/// <summary>Finds out whether the database answers, and logs when that changes.</summary>
internal sealed partial class DatabaseWatch(Database database, TimeProvider clock, ILogger<DatabaseWatch> log)
{
    /// <summary>Less than the five seconds that the manifests give a probe.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    /// <summary>A connection to a machine that has vanished is given up after this long.</summary>
    private const int QuerySeconds = 10;

    private readonly Lock _lock = new();
    private Task _query = Task.CompletedTask;
    private Task<bool> _verdict = Task.FromResult(true);
    private DateTimeOffset? _awaySince;

    /// <summary>Callers share one query, so a frozen database does not collect them.</summary>
    public Task<bool> IsReachableAsync(CancellationToken cancellation)
    {
        lock (_lock)
        {
            if (_query.IsCompleted && _verdict.IsCompleted)
            {
                _query = Task.Run(QueryAsync, CancellationToken.None);
                _verdict = JudgeAsync(_query);
            }

            return _verdict.WaitAsync(cancellation);
        }
    }

    private Task<int> QueryAsync()
    {
        // An open connection does not notice that its file is gone, and a new one makes an empty file.
        if (database is SqliteDatabase)
        {
            var file = new FileInfo(new SqliteConnectionStringBuilder(database.ConnectionString).DataSource);
            if (file is not { Exists: true, Length: > 0 })
            {
                throw new FileNotFoundException($"{file.FullName} is missing or empty.");
            }
        }

        return database.ReadAsync(connection =>
            connection.ExecuteScalarAsync<int>(
                "SELECT max(version) FROM migrations",
                commandTimeout: QuerySeconds
            )
        );
    }

    private async Task<bool> JudgeAsync(Task query)
    {
        try
        {
            await query.WaitAsync(Patience, clock);
        }
        catch (Exception error)
        {
            if (_awaySince is null)
            {
                _awaySince = clock.GetUtcNow();
                LogAway(error.GetBaseException().Message);
            }

            return false;
        }

        if (_awaySince is { } since)
        {
            _awaySince = null;
            LogBack(Math.Round((clock.GetUtcNow() - since).TotalSeconds));
        }

        return true;
    }

    [LoggerMessage(LogLevel.Warning, "The database is away, and work waits for it. {Reason}")]
    private partial void LogAway(string reason);

    [LoggerMessage(LogLevel.Warning, "The database is back after {Seconds} s.")]
    private partial void LogBack(double seconds);
}
