using System.Numerics;

namespace FrameFarm.Media.Video.Holds;

/// <summary>Writes an H.264 unit, from the highest bit down.</summary>
internal sealed class NalWriter
{
    private readonly List<byte> _bytes = [];
    private int _pending;
    private int _pendingCount;

    public void Flag(bool isSet)
    {
        _pending = (_pending << 1) | (isSet ? 1 : 0);
        if (++_pendingCount < 8)
        {
            return;
        }

        // Two zeros before a byte this small would look like a start code.
        if (_pending <= 3 && _bytes is [.., 0, 0])
        {
            _bytes.Add(3);
        }

        _bytes.Add((byte)_pending);
        _pending = 0;
        _pendingCount = 0;
    }

    /// <summary>The lowest bits of a value, so counters wrap round by themselves.</summary>
    public void Bits(int value, int count)
    {
        for (var bit = count - 1; bit >= 0; bit--)
        {
            Flag(((value >> bit) & 1) != 0);
        }
    }

    /// <summary>An Exp-Golomb number.</summary>
    public void Unsigned(int value)
    {
        var zeros = BitOperations.Log2((uint)value + 1);
        Bits(0, zeros);
        Bits(value + 1, zeros + 1);
    }

    public void Signed(int value) => Unsigned(value > 0 ? (2 * value) - 1 : -2 * value);

    public void FillByte(bool with)
    {
        while (_pendingCount > 0)
        {
            Flag(with);
        }
    }

    public byte[] Finish()
    {
        FillByte(with: false);
        return [.. _bytes];
    }
}
