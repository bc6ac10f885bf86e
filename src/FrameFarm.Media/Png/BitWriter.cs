using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace FrameFarm.Media.Png;

/// <summary>
/// Packs bits from the lowest up (RFC 1951, 3.1.1), into a buffer with eight bytes to spare.
/// </summary>
internal ref struct BitWriter(Span<byte> buffer)
{
    /// <summary>What still fits into a word beside the seven bits that may be pending.</summary>
    public const int MostBits = 56;

    private readonly Span<byte> _buffer = buffer;
    private ulong _pending;
    private int _pendingCount;
    private int _position;

    public readonly int BytesWritten => _position;

    /// <summary>Writes at most <see cref="MostBits"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ulong bits, int count)
    {
        _pending |= bits << _pendingCount;
        _pendingCount += count;

        // Storing the whole word, and then moving on by the bytes that are full, needs no branch.
        BinaryPrimitives.WriteUInt64LittleEndian(_buffer.Slice(_position, sizeof(ulong)), _pending);
        _position += _pendingCount >> 3;
        _pending >>= _pendingCount & ~7;
        _pendingCount &= 7;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PadToByte() => Write(0, -_pendingCount & 7);
}
