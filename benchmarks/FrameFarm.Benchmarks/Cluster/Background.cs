using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace FrameFarm.Benchmarks.Cluster;

/// <summary>A program that runs until it is disposed of.</summary>
internal sealed class Background : IDisposable
{
    private readonly Process _process;

    /// <summary>
    /// Returns once the program has written <paramref name="readyWhen"/> to standard error.
    /// </summary>
    public Background(string[] command, string readyWhen, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardError = true };
        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        _process = Process.Start(start)!;
        var line = "";
        while (!line.Contains(readyWhen, StringComparison.Ordinal))
        {
            line = _process.StandardError.ReadLine()
                ?? throw new InvalidOperationException($"{command[0]} ended: {line}");
        }

        _ = _process.StandardError.ReadToEndAsync();
    }

    /// <summary>Its resident memory now.</summary>
    public double Megabytes
    {
        get
        {
            _process.Refresh();
            return _process.WorkingSet64 / 1e6;
        }
    }

    public TimeSpan ProcessorTime
    {
        get
        {
            _process.Refresh();
            return _process.TotalProcessorTime;
        }
    }

    public int Id => _process.Id;

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static Background Postgres(out string connection)
    {
        var port = FreePort();
        var password = Guid.NewGuid().ToString("N");
        connection = $"Host=127.0.0.1;Port={port};Username=postgres;Password={password}";
        return new Background(
            ["scripts/postgres", $"{port}"],
            "ready to accept connections",
            ("PGPASSWORD", password)
        );
    }

    /// <summary>Ends it as a crash would, in place of disposing of it.</summary>
    public void Kill()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    public void Dispose()
    {
        Bench.Run(["kill", $"{_process.Id}"]);
        _process.WaitForExit();
        _process.Dispose();
    }
}
