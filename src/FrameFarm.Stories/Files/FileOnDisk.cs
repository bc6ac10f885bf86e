using System.Buffers;

namespace FrameFarm.Stories.Files;

/// <summary>
/// A file as memory that is read when it is looked at, and that the collector may take back in between.
/// </summary>
internal sealed class FileOnDisk : MemoryManager<byte>
{
    private readonly WeakReference<byte[]?> _content = new(null);
    private readonly Func<byte[]> _read;
    private readonly long _length;

    private FileOnDisk(long length, Func<byte[]> read)
    {
        _length = length;
        _read = read;
    }

    public override Memory<byte> Memory => CreateMemory(checked((int)_length));

    public static ReadOnlyMemory<byte> Of(FileInfo file)
    {
        var length = file.Length;
        return Of(length, ReadWhole);

        byte[] ReadWhole()
        {
            var content = File.ReadAllBytes(file.FullName);
            return content.Length == length
                ? content
                : throw new IOException($"{file.FullName} changed while it was in use.");
        }
    }

    /// <param name="read">Gives the same bytes each time.</param>
    public static ReadOnlyMemory<byte> Of(long length, Func<byte[]> read) =>
        new FileOnDisk(length, read).Memory;

    public override Span<byte> GetSpan() => Read();

    /// <summary>The handle is that of the array, which it keeps alive.</summary>
    public override MemoryHandle Pin(int elementIndex = 0) => Read().AsMemory(elementIndex).Pin();

    public override void Unpin() { }

    protected override void Dispose(bool disposing) { }

    private byte[] Read()
    {
        if (!_content.TryGetTarget(out var content))
        {
            content = _read();
            _content.SetTarget(content);
        }

        return content;
    }
}
