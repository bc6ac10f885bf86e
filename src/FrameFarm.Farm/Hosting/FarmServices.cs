using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Rendering;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stitching;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace FrameFarm.Farm.Hosting;

internal static class FarmServices
{
    /// <summary>
    /// Adds all that grains need but a store and a publisher. Call it after adding the silo, so the node
    /// stops first.
    /// </summary>
    public static IServiceCollection AddRenderNode(this IServiceCollection services, FarmOptions options) =>
        services.AddSingleton(options).AddRenderNode();

    /// <summary>For a host that adds the <see cref="FarmOptions"/> itself.</summary>
    public static IServiceCollection AddRenderNode(this IServiceCollection services)
    {
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton<Func<IRangeRenderer>>(provider =>
            () => ActivatorUtilities.CreateInstance<RangeRenderer>(provider)
        );
        services.TryAddSingleton<IQueueRecord, NoQueueRecord>();
        return services
            .AddSingleton(provider => provider.GetRequiredService<FarmOptions>().Limits)
            .AddSingleton<StoreWatch>()
            .AddSingleton<BundleStore>()
            .AddSingleton<ResultStore>()
            .AddSingleton<FileStitcher>()
            .AddSingleton<NodeLifetime>()
            .AddSingleton<FarmWatch>()
            .AddSingleton<WorkFloor>()
            .AddSingleton<Turns>()
            .AddSingleton<HeadStartPlaces>()
            .AddSingleton<StoreOutages>()
            .AddSingleton<RenderNode>()
            .AddHostedService(provider => provider.GetRequiredService<RenderNode>());
    }
}
