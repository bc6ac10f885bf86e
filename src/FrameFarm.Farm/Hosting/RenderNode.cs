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
    internal static readonly TimeSpan RollCallEvery = TimeSpan.FromSeconds(15);

    private static readonly TimeSpan AnswerWithin = TimeSpan.FromMinutes(1);

    private readonly CancellationTokenSource _left = new();
    private Task _membership = Task.CompletedTask;
    private Task _rollCalls = Task.CompletedTask;
    private long _answeredAt;

    /// <summary>Whether a worker or the heartbeat has ended. They go on until the node stops.</summary>
    public bool HasEndedLoop => lifetime.HasEndedWork || _membership.IsCompleted;

    /// <summary>
    /// Whether a renderer's scheduler, or this process's timers, are stuck. Neither the database nor another
    /// silo has a part in a roll call.
    /// </summary>
    public bool IsUnresponsive => clock.GetElapsedTime(_answeredAt) > RollCallEvery + AnswerWithin;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        _answeredAt = clock.GetTimestamp();
        _membership = Task.Run(JoinAsync, CancellationToken.None);
        _rollCalls = Task.Run(CallRollAsync, CancellationToken.None);
        return Task.CompletedTask;
    }

    /// <summary>Takes no more ranges, and returns once those in hand are finished or given back.</summary>
    public Task DrainAsync() => lifetime.DrainAsync(options.DrainFor);

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        await DrainAsync();
        await _left.CancelAsync();
        await Task.WhenAll(_membership, _rollCalls).EndedAsync();
        await grains.Dispatcher().LeaveAsync(options.NodeName).BestEffortAsync(clock);
    }

    public void Dispose() => _left.Dispose();

    private async Task JoinAsync()
    {
        await StartRenderersAsync();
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

    /// <summary>A renderer that is at work does nothing with the call but answer it.</summary>
    private async Task CallRollAsync()
    {
        while (true)
        {
            await Task.Delay(RollCallEvery, clock, lifetime.Draining);
            await StartRenderersAsync();
            _answeredAt = clock.GetTimestamp();
        }
    }

    private Task StartRenderersAsync() =>
        Task.WhenAll(Enumerable.Range(0, options.Workers).Select(StartRendererAsync));

    private Task StartRendererAsync(int slot)
    {
        var renderer = grains.GetGrain<IRendererGrain>(slot);
        return GrainRetries.UntilAnswered(clock).CallAsync(renderer.StartAsync, lifetime.Draining);
    }
}
