using System.Collections.Concurrent;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Scheduling;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Farm.Rendering;

/// <summary>
/// This process as a member of the farm: it starts a renderer for each slot, sends heartbeats, and drains
/// them at the end.
/// </summary>
internal sealed class RenderNode(
    FarmOptions options,
    IGrainFactory grains,
    Func<IRangeRenderer> newRenderer,
    ILogger<Worker> log
) : IHostedService, IDisposable
{
    private readonly CancellationTokenSource _drain = new();
    private readonly CancellationTokenSource _abort = new();
    private readonly CancellationTokenSource _left = new();
    private readonly ConcurrentDictionary<int, Lazy<Task>> _workers = [];
    private Task _heartbeats = Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        _heartbeats = Task.Run(BeatAsync, CancellationToken.None);
        return Task.CompletedTask;
    }

    public void StartWorker(int slot) =>
        _ = _workers
            .GetOrAdd(slot, _ => new Lazy<Task>(() =>
                Task.Run(async () =>
                    await new Worker(
                        new WorkerId(options.NodeName, slot),
                        await options.Versions,
                        options.StallLimit,
                        grains,
                        newRenderer,
                        log
                    ).RunAsync(_drain.Token, _abort.Token)
                )
            ))
            .Value;

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        await _drain.CancelAsync();
        _abort.CancelAfter(options.DrainFor);
        await Task.WhenAll(_workers.Values.Select(worker => worker.Value))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _left.CancelAsync();
        await _heartbeats.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Patiently.TryAsync(() => grains.Dispatcher().LeaveAsync(options.NodeName));
    }

    public void Dispose()
    {
        _drain.Dispose();
        _abort.Dispose();
        _left.Dispose();
    }

    private async Task BeatAsync()
    {
        await Task.WhenAll(
            Enumerable
                .Range(0, options.Workers)
                .Select(slot =>
                    Patiently.CallAsync(
                        () =>
                            grains
                                .GetGrain<IRendererGrain>(new WorkerId(options.NodeName, slot).ToString())
                                .StartAsync(slot),
                        _drain.Token
                    )
                )
        );
        var status = new NodeStatus(
            options.NodeName,
            options.Workers,
            await options.Versions.WaitAsync(_left.Token)
        );
        while (true)
        {
            var state = _drain.IsCancellationRequested ? NodeState.Draining : NodeState.Active;
            await Patiently.TryAsync(() => grains.Dispatcher().HeartbeatAsync(status with { State = state }));
            await Task.Delay(NodeRoster.HeartbeatEvery, _left.Token);
        }
    }
}
