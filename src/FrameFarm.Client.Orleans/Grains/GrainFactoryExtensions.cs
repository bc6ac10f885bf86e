namespace FrameFarm.Farm.Grains;

internal static class GrainFactoryExtensions
{
    public static IDispatcherGrain Dispatcher(this IGrainFactory grains) =>
        grains.GetGrain<IDispatcherGrain>(0);

    public static ICoordinatorGrain Coordinator(this IGrainFactory grains, string jobId) =>
        grains.GetGrain<ICoordinatorGrain>(jobId);

    public static IBatchGrain Batch(this IGrainFactory grains, string id) => grains.GetGrain<IBatchGrain>(id);

    public static IWorkSource WorkSource(this IGrainFactory grains, string id, bool isBatch) =>
        isBatch ? grains.Batch(id) : grains.Coordinator(id);

    public static ICatalogGrain Catalog(this IGrainFactory grains) => grains.GetGrain<ICatalogGrain>(0);

    public static IIntakeGrain Intake(this IGrainFactory grains) => grains.GetGrain<IIntakeGrain>(0);
}
