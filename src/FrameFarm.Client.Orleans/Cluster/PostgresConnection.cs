using FrameFarm.Farm.Jobs;
using Npgsql;

namespace FrameFarm.Farm.Cluster;

/// <summary>The connection to the database in which a cluster's members find each other.</summary>
internal static class PostgresConnection
{
    /// <summary>Orleans' name for the driver.</summary>
    public const string Invariant = "Npgsql";

    /// <summary>Npgsql's own default would let one busy node take all that a stock server allows.</summary>
    private const int ConnectionsPerNode = 10;

    /// <exception cref="BadRequestException">The connection string is malformed.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string connectionString)
    {
        NpgsqlConnectionStringBuilder settings;
        try
        {
            settings = new NpgsqlConnectionStringBuilder(connectionString);
            ArgumentException.ThrowIfNullOrEmpty(settings.Host);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The text may hold a password, so it is not repeated.
            throw new BadRequestException(
                "postgres: write the connection as \"Host=...;Username=...;Password=...;Database=...\"."
            );
        }

        if (!settings.ShouldSerialize("Maximum Pool Size"))
        {
            settings.MaxPoolSize = ConnectionsPerNode;
        }

        return settings;
    }
}
