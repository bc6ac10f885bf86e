using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace FrameFarm.Testing;

/// <summary>
/// A program that runs in the background for as long as a test needs it, and what it has printed.
/// </summary>
internal sealed class Daemon : IAsyncDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = [];

    public Daemon(ProcessStartInfo start)
    {
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        _process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public string Log => string.Join('\n', _lines);

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public async Task<Match> WaitForAsync(string pattern, int times = 1)
    {
        await Eventually.TrueAsync(() => Regex.Count(Log, pattern) >= times || _process.HasExited, () => Log);
        Assert.True(
            Regex.Count(Log, pattern) >= times,
            $"The process ended without printing \"{pattern}\":\n{Log}"
        );
        return Regex.Match(Log, pattern);
    }

    /// <param name="signal">As <c>kill</c> names it.</param>
    public Task SignalAsync(string signal) =>
        Tool.RunAsync(Tool.Describe("bash", "-c", $"kill -{signal} {Id}"));

    /// <summary>Gives the exit status.</summary>
    public async Task<int> EndAsync(string signal)
    {
        await (_process.HasExited ? Task.CompletedTask : SignalAsync(signal));
        await _process.WaitForExitAsync().WaitAsync(Eventually.Patience);
        return _process.ExitCode;
    }

    public async ValueTask DisposeAsync()
    {
        _process.Kill(entireProcessTree: true);
        await _process.WaitForExitAsync();
        _process.Dispose();
    }
}
