using FrameFarm.ServiceDefaults;

namespace FrameFarm.Server.Operations;

internal static class OperationsServices
{
    /// <summary>Adds the health checks, the log's limiter and the shutdown to a host with a node.</summary>
    public static IServiceCollection AddOperations(this IServiceCollection services)
    {
        services
            .AddHealthChecks()
            .AddCheck<ReadinessCheck>("readiness")
            .AddCheck<LivenessCheck>("liveness", tags: [Extensions.LivenessTag]);
        return services
            .AddSingleton<LogLimiter>()
            .AddSingleton<LoggerFactory>()
            .AddSingleton<ILoggerFactory, LimitedLoggerFactory>()
            .AddSingleton<DatabaseWatch>()
            .AddSingleton<OutageWatch>()
            .AddHostedService(provider => provider.GetRequiredService<OutageWatch>())
            .AddSingleton<HostShutdown>();
    }
}
