using System.Threading.Channels;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace FrameFarm.Farm.Tests;

/// <summary>
/// A clock that stands still until a test skips a wait. It moves only once that wait has begun, so it never
/// runs ahead of the code under test, however busy the machine is.
/// </summary>
internal sealed class TestClock() : FakeTimeProvider(DateTimeOffset.UtcNow)
{
    private readonly Channel<TimeSpan> _waits = Channel.CreateUnbounded<TimeSpan>();

    /// <summary>
    /// Drives a silo's grains, timers and call time-outs. Its own upkeep stays on the real clock.
    /// </summary>
    public IServiceCollection AddTo(IServiceCollection services) =>
        services
            .AddSingleton<TimeProvider>(this)
            .AddKeyedSingleton(TimeProviderNames.Membership, System)
            .AddKeyedSingleton(TimeProviderNames.SystemTimers, System)
            .AddKeyedSingleton(TimeProviderNames.ActivationManagement, System);

    public override ITimer CreateTimer(
        TimerCallback callback,
        object? state,
        TimeSpan dueTime,
        TimeSpan period
    )
    {
        var timer = base.CreateTimer(callback, state, dueTime, period);
        _waits.Writer.TryWrite(dueTime);
        return timer;
    }

    /// <summary>Skips the next wait of this length.</summary>
    public async Task SkipAsync(TimeSpan length)
    {
        using var patience = new CancellationTokenSource(Eventually.Patience);
        await _waits.Reader.ReadAllAsync(patience.Token).FirstAsync(wait => wait == length);
        Advance(length);
    }

    /// <summary>Skips each wait of this length until the work has ended.</summary>
    public async Task<T> SkipUntilAsync<T>(TimeSpan length, Task<T> work)
    {
        while (!work.IsCompleted)
        {
            await Task.WhenAny(work, _waits.Reader.WaitToReadAsync().AsTask()).WaitAsync(Eventually.Patience);
            if (_waits.Reader.TryRead(out var wait) && wait == length)
            {
                Advance(length);
            }
        }

        return await work;
    }
}
