using FrameFarm.Farm.Stores;

namespace FrameFarm.Server.Operations;

/// <summary>Puts the limiter before the console and the telemetry, whichever library is logging.</summary>
internal sealed class LimitedLoggerFactory(LoggerFactory factory, LogLimiter limiter) : ILoggerFactory
{
    /// <summary>These tell when an outage begins and ends, and nothing in between.</summary>
    private static readonly string[] Unlimited =
    [
        typeof(DatabaseWatch).FullName!,
        typeof(StoreWatch).FullName!,
        typeof(OutageWatch).FullName!,
    ];

    public ILogger CreateLogger(string categoryName)
    {
        var logger = factory.CreateLogger(categoryName);
        return Unlimited.Contains(categoryName) ? logger : new LimitedLogger(logger, categoryName, limiter);
    }

    public void AddProvider(ILoggerProvider provider) => factory.AddProvider(provider);

    public void Dispose() => factory.Dispose();

    private sealed class LimitedLogger(ILogger logger, string category, LogLimiter limiter) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => logger.BeginScope(state);

        public bool IsEnabled(LogLevel logLevel) => logger.IsEnabled(logLevel);

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        )
        {
            var isLimited = logLevel is LogLevel.Warning or LogLevel.Error && IsEnabled(logLevel);
            if (!isLimited || limiter.Admits(category, eventId, formatter(state, exception), exception))
            {
                logger.Log(logLevel, eventId, state, exception, formatter);
            }
        }
    }
}
