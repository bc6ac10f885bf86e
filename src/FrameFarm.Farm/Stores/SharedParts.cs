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
    public byte[] Get(string hash, Func<byte[]> read)
    {
        var slot = _slots.GetOrAdd(hash, _ => new Slot());
        lock (slot.Lock)
        {
            if (!slot.Content.TryGetTarget(out var content))
            {
                slot.Content.SetTarget(content = read());
            }

            return content;
        }
    }

    /// <summary>Forgets the hashes of parts that have gone.</summary>
    public void Sweep()
    {
        foreach (var (hash, slot) in _slots)
        {
            // A slot that is locked is being filled.
            if (slot.Lock.TryEnter())
            {
                _ = slot.Content.TryGetTarget(out _) || _slots.TryRemove(KeyValuePair.Create(hash, slot));
                slot.Lock.Exit();
            }
        }
    }

    private sealed class Slot
    {
        public Lock Lock { get; } = new();

        public WeakReference<byte[]> Content { get; } = new(null!);
    }
}
