using FrameFarm.Farm;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.Extensions.Options;

namespace FrameFarm.Server.Operations;

/// <summary>
/// Stops a host within its shutdown timeout. Orleans and the database's driver do not always heed a token,
/// so whatever is still stopping by then is left to end with the process.
/// </summary>
internal sealed partial class HostShutdown(
    FarmOptions options,
    RenderNode node,
    IServer server,
    OutageWatch outages,
    IHostApplicationLifetime lifetime,
    IOptions<HostOptions> hosting,
    IEnumerable<ILoggerProvider> logWriters,
    TimeProvider clock,
    ILogger<HostShutdown> log
)
{
    /// <summary>What a worker may take to give back its range, once its time is up.</summary>
    private static readonly TimeSpan GiveBackWithin = TimeSpan.FromSeconds(5);

    /// <summary>What the process needs to write out its log and to end.</summary>
    private static readonly TimeSpan ExitWithin = TimeSpan.FromSeconds(2);

    /// <summary>Enough to leave a farm in good health, and all that is tried for in an outage.</summary>
    private static readonly TimeSpan LeaveWithin = TimeSpan.FromSeconds(2);

    /// <param name="starting">The host's start, which may have failed, or may not have ended yet.</param>
    public async Task StopAsync(WebApplication app, Task starting)
    {
        using var deadline = new CancellationTokenSource(hosting.Value.ShutdownTimeout - ExitWithin, clock);
        if (starting.IsCompletedSuccessfully)
        {
            await Task.Run(DrainAsync).WaitAtMostAsync(options.DrainFor + GiveBackWithin, clock);
        }

        var leaving = Task.Run(() => LeaveAsync(app, starting));
        if (await FindObstacleAsync(leaving, deadline.Token) is { } obstacle)
        {
            outages.EndLogPeriod();
            LogAbandoned(obstacle);

            // The console is written by a thread of its own, which only this waits for.
            logWriters.ToList().ForEach(writer => writer.Dispose());
        }
    }

    /// <summary>Requests and ranges get their time side by side, so neither uses up the other's.</summary>
    private async Task DrainAsync()
    {
        lifetime.StopApplication();
        using var grace = new CancellationTokenSource(options.DrainFor, clock);
        await Task.WhenAll(node.DrainAsync(), server.StopAsync(grace.Token));
    }

    private async Task LeaveAsync(WebApplication app, Task starting)
    {
        await starting.EndedAsync();
        try
        {
            await app.StopAsync();
        }
        catch (Exception error)
        {
            // After a failed start, its own error is the one to tell.
            if (starting.IsCompletedSuccessfully)
            {
                LogStopFailed(error.GetBaseException().Message);
            }
        }

        outages.EndLogPeriod();
        await app.DisposeAsync();
    }

    /// <summary>Waits for the host to stop for as long as there is hope, or says why there is none.</summary>
    private async Task<string?> FindObstacleAsync(Task leaving, CancellationToken deadline)
    {
        try
        {
            string? outage;
            do
            {
                var asking = outages.FindOutageAsync(deadline);
                await leaving.WaitAsync(deadline).WaitAtMostAsync(LeaveWithin, clock);
                outage = leaving.IsCompleted ? null : await asking;
                deadline.ThrowIfCancellationRequested();
            } while (outage is null && !leaving.IsCompleted);

            return leaving.IsCompleted ? null : outage;
        }
        catch (OperationCanceledException)
        {
            return "The time for that is up.";
        }
    }

    [LoggerMessage(LogLevel.Warning, "This process ends without taking leave of the farm. {Reason}")]
    private partial void LogAbandoned(string reason);

    [LoggerMessage(LogLevel.Warning, "This process did not stop cleanly. {Reason}")]
    private partial void LogStopFailed(string reason);
}
