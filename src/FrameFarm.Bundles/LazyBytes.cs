using System.Buffers;
using FrameFarm.Limits;

namespace FrameFarm.Bundles;

/// <summary>
/// Memory that is read when it is looked at, and that the collector may take back in between.
/// </summary>
internal abstract class LazyBytes(long length) : MemoryManager<byte>
{
    private readonly WeakReference<byte[]?> _content = new(null);

    public long Length => length;

    /// <summary>If it is too long for any array, this is as long as one can be, and cannot be looked at.</summary>
    public override Memory<byte> Memory => CreateMemory((int)Math.Min(length, Array.MaxLength));

    /// <exception cref="LimitException">It is too long for any array.</exception>
    public override Span<byte> GetSpan() => Load();

    /// <summary>The handle is that of the array, which it keeps alive.</summary>
    public override MemoryHandle Pin(int elementIndex = 0) => Load().AsMemory(elementIndex).Pin();

    public override void Unpin() { }

    /// <summary>Gives the same bytes each time.</summary>
    protected abstract byte[] ReadWhole();

    protected override void Dispose(bool disposing) { }

    private byte[] Load()
    {
        if (length > Array.MaxLength)
        {
            throw new LimitException("A file of over 2 GB can only be played, as a clip or a sound.");
        }

        if (!_content.TryGetTarget(out var content))
        {
            content = ReadWhole();
            _content.SetTarget(content);
        }

        return content;
    }
}
