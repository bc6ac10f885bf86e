// ITU-T H.264: https://www.itu.int/rec/T-REC-H.264
using System.Numerics;

namespace FrameFarm.Media.Video.H264;

/// <summary>Writes an H.264 NAL unit, from the highest bit down (7.2).</summary>
internal sealed class NalWriter
{
    private readonly List<byte> _bytes = [];
    private int _pending;
    private int _pendingCount;

    public void Flag(bool isSet)
    {
        _pending = (_pending << 1) | (isSet ? 1 : 0);
        _pendingCount++;
        if (_pendingCount < 8)
        {
            return;
        }

        // Two zeros before a byte this small would look like a start code, so an
        // emulation_prevention_three_byte parts them (7.4.1).
        if (_pending <= 3 && _bytes is [.., 0, 0])
        {
            _bytes.Add(3);
        }

        _bytes.Add((byte)_pending);
        _pending = 0;
        _pendingCount = 0;
    }

    /// <summary>u(n). It takes the lowest bits of the value, so counters wrap round by themselves.</summary>
    public void Bits(int value, int count)
    {
        for (var bit = count - 1; bit >= 0; bit--)
        {
            Flag(((value >> bit) & 1) != 0);
        }
    }

    /// <summary>ue(v): an Exp-Golomb number (9.1).</summary>
    public void Unsigned(int value)
    {
        var zeros = BitOperations.Log2((uint)value + 1);
        Bits(0, zeros);
        Bits(value + 1, zeros + 1);
    }

    /// <summary>se(v): the codes stand for 0, 1, -1, 2, -2 and so on (9.1.1).</summary>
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
        FillByte(with: false); // rbsp_alignment_zero_bit (7.3.2.11)
        return [.. _bytes];
    }
}
