using System.Diagnostics;

namespace FrameFarm.Benchmarks.Chaos;

/// <summary>A server or a node that is started again whenever it ends, as a container is.</summary>
internal sealed class Supervised : IAsyncDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _running;
    private int _processId;

    /// <param name="log">The file that all its lives write to.</param>
    public Supervised(string log, params string[] arguments) => _running = RunAsync(log, arguments);

    public int Starts { get; private set; }

    /// <param name="signal">As <c>kill</c> names it.</param>
    /// <param name="processId">By default, that of its present life.</param>
    /// <returns>The id of the process that was meant. It may just have ended.</returns>
    public int Signal(string signal, int? processId = null)
    {
        var id = processId ?? _processId;
        Bench.Run(["bash", "-c", $"kill -{signal} {id} || true"]);
        return id;
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running;
        _stop.Dispose();
    }

    private async Task RunAsync(string log, string[] arguments)
    {
        while (!_stop.IsCancellationRequested)
        {
            using var process = Process.Start(
                "bash",
                ["-c", "exec ./framefarm \"$@\" 2>>\"$0\"", log, .. arguments]
            );
            _processId = process.Id;
            Starts++;
            await process
                .WaitForExitAsync(_stop.Token)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync();
        }
    }
}
