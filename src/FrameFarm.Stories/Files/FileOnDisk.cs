using System.Buffers;

namespace FrameFarm.Stories.Files;

/// <summary>
/// A file as memory that is read when it is looked at, and that the collector may take back in between.
/// </summary>
internal sealed class FileOnDisk : MemoryManager<byte>
{
    private readonly WeakReference<byte[]?> _content = new(null);
    private readonly string _path;
    private readonly long _length;

    private FileOnDisk(FileInfo file)
    {
        _path = file.FullName;
        _length = file.Length;
    }

    public override Memory<byte> Memory => CreateMemory(checked((int)_length));

    public static ReadOnlyMemory<byte> Of(FileInfo file) => new FileOnDisk(file).Memory;

    public override Span<byte> GetSpan() => Read();

    /// <summary>The handle is that of the array, which it keeps alive.</summary>
    public override MemoryHandle Pin(int elementIndex = 0) => Read().AsMemory(elementIndex).Pin();

    public override void Unpin() { }

    protected override void Dispose(bool disposing) { }

    private byte[] Read()
    {
        if (!_content.TryGetTarget(out var content))
        {
            content = File.ReadAllBytes(_path);
            if (content.Length != _length)
            {
                throw new IOException($"{_path} changed while it was in use.");
            }

            _content.SetTarget(content);
        }

        return content;
    }
}
