using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Rendering;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stitching;
using Microsoft.Extensions.DependencyInjection;

namespace FrameFarm.Farm.Tests;

/// <summary>Lets a test step in before a silo's real work.</summary>
internal static class Hooks
{
    public static void BeforeEachRange(
        this IServiceCollection services,
        Func<Lease, CancellationToken, Task> step
    ) =>
        services.AddSingleton<Func<IRangeRenderer>>(provider =>
            () => new Watched(ActivatorUtilities.CreateInstance<RangeRenderer>(provider), step)
        );

    public static void BeforeEachStitch(
        this IServiceCollection services,
        Func<CancellationToken, Task> step
    ) =>
        services.AddSingleton<IOutputPublisher>(provider => new WatchedPublisher(
            ActivatorUtilities.CreateInstance<StorePublisher>(provider),
            step
        ));

    private sealed class Watched(IRangeRenderer real, Func<Lease, CancellationToken, Task> before)
        : IRangeRenderer
    {
        public async Task<int> RenderAsync(
            Lease lease,
            RangeProgress progress,
            CancellationToken cancellation
        )
        {
            await before(lease, cancellation);
            return await real.RenderAsync(lease, progress, cancellation);
        }

        public ValueTask DisposeAsync() => real.DisposeAsync();
    }

    private sealed class WatchedPublisher(IOutputPublisher real, Func<CancellationToken, Task> before)
        : IOutputPublisher
    {
        public async Task PublishAsync(string jobId, JobSpec job, CancellationToken cancellation)
        {
            await before(cancellation);
            await real.PublishAsync(jobId, job, cancellation);
        }
    }
}
