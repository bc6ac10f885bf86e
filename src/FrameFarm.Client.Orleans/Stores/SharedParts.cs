using System.Collections.Concurrent;

namespace FrameFarm.Farm.Stores;

/// <summary>
/// The parts of bundles that are still in memory, by their hashes. It keeps none alive. Jobs that come
/// together then share one copy of a large font, and with it the typeface that was opened from it.
/// </summary>
internal sealed class SharedParts
{
    private readonly ConcurrentDictionary<string, Slot> _slots = [];

    /// <summary>The first to ask reads the part, and others wait.</summary>
    public async Task<byte[]> GetAsync(string hash, Func<string, Task<byte[]>> read)
    {
        var slot = _slots.GetOrAdd(hash, _ => new Slot());
        await slot.Gate.WaitAsync();
        try
        {
            if (!slot.Content.TryGetTarget(out var content))
            {
                content = await read(hash);
                slot.Content.SetTarget(content);
            }

            return content;
        }
        finally
        {
            slot.Gate.Release();
        }
    }

    /// <summary>Forgets the hashes of parts that have gone.</summary>
    public void Sweep()
    {
        foreach (var (hash, slot) in _slots)
        {
            var isBeingFilled = slot.Gate.CurrentCount == 0;
            if (!isBeingFilled && !slot.Content.TryGetTarget(out _))
            {
                _slots.TryRemove(KeyValuePair.Create(hash, slot));
            }
        }
    }

    private sealed class Slot
    {
        public SemaphoreSlim Gate { get; } = new(1);

        public WeakReference<byte[]> Content { get; } = new(null!);
    }
}
