using System.Data.Common;
using System.Net;
using System.Net.Sockets;
using FrameFarm.Farm.Cluster;
using FrameFarm.Farm.Resilience;
using Npgsql;

namespace FrameFarm.Farm.Databases;

/// <summary>Holds a cluster's members as well as its jobs.</summary>
internal sealed class PostgresDatabase(string connectionString) : Database
{
    /// <summary>A database that is started together with its farm may be a moment behind.</summary>
    private static readonly TimeSpan WaitForStart = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.5);

    private readonly NpgsqlConnectionStringBuilder _settings = PostgresConnection.Parse(connectionString);

    internal override string Invariant => PostgresConnection.Invariant;

    internal override string ConnectionString => _settings.ToString();

    private protected override string Dialect => "postgres";

    private protected override string LockStatement =>
        "SELECT pg_advisory_xact_lock(hashtext('framefarm schema'));";

    /// <summary>
    /// This machine's address as the database sees it, which the other nodes can most likely reach too.
    /// </summary>
    internal IPAddress FindOwnAddress()
    {
        var host = _settings.Host!.Split(',')[0].Trim();
        // These start the path or the abstract name of a Unix socket.
        if (host is ['/' or '@', ..])
        {
            return IPAddress.Loopback;
        }

        var database = IPEndPoint.TryParse(host, out var literal)
            ? literal.Address
            : Dns.GetHostAddresses(host.Split(':')[0]).MinBy(address => address.AddressFamily)!;

        // Connecting a datagram socket only chooses a route; nothing is sent.
        using var socket = new Socket(database.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        socket.Connect(database, _settings.Port);
        return ((IPEndPoint)socket.LocalEndPoint!).Address;
    }

    /// <summary>
    /// As an array, the matches are found first. The planner might otherwise walk through all the jobs.
    /// </summary>
    public override NameSearch SearchNames(string text)
    {
        var escaped = string.Concat(
            text.Select(letter => letter is '%' or '_' or '\\' ? $"\\{letter}" : $"{letter}")
        );
        return new(
            "number = ANY(ARRAY(SELECT number FROM job_names WHERE folded_name LIKE @name))",
            $"%{escaped}%"
        );
    }

    private protected override DbConnection NewConnection() => new NpgsqlConnection(ConnectionString);

    private protected override async Task<DbConnection> OpenAsync(CancellationToken cancellation)
    {
        var policy = new RetryPolicy(IsTransient, Pause, TimeProvider.System) { GiveUpAfter = WaitForStart };
        try
        {
            return await policy.RunAsync(() => OpenOnceAsync(cancellation), cancellation);
        }
        catch (Exception error) when (error is NpgsqlException or SocketException)
        {
            throw new InvalidOperationException(
                $"PostgreSQL at {_settings.Host} cannot be used: {error.Message}",
                error
            );
        }
    }

    private static bool IsTransient(Exception error) =>
        error is NpgsqlException { IsTransient: true } or SocketException;

    private async Task<DbConnection> OpenOnceAsync(CancellationToken cancellation)
    {
        var connection = NewConnection();
        try
        {
            await connection.OpenAsync(cancellation);
            return connection;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }
}
