using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace FrameFarm.Farm.Databases;

/// <summary>A file that holds the jobs of a farm of one process.</summary>
internal sealed class SqliteDatabase(string path) : Database
{
    internal override string Invariant => "System.Data.SQLite";

    internal override string ConnectionString { get; } =
        new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path) }.ToString();

    private protected override string Dialect => "sqlite";

    private protected override DbConnection NewConnection() => new SqliteConnection(ConnectionString);

    private protected override async Task<DbConnection> OpenAsync(CancellationToken cancellation)
    {
        var connection = new SqliteConnection(ConnectionString);
        await connection.OpenAsync(cancellation);

        // With a write-ahead log, a commit is one sync and readers never wait. The file remembers the
        // setting.
        await using var command = new SqliteCommand("PRAGMA journal_mode = WAL", connection);
        await command.ExecuteNonQueryAsync(cancellation);
        return connection;
    }
}
