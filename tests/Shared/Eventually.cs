using System.Diagnostics;

namespace FrameFarm.Testing;

/// <summary>Waits for what other threads and processes are doing.</summary>
internal static class Eventually
{
    /// <summary>It only keeps a broken test from hanging, so it is far more than any should need.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(3);

    public static Task TrueAsync(Func<bool> condition, Func<string>? explain = null) =>
        TrueAsync(() => Task.FromResult(condition()), explain);

    public static async Task TrueAsync(Func<Task<bool>> condition, Func<string>? explain = null)
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(clock.Elapsed < Patience, $"It never came about.\n{explain?.Invoke()}");
            await Task.Delay(100);
        }
    }
}
