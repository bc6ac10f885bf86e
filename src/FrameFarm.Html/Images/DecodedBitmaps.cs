using System.Diagnostics;
using System.Runtime.InteropServices;
using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>
/// Decoded pixels, at each level of halving that has been asked for. Workers share them, so a photo is decoded once however many
/// draw it. Those unused for longest are dropped when the budget is spent, so a long image sequence does not fill the memory.
/// So are those long unused when another comes, or a server would keep the whole budget full of ended jobs' pictures.
/// </summary>
internal sealed class DecodedBitmaps(long budget, TimeSpan? keepFor = null)
{
    private readonly Lock _lock = new();
    private readonly Dictionary<(BitmapFile File, int Level), Entry> _entries = [];
    private long _clock;

    public static DecodedBitmaps Shared { get; } = new(budget: 512L << 20, keepFor: TimeSpan.FromSeconds(20));

    public long BytesHeld { get; private set; }

    public Lease Borrow(BitmapFile file, int level)
    {
        lock (_lock)
        {
            if (!_entries.ContainsKey((file, level)))
            {
                DropOldest(entry => Stopwatch.GetElapsedTime(entry.ReturnedAt) >= keepFor);
            }

            ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(_entries, (file, level), out _);
            if (entry is null)
            {
                entry = NewEntry(file, level);
                BytesHeld += entry.Bytes;
            }

            entry.Borrowers++;
            entry.LastUse = ++_clock;
            return new Lease(this, entry);
        }
    }

    private Entry NewEntry(BitmapFile file, int level)
    {
        var size = file.SizeAt(level);
        return new Entry(new Lazy<SKImage?>(() => Make(file, level)), (4L * size.Width * size.Height) + file.ByteCount);
    }

    private SKImage? Make(BitmapFile file, int level)
    {
        if (file.DecodesAt(level))
        {
            return file.Decode(level);
        }

        using var larger = Borrow(file, level - 1);
        return larger.Image is { } image ? file.Shrink(image, level) : null;
    }

    private void Return(Entry entry)
    {
        lock (_lock)
        {
            entry.Borrowers--;
            entry.ReturnedAt = Stopwatch.GetTimestamp();
            if (BytesHeld > budget)
            {
                DropOldest(_ => BytesHeld > budget);
            }
        }
    }

    /// <summary>Spares the one last borrowed, or an image larger than the whole budget would be decoded for every frame.</summary>
    private void DropOldest(Predicate<Entry> goesToo)
    {
        var idle = _entries.Where(pair => pair.Value.Borrowers == 0 && pair.Value.LastUse < _clock).OrderBy(pair => pair.Value.LastUse);
        foreach (var (key, entry) in idle.TakeWhile(pair => goesToo(pair.Value)))
        {
            _entries.Remove(key);
            BytesHeld -= entry.Bytes;
            if (entry.Image.IsValueCreated)
            {
                entry.Image.Value?.Dispose();
            }
        }
    }

    /// <summary>Keeps an image from being dropped while it is drawn.</summary>
    internal readonly struct Lease(DecodedBitmaps owner, Entry entry) : IDisposable
    {
        /// <summary>Null if the file is damaged. The first to ask decodes it, and others wait.</summary>
        public SKImage? Image => entry.Image.Value;

        public void Dispose() => owner.Return(entry);
    }

    internal sealed record Entry(Lazy<SKImage?> Image, long Bytes)
    {
        public int Borrowers { get; set; }

        public long LastUse { get; set; }

        public long ReturnedAt { get; set; }
    }
}
