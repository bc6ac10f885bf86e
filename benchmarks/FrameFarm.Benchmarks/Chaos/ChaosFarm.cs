using FrameFarm.Benchmarks.Cluster;
using Npgsql;

namespace FrameFarm.Benchmarks.Chaos;

/// <summary>PostgreSQL, a store, a server and two nodes, and the harm that can be done to them.</summary>
internal sealed class ChaosFarm : IAsyncDisposable
{
    private readonly Background _postgres;
    private readonly BreakableLink _link;
    private readonly Supervised[] _hosts;
    private readonly string _store;

    public ChaosFarm(string folder)
    {
        _store = Path.Combine(Directory.CreateDirectory(folder).FullName, "store");
        _postgres = Background.Postgres(out var direct);
        var connection = new NpgsqlConnectionStringBuilder(direct);
        _link = new BreakableLink(connection.Port);
        connection.Port = _link.Port;

        // The processes' own folders are never away, and the share is one link that can be.
        Directory.CreateDirectory($"{_store}.disk");
        Mount();
        string[] shared = ["--postgres", $"{connection}", "--store", $"{_store}/farm", "--data-dir", folder];
        _hosts =
        [
            new($"{folder}/server.log", ["serve", "--urls", Url, "--workers", "1", .. shared]),
            new($"{folder}/node-1.log", ["node", "--workers", "2", .. shared]),
            new($"{folder}/node-2.log", ["node", "--workers", "2", .. shared]),
        ];
    }

    public string Url { get; } = $"http://127.0.0.1:{Background.FreePort()}";

    public int Restarts => _hosts.Sum(host => host.Starts - 1);

    /// <summary>
    /// Begins one harm, and gives its name and its end. Harms of different kinds may overlap.
    /// </summary>
    public (string Name, Task Ended) Harm(Random random)
    {
        var host = _hosts[random.Next(_hosts.Length)];
        var time = TimeSpan.FromSeconds(random.Next(2, 16));
        return random.Next(10) switch
        {
            < 3 => ("kills", SignalAsync(host, "KILL")),
            3 => ("stops", SignalAsync(host, "TERM")),
            < 6 => ("freezes", FreezeAsync(host, time)),
            < 8 => ("outages of the store", UnmountAsync(time)),
            8 => ("outages of the database", _link.CutAsync(time)),
            _ => ("crashes of the database", Task.Run(() => Bench.Run(["kill", "-USR1", $"{_postgres.Id}"]))),
        };
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var host in _hosts)
        {
            await host.DisposeAsync();
        }

        _link.Dispose();
        _postgres.Dispose();
    }

    private static Task<int> SignalAsync(Supervised host, string signal) =>
        Task.FromResult(host.Signal(signal));

    private static async Task FreezeAsync(Supervised host, TimeSpan time)
    {
        var frozen = host.Signal("STOP");
        await Task.Delay(time);
        host.Signal("CONT", frozen);
    }

    private void Mount() => Directory.CreateSymbolicLink(_store, $"{_store}.disk");

    private async Task UnmountAsync(TimeSpan time)
    {
        if (Directory.Exists(_store))
        {
            // A file in its place, since a process that starts while no job is open would make a new store.
            File.Delete(_store);
            await File.WriteAllTextAsync(_store, "");
            await Task.Delay(time);
            File.Delete(_store);
            Mount();
        }
    }
}
