using FrameFarm.Farm.Hosting;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace FrameFarm.Server.Operations;

/// <summary>
/// Unhealthy only for what a restart would mend. A thread pool that is wedged needs no check, since it
/// leaves the probe's request unanswered.
/// </summary>
internal sealed class LivenessCheck(
    ISiloStatusOracle silo,
    RenderNode node,
    OutageWatch outages,
    IHostApplicationLifetime lifetime
) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        // A process that drains ends its loops, and soon itself.
        var isLeaving = lifetime.ApplicationStopping.IsCancellationRequested;
        return !isLeaving && await FindFaultAsync(cancellationToken) is { } fault
            ? HealthCheckResult.Unhealthy(fault)
            : HealthCheckResult.Healthy();
    }

    private async Task<string?> FindFaultAsync(CancellationToken cancellation)
    {
        if (silo.CurrentStatus.IsTerminating())
        {
            return "The silo has stopped.";
        }

        if (node.HasEndedLoop)
        {
            return "A worker or the heartbeat has ended.";
        }

        // A worker may be held up by a network folder that hangs, and would be again after a restart.
        var isWedged = node.IsUnresponsive && await outages.FindOutageAsync(cancellation) is null;
        return isWedged ? "The workers have not answered for a minute." : null;
    }
}
