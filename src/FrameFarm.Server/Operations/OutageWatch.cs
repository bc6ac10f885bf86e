using FrameFarm.Farm.Stores;

namespace FrameFarm.Server.Operations;

/// <summary>
/// Keeps asking for the database and the store, so that an outage is logged even where nothing probes the
/// process. It also ends the periods of the log's limiter, but never in an outage: however long that lasts,
/// it writes the same few lines.
/// </summary>
internal sealed partial class OutageWatch(
    DatabaseWatch database,
    StoreWatch store,
    LogLimiter limiter,
    TimeProvider clock,
    ILogger<OutageWatch> log
) : BackgroundService
{
    internal static readonly TimeSpan AskEvery = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan LogPeriod = TimeSpan.FromMinutes(1);

    /// <summary>Says in a sentence what is away, if anything is. It takes three seconds at most.</summary>
    public async Task<string?> FindOutageAsync(CancellationToken cancellation)
    {
        var answers = await Task.WhenAll(
            database.IsReachableAsync(cancellation),
            store.IsReachableAsync(cancellation)
        );
        var outage = answers switch
        {
            [false, false] => "The database and the store are away.",
            [false, _] => "The database is away.",
            [_, false] => "The store is away.",
            _ => null,
        };
        limiter.IsInOutage = outage is not null;
        return outage;
    }

    public void EndLogPeriod()
    {
        if (limiter.EndPeriod() is { } counts)
        {
            LogLeftOut(counts);
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var periodBegan = clock.GetTimestamp();
        while (true)
        {
            await Task.Delay(AskEvery, clock, stoppingToken);
            if (
                await FindOutageAsync(stoppingToken) is null
                && clock.GetElapsedTime(periodBegan) >= LogPeriod
            )
            {
                EndLogPeriod();
                periodBegan = clock.GetTimestamp();
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Repeated messages were left out: {Counts}")]
    private partial void LogLeftOut(string counts);
}
