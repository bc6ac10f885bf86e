using System.Runtime.InteropServices;
using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>
/// Decoded pixels, at each level of halving that has been asked for. Workers share them, so a photo is
/// decoded once however many draw it. Those unused for longest are dropped when the budget is spent, so a
/// long image sequence does not fill the memory.
/// </summary>
/// <param name="spareBudget">
/// For the pictures of pages that have closed, which the next row of a batch may well show again.
/// </param>
internal sealed class DecodedBitmaps(long budget, long spareBudget = 0)
{
    private const int BytesPerPixel = 4;
    private const long Mebibyte = 1 << 20;

    private readonly Lock _lock = new();
    private readonly Dictionary<(BitmapFile File, int Level), DecodedBitmap> _entries = [];

    /// <summary>Counts the loans, to tell which entry was used last.</summary>
    private long _clock;

    /// <summary>Has room for sixteen pictures of 3840x2160, and keeps two of them spare.</summary>
    public static DecodedBitmaps Shared { get; } = new(budget: 512 * Mebibyte, spareBudget: 64 * Mebibyte);

    public long BytesHeld { get; private set; }

    public BitmapLease Borrow(BitmapFile file, int level)
    {
        lock (_lock)
        {
            ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(_entries, (file, level), out _);
            if (entry is null)
            {
                entry = NewEntry(file, level);
                BytesHeld += entry.Bytes;
            }

            entry.Borrowers++;
            entry.LastUse = ++_clock;
            entry.IsSpare = false;
            return new BitmapLease(this, entry);
        }
    }

    /// <summary>Whether the file has been decoded here, and so is known to be sound.</summary>
    public bool HasPixelsOf(BitmapFile file)
    {
        lock (_lock)
        {
            return _entries.Any(pair =>
                pair.Key.File.Equals(file) && pair.Value.Image is { IsValueCreated: true, Value: not null }
            );
        }
    }

    /// <summary>
    /// Takes the files of a page that closes, or a server would keep the whole budget full of ended jobs'
    /// pictures.
    /// </summary>
    public void Release(IReadOnlySet<BitmapFile> files)
    {
        lock (_lock)
        {
            foreach (var ((file, _), entry) in _entries)
            {
                entry.IsSpare |= files.Contains(file);
            }

            var spare = _entries.Values.Where(entry => entry.IsSpare).Sum(entry => entry.Bytes);
            DropOldest(entry => entry.IsSpare, downTo: BytesHeld - spare + spareBudget);
        }
    }

    private DecodedBitmap NewEntry(BitmapFile file, int level)
    {
        var size = file.SizeAt(level);

        // The key keeps the encoded bytes alive, so they count too.
        var bytes = ((long)BytesPerPixel * size.Width * size.Height) + file.ByteCount;
        return new DecodedBitmap(new Lazy<SKImage?>(() => Make(file, level)), bytes);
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

    private void Return(DecodedBitmap entry)
    {
        lock (_lock)
        {
            entry.Borrowers--;
            if (BytesHeld > budget)
            {
                // The one last borrowed stays, or an image larger than the whole budget would be decoded for
                // every frame.
                DropOldest(other => other.LastUse < _clock, downTo: budget);
            }
        }
    }

    private void DropOldest(Predicate<DecodedBitmap> mayGo, long downTo)
    {
        var idle = _entries.Where(pair => pair.Value.Borrowers == 0 && mayGo(pair.Value));
        var oldestFirst = idle.OrderBy(pair => pair.Value.LastUse);
        foreach (var (key, entry) in oldestFirst)
        {
            if (BytesHeld <= downTo)
            {
                break;
            }

            _entries.Remove(key);
            BytesHeld -= entry.Bytes;
            if (entry.Image.IsValueCreated)
            {
                entry.Image.Value?.Dispose();
            }
        }
    }

    /// <summary>Keeps an image from being dropped while it is drawn.</summary>
    internal readonly struct BitmapLease(DecodedBitmaps owner, DecodedBitmap entry) : IDisposable
    {
        /// <summary>Null if the file is damaged. The first to ask decodes it, and others wait.</summary>
        public SKImage? Image => entry.Image.Value;

        public void Dispose() => owner.Return(entry);
    }

    internal sealed record DecodedBitmap(Lazy<SKImage?> Image, long Bytes)
    {
        public int Borrowers { get; set; }

        public long LastUse { get; set; }

        public bool IsSpare { get; set; }
    }
}
