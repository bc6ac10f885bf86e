using FrameFarm.Farm.Scheduling;

namespace FrameFarm.Farm.Rendering;

/// <summary>
/// Puts a range's result into the store. Each worker has its own, and disposes of it when it runs out of
/// work.
/// </summary>
internal interface IRangeRenderer : IAsyncDisposable
{
    /// <summary>Gives the number of frames that earlier work had left there.</summary>
    Task<int> RenderAsync(Lease lease, RangeProgress progress, CancellationToken cancellation);
}
