namespace FrameFarm.Farm.Grains;

internal static class GrainFactoryExtensions
{
    public static IDispatcherGrain Dispatcher(this IGrainFactory grains) =>
        grains.GetGrain<IDispatcherGrain>(0);

    public static ICoordinatorGrain Coordinator(this IGrainFactory grains, string jobId) =>
        grains.GetGrain<ICoordinatorGrain>(jobId);
}
