using System.Collections.Concurrent;

namespace FrameFarm.Farm.Rendering;

/// <summary>
/// Each worker's renderer between its ranges, with the stories that it has compiled. They lie here so that
/// work which needs the node to itself can have their memory too.
/// </summary>
internal sealed class IdleRenderers
{
    private readonly ConcurrentDictionary<int, IRangeRenderer> _bySlot = [];

    public IRangeRenderer? Take(int slot) => _bySlot.TryRemove(slot, out var renderer) ? renderer : null;

    public void Keep(int slot, IRangeRenderer renderer) => _bySlot[slot] = renderer;

    public ValueTask DropAsync(int slot) => Take(slot)?.DisposeAsync() ?? ValueTask.CompletedTask;

    /// <summary>Also gives the memory back to the system, which may otherwise take minutes.</summary>
    public async Task DropAllAsync()
    {
        foreach (var slot in _bySlot.Keys)
        {
            await DropAsync(slot);
        }

        await Task.Run(() => GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true));
    }
}
