using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace FrameFarm.Server.Operations;

/// <summary>
/// Healthy while this process is an active member of its cluster, and reaches the database and the store.
/// </summary>
internal sealed class ReadinessCheck(
    ISiloStatusOracle silo,
    OutageWatch outages,
    IHostApplicationLifetime lifetime
) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        if (lifetime.ApplicationStopping.IsCancellationRequested || silo.CurrentStatus != SiloStatus.Active)
        {
            return HealthCheckResult.Unhealthy("The process is leaving the farm.");
        }

        return await outages.FindOutageAsync(cancellationToken) is { } outage
            ? HealthCheckResult.Unhealthy(outage)
            : HealthCheckResult.Healthy();
    }
}
