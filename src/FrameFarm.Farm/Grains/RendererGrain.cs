using FrameFarm.Farm.Rendering;
using FrameFarm.Farm.Scheduling;
using Orleans.Placement;

namespace FrameFarm.Farm.Grains;

/// <summary>One worker slot of a silo, keyed by its <see cref="WorkerId"/>.</summary>
internal interface IRendererGrain : IGrainWithStringKey
{
    /// <summary>
    /// Sets the slot taking and rendering ranges, unless it is already, until its node leaves.
    /// </summary>
    Task StartAsync(int slot);
}

/// <summary>
/// The work runs off Orleans' scheduler and outside any call, so no range is too long and the silo always
/// answers.
/// </summary>
[PreferLocalPlacement]
internal sealed class RendererGrain(RenderNode node) : Grain, IRendererGrain
{
    public Task StartAsync(int slot)
    {
        node.StartWorker(slot);
        return Task.CompletedTask;
    }
}
