namespace FrameFarm.Farm.Scheduling;

internal static class WorkerKinds
{
    public static async Task<WorkerKind> CurrentKindAsync(this FarmOptions options) =>
        new(await options.CurrentVersionsAsync(), Math.Min(options.Memory, WorkerKind.Plenty));
}
