using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace FrameFarm.Farm.Databases;

/// <summary>A file that holds the jobs of a farm of one process.</summary>
internal sealed class SqliteDatabase(string path) : Database
{
    private readonly Lock _lock = new();
    private Task _lastWrite = Task.CompletedTask;

    internal override string Invariant => "System.Data.SQLite";

    /// <summary>If the file is away, an empty one must not take its place.</summary>
    internal override string ConnectionString { get; } = ConnectionTo(path, SqliteOpenMode.ReadWrite);

    private protected override string Dialect => "sqlite";

    /// <summary>
    /// SQLite has one writer at a time, and its driver sleeps for 150 ms whenever it finds another. So
    /// writers queue here.
    /// </summary>
    public override Task<T> InTurnAsync<T>(Func<Task<T>> write)
    {
        lock (_lock)
        {
            var turn = _lastWrite.ContinueWith(_ => write(), TaskScheduler.Default).Unwrap();
            _lastWrite = turn;
            return turn;
        }
    }

    /// <summary>The index is of trigrams, so it cannot find a shorter text.</summary>
    public override NameSearch SearchNames(string text) =>
        text.EnumerateRunes().Count() < 3
            ? new("instr(folded_name, @name) > 0", text)
            : new(
                "number IN (SELECT rowid FROM job_names WHERE job_names MATCH @name)",
                $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            );

    private protected override DbConnection NewConnection() => new SqliteConnection(ConnectionString);

    private protected override async Task<DbConnection> OpenAsync(CancellationToken cancellation)
    {
        var connection = new SqliteConnection(ConnectionTo(path, SqliteOpenMode.ReadWriteCreate));
        await connection.OpenAsync(cancellation);

        // With a write-ahead log, a commit is one sync and readers never wait. The file remembers the
        // setting.
        await using var command = new SqliteCommand("PRAGMA journal_mode = WAL", connection);
        await command.ExecuteNonQueryAsync(cancellation);
        return connection;
    }

    private static string ConnectionTo(string path, SqliteOpenMode mode) =>
        new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path), Mode = mode }.ToString();
}
