using System.Data.Common;
using System.Globalization;
using Dapper;

namespace FrameFarm.Farm.Databases;

/// <summary>
/// Where a farm keeps its jobs. Orleans' AdoNet providers come with no SQL, so the schema beside this file is
/// ours.
/// </summary>
internal abstract class Database
{
    static Database() => DefaultTypeMap.MatchNamesWithUnderscores = true;

    /// <summary>Orleans' name for the driver.</summary>
    internal abstract string Invariant { get; }

    internal abstract string ConnectionString { get; }

    /// <summary>How the names of its SQL files begin.</summary>
    private protected abstract string Dialect { get; }

    /// <summary>
    /// Keeps all other installers out until the transaction ends; null where the transaction does so by
    /// itself.
    /// </summary>
    private protected virtual string? LockStatement => null;

    /// <summary>
    /// Runs each numbered script that has not been run, and stores the queries. Any number of nodes may do so
    /// at once.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The database cannot be reached, or belongs to a newer FrameFarm.
    /// </exception>
    public async Task InstallAsync(CancellationToken cancellation)
    {
        await using var connection = await OpenAsync(cancellation);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        await RunAsync(
            $"{LockStatement} CREATE TABLE IF NOT EXISTS migrations (version integer PRIMARY KEY)"
        );
        var latest = await RunAsync("SELECT coalesce(max(version), 0) FROM migrations");
        var version = Convert.ToInt32(latest, CultureInfo.InvariantCulture);
        if (version > 0 && Script($"tables-{version}") is null)
        {
            throw new InvalidOperationException(
                $"The database's schema {version} is that of a newer FrameFarm. Upgrade this one."
            );
        }

        while (Script($"tables-{version + 1}") is { } migration)
        {
            version++;
            await RunAsync(migration);
            await RunAsync("INSERT INTO migrations VALUES (@version)", new { version });
        }

        foreach (var section in Script("queries")!.Split("-- query: ").Skip(1))
        {
            var nameAndText = section.Split('\n', 2, StringSplitOptions.TrimEntries);
            await RunAsync(
                "INSERT INTO OrleansQuery VALUES (@key, @text) "
                    + "ON CONFLICT (QueryKey) DO UPDATE SET QueryText = @text",
                new { key = $"{nameAndText[0]}Key", text = nameAndText[1] }
            );
        }

        await transaction.CommitAsync(cancellation);

        Task<object?> RunAsync(string sql, object? values = null) =>
            connection.ExecuteScalarAsync(
                new CommandDefinition(sql, values, transaction, cancellationToken: cancellation)
            );
    }

    /// <summary>
    /// Runs queries, off the caller's scheduler: SQLite's driver only pretends not to block.
    /// </summary>
    public Task<T> ReadAsync<T>(Func<DbConnection, Task<T>> read) =>
        Task.Run(async () =>
        {
            await using var connection = NewConnection();
            await connection.OpenAsync();
            return await read(connection);
        });

    /// <summary>Makes changes, all or none of them.</summary>
    public Task<T> WriteAsync<T>(Func<DbConnection, Task<T>> write)
    {
        return InTurnAsync(() => ReadAsync(CommitAsync));

        async Task<T> CommitAsync(DbConnection connection)
        {
            await using var transaction = await connection.BeginTransactionAsync();
            var result = await write(connection);
            await transaction.CommitAsync();
            return result;
        }
    }

    /// <summary>Runs work that writes, as soon as the database can take it.</summary>
    public virtual Task<T> InTurnAsync<T>(Func<Task<T>> write) => write();

    /// <summary>How to find the jobs that have this text in their folded names.</summary>
    public abstract NameSearch SearchNames(string text);

    private protected abstract DbConnection NewConnection();

    /// <summary>Opens the first connection, for which the database may not be ready.</summary>
    private protected abstract Task<DbConnection> OpenAsync(CancellationToken cancellation);

    private string? Script(string name)
    {
        using var stream = typeof(Database).Assembly.GetManifestResourceStream($"{Dialect}-{name}.sql");
        return stream is null ? null : new StreamReader(stream).ReadToEnd();
    }
}

/// <param name="Condition">On the table of jobs, with the parameter <c>@name</c>.</param>
/// <param name="Value">That of the parameter.</param>
internal sealed record NameSearch(string Condition, string Value);
