using FrameFarm.Limits;
using Microsoft.Win32.SafeHandles;

namespace FrameFarm.Bundles;

/// <summary>
/// A long file on this machine, or a stretch of a zip that holds one. It is kept open until the collector
/// takes it, so it outlasts its name.
/// </summary>
internal sealed class LongFileOnDisk : LongFile
{
    /// <summary>A preview loads its story at each save, and a batch for each row.</summary>
    private static readonly Dictionary<
        (string Path, long Length, DateTime Written),
        WeakReference<LongFile>
    > Opened = [];

    private readonly Source _source;
    private readonly long _start;

    private LongFileOnDisk(Source source, long start, LongFileIndex index)
        : base(index)
    {
        _source = source;
        _start = start;
    }

    /// <summary>Null unless the file is long, and starts as a clip or a sound does.</summary>
    /// <param name="budget">That of the story, whose time leaves out the hashing.</param>
    public static LongFile? TryOpen(FileInfo file, Budget budget)
    {
        if (file.Length < LeastLength || !FootageSignature.IsIn(file))
        {
            return null;
        }

        budget.Limits.CheckSoFar(Limit.UnpackedSize, file.Length);
        return budget.Aside(cancellation => Open(file, cancellation));
    }

    /// <summary>Hashes the file, unless it is still open from an earlier call and has not changed.</summary>
    public static LongFile Open(FileInfo file, CancellationToken cancellation)
    {
        var key = (file.FullName, file.Length, file.LastWriteTimeUtc);
        lock (Opened)
        {
            if (Opened.TryGetValue(key, out var weak) && weak.TryGetTarget(out var known))
            {
                return known;
            }
        }

        var source = Source.Open(file.FullName);
        var digest = source.Digest(start: 0, file.Length, cancellation);
        var opened = new LongFileOnDisk(source, start: 0, new LongFileIndex(digest));
        lock (Opened)
        {
            foreach (var gone in Opened.Where(entry => !entry.Value.TryGetTarget(out _)))
            {
                Opened.Remove(gone.Key);
            }

            Opened[key] = new(opened);
        }

        return opened;
    }

    /// <summary>For a file that lies in another, from a given offset on.</summary>
    /// <exception cref="InvalidDataException">It is not what the index describes.</exception>
    public static LongFile Within(string path, long start, LongFileIndex index) =>
        Checked(Source.Open(path), start, index);

    /// <summary>Makes a temporary file of a stream.</summary>
    /// <inheritdoc cref="Within" path="/exception"/>
    public static LongFile CopyOf(Stream content, LongFileIndex index)
    {
        var copy = NamelessFile.Create();
        content.CopyTo(copy);
        return Checked(new Source(copy, "A temporary file"), start: 0, index);
    }

    public override void Read(long offset, Span<byte> target) => _source.Read(_start + offset, target);

    private static LongFileOnDisk Checked(Source source, long start, LongFileIndex index)
    {
        var wanted = index.Digest;
        var found =
            source.Length - start >= wanted.Length
                ? source.Digest(start, wanted.Length, CancellationToken.None)
                : null;
        return found?.Hash == wanted.Hash && found.Pieces.Span.SequenceEqual(wanted.Pieces.Span)
            ? new LongFileOnDisk(source, start, index)
            : throw new InvalidDataException($"The bundle's part {wanted.Hash} is damaged.");
    }

    /// <summary>An open file that notices if it is written to.</summary>
    private sealed class Source
    {
        private readonly FileStream _file;
        private readonly SafeFileHandle _handle;
        private readonly string _name;
        private readonly DateTime _written;

        public Source(FileStream file, string name)
        {
            _file = file;
            _handle = file.SafeFileHandle;
            _name = name;
            _written = File.GetLastWriteTimeUtc(_handle);
            Length = file.Length;

            // A deleted file keeps its room on the disk until it is collected, so they must not pile up.
            GC.AddMemoryPressure(Pressure);
        }

        ~Source() => GC.RemoveMemoryPressure(Pressure);

        public long Length { get; }

        private long Pressure => Math.Clamp(Length, 1, nint.MaxValue);

        public static Source Open(string path)
        {
            // On Windows, a preview must not keep an editor from saving the file.
            const FileShare Anything = FileShare.ReadWrite | FileShare.Delete;
            return new(new FileStream(path, FileMode.Open, FileAccess.Read, Anything, bufferSize: 0), path);
        }

        public FileDigest Digest(long start, long length, CancellationToken cancellation)
        {
            _file.Position = start;
            return FileDigest.Of(_file, length, cancellation);
        }

        public void Read(long offset, Span<byte> target)
        {
            while (!target.IsEmpty && RandomAccess.Read(_handle, target, offset) is > 0 and var count)
            {
                target = target[count..];
                offset += count;
            }

            if (!target.IsEmpty || File.GetLastWriteTimeUtc(_handle) != _written)
            {
                throw new IOException($"{_name} changed while it was in use.");
            }
        }
    }
}
