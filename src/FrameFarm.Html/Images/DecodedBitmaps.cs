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
    private readonly Dictionary<(BitmapSource File, int Level), DecodedBitmap> _entries = [];

    /// <summary>Counts the loans, to tell which entry was used last.</summary>
    private long _clock;

    /// <summary>Has room for sixteen pictures of 3840x2160, and keeps two of them spare.</summary>
    public static DecodedBitmaps Shared { get; } = new(budget: 512 * Mebibyte, spareBudget: 64 * Mebibyte);

    /// <summary>
    /// The frames of animations pass quickly and may be thousands, so they have a smaller room of their own.
    /// </summary>
    public static DecodedBitmaps OfAnimations { get; } =
        new(budget: 96 * Mebibyte, spareBudget: 16 * Mebibyte);

    public long BytesHeld { get; private set; }

    public BitmapLease Borrow(BitmapSource file, int level)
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
            return new BitmapLease(this, entry, file, level);
        }
    }

    /// <summary>Whether the file has been decoded here, and so is known to be sound.</summary>
    public bool HasPixelsOf(BitmapSource file)
    {
        lock (_lock)
        {
            return _entries.Any(pair => pair.Key.File.Equals(file) && pair.Value.Image is not null);
        }
    }

    /// <summary>
    /// Takes the files of a page that closes, or a server would keep the whole budget full of ended jobs'
    /// pictures.
    /// </summary>
    public void Release<T>(IReadOnlySet<T> files)
        where T : BitmapSource
    {
        lock (_lock)
        {
            foreach (var ((file, _), entry) in _entries)
            {
                entry.IsSpare |= file is T own && files.Contains(own);
            }

            var spare = _entries.Values.Where(entry => entry.IsSpare).Sum(entry => entry.Bytes);
            DropOldest(entry => entry.IsSpare, downTo: BytesHeld - spare + spareBudget);
        }
    }

    private static DecodedBitmap NewEntry(BitmapSource file, int level)
    {
        var size = file.SizeAt(level);

        // The key keeps the encoded bytes alive, so they count too.
        var bytes = ((long)BytesPerPixel * size.Width * size.Height) + file.ByteCount;
        return new DecodedBitmap(bytes);
    }

    private SKImage? Make(BitmapSource file, int level)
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
            entry.Image?.Dispose();
        }
    }

    /// <summary>Keeps an image from being dropped while it is drawn.</summary>
    internal readonly struct BitmapLease(
        DecodedBitmaps owner,
        DecodedBitmap entry,
        BitmapSource file,
        int level
    ) : IDisposable
    {
        /// <summary>
        /// Null if the file is damaged. The first to ask decodes it, with its own page's decoder and budget,
        /// and others wait. If it throws, the next one tries.
        /// </summary>
        public SKImage? Image
        {
            get
            {
                lock (entry.Decoding)
                {
                    if (!entry.IsDecoded)
                    {
                        entry.Image = owner.Make(file, level);
                        entry.IsDecoded = true;
                    }

                    return entry.Image;
                }
            }
        }

        public void Dispose() => owner.Return(entry);
    }

    internal sealed record DecodedBitmap(long Bytes)
    {
        public Lock Decoding { get; } = new();

        public bool IsDecoded { get; set; }

        public SKImage? Image { get; set; }

        public int Borrowers { get; set; }

        public long LastUse { get; set; }

        public bool IsSpare { get; set; }
    }
}
