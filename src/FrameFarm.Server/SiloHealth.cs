using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace FrameFarm.Server;

/// <summary>Healthy while this process is an active member of its cluster and is not draining.</summary>
internal sealed class SiloHealth(ISiloStatusOracle silo, IHostApplicationLifetime lifetime) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        var isDraining = lifetime.ApplicationStopping.IsCancellationRequested;
        var isHealthy = silo.CurrentStatus == SiloStatus.Active && !isDraining;
        return Task.FromResult(isHealthy ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy());
    }
}
