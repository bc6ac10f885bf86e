using System.Data.Common;
using System.Globalization;

namespace FrameFarm.Farm.Databases;

/// <summary>
/// Where a farm keeps its jobs. Orleans' AdoNet providers come with no SQL, so the schema beside this file is
/// ours.
/// </summary>
internal abstract class Database
{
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
            await RunAsync("INSERT INTO migrations VALUES (@p0)", version);
        }

        foreach (var section in Script("queries")!.Split("-- query: ").Skip(1))
        {
            var nameAndText = section.Split('\n', 2, StringSplitOptions.TrimEntries);
            await RunAsync(
                "INSERT INTO OrleansQuery VALUES (@p0, @p1) ON CONFLICT (QueryKey) DO UPDATE SET QueryText = @p1",
                $"{nameAndText[0]}Key",
                nameAndText[1]
            );
        }

        await transaction.CommitAsync(cancellation);

        async Task<object?> RunAsync(string sql, params object[] values)
        {
            await using var command = connection.CreateCommand();
            command.CommandText = sql;
            command.Transaction = transaction;
            foreach (var value in values)
            {
                var parameter = command.CreateParameter();
                parameter.ParameterName = $"@p{command.Parameters.Count}";
                parameter.Value = value;
                command.Parameters.Add(parameter);
            }

            return await command.ExecuteScalarAsync(cancellation);
        }
    }

    private protected abstract Task<DbConnection> OpenAsync(CancellationToken cancellation);

    private string? Script(string name)
    {
        using var stream = typeof(Database).Assembly.GetManifestResourceStream($"{Dialect}-{name}.sql");
        return stream is null ? null : new StreamReader(stream).ReadToEnd();
    }
}
