using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Scheduling;
using Microsoft.Extensions.Hosting;

namespace FrameFarm.Farm.Hosting;

/// <summary>
/// This process as a member of the farm: it starts a renderer for each slot, sends heartbeats, and drains the
/// renderers at the end.
/// </summary>
internal sealed class RenderNode(
    FarmOptions options,
    NodeLifetime lifetime,
    FarmWatch watch,
    IGrainFactory grains,
    TimeProvider clock
) : IHostedService, IDisposable
{
    private readonly CancellationTokenSource _left = new();
    private Task _membership = Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        _membership = Task.Run(JoinAsync, CancellationToken.None);
        return Task.CompletedTask;
    }

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        await lifetime.DrainAsync(options.DrainFor);
        await _left.CancelAsync();
        await _membership.EndedAsync();
        await grains.Dispatcher().LeaveAsync(options.NodeName).BestEffortAsync(clock);
    }

    public void Dispose() => _left.Dispose();

    private async Task JoinAsync()
    {
        await Task.WhenAll(Enumerable.Range(0, options.Workers).Select(StartRendererAsync));
        while (true)
        {
            var (versions, memory) = await options.CurrentKindAsync().WaitAsync(_left.Token);
            var state = lifetime.Draining.IsCancellationRequested ? NodeState.Draining : NodeState.Active;
            var status = new NodeStatus(options.NodeName, options.Workers, versions, state)
            {
                AllowsScripts = options.Browser is not null,
            };
            await BeatAsync(status, memory).BestEffortAsync(clock);
            await Task.Delay(NodeRoster.HeartbeatEvery, clock, _left.Token);
        }
    }

    private async Task BeatAsync(NodeStatus status, long memory) =>
        watch.View = await grains.Dispatcher().HeartbeatAsync(status, memory);

    private Task StartRendererAsync(int slot)
    {
        var renderer = grains.GetGrain<IRendererGrain>(slot);
        return GrainRetries.UntilAnswered(clock).CallAsync(renderer.StartAsync, lifetime.Draining);
    }
}
