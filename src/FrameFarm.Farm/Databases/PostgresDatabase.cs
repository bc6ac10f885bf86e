using System.Data.Common;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using FrameFarm.Farm.Jobs;
using Npgsql;

namespace FrameFarm.Farm.Databases;

/// <summary>Holds a cluster's members as well as its jobs.</summary>
internal sealed class PostgresDatabase : Database
{
    private const int ConnectionsPerNode = 10;

    /// <summary>A database that is started together with its farm may be a moment behind.</summary>
    private static readonly TimeSpan WaitForStart = TimeSpan.FromSeconds(30);

    private readonly NpgsqlConnectionStringBuilder _settings;

    /// <exception cref="BadRequestException">The connection string is malformed.</exception>
    public PostgresDatabase(string connectionString)
    {
        try
        {
            _settings = new NpgsqlConnectionStringBuilder(connectionString);
            ArgumentException.ThrowIfNullOrEmpty(_settings.Host);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The text may hold a password, so it is not repeated.
            throw new BadRequestException(
                "postgres: write the connection as \"Host=...;Username=...;Password=...;Database=...\"."
            );
        }

        // Npgsql's own default would let one busy node take all the connections that a stock server allows.
        _settings.MaxPoolSize = _settings.ShouldSerialize("Maximum Pool Size")
            ? _settings.MaxPoolSize
            : ConnectionsPerNode;
    }

    internal override string Invariant => "Npgsql";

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

    private protected override async Task<DbConnection> OpenAsync(CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var connection = new NpgsqlConnection(ConnectionString);
            try
            {
                await connection.OpenAsync(cancellation);
                return connection;
            }
            catch (Exception error) when (error is NpgsqlException or SocketException)
            {
                await connection.DisposeAsync();
                if (error is NpgsqlException { IsTransient: false } || clock.Elapsed > WaitForStart)
                {
                    throw new InvalidOperationException(
                        $"PostgreSQL at {_settings.Host} cannot be used: {error.Message}",
                        error
                    );
                }

                await Task.Delay(TimeSpan.FromSeconds(0.5), cancellation);
            }
        }
    }
}
