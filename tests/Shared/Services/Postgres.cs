namespace FrameFarm.Testing;

/// <summary>A real PostgreSQL on loopback, for one class of tests.</summary>
public sealed class Postgres : IAsyncLifetime
{
    private const string Ready = "ready to accept connections";

    private readonly int _port = Daemon.FreePort();
    private readonly string _password = Guid.NewGuid().ToString("N");
    private Daemon _server = null!;
    private int _starts;

    public async ValueTask InitializeAsync()
    {
        var start = Tool.Describe(Repository.PathOf("scripts", "postgres"), $"{_port}");
        start.Environment["PGPASSWORD"] = _password;
        _server = new Daemon(start);
        await _server.WaitForAsync(Ready, ++_starts);
    }

    /// <summary>Gives the connection string of a new, empty database.</summary>
    public async Task<string> CreateDatabaseAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await using var source = Npgsql.NpgsqlDataSource.Create(ConnectionTo("postgres"));
        await source.CreateCommand($"CREATE DATABASE {name}").ExecuteNonQueryAsync();
        return ConnectionTo(name);
    }

    public async Task CrashAndRestartAsync()
    {
        await _server.SignalAsync("USR1");
        await _server.WaitForAsync(Ready, ++_starts);
    }

    public async ValueTask DisposeAsync()
    {
        await _server.EndAsync("TERM");
        await _server.DisposeAsync();
    }

    private string ConnectionTo(string database) =>
        $"Host=127.0.0.1;Port={_port};Username=postgres;Password={_password};Database={database}";
}
