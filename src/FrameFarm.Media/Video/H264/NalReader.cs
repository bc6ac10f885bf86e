// ITU-T H.264: https://www.itu.int/rec/T-REC-H.264
namespace FrameFarm.Media.Video.H264;

/// <summary>Reads the fields at the start of an H.264 NAL unit, from the highest bit down (7.2).</summary>
internal ref struct NalReader(ReadOnlySpan<byte> unit)
{
    private readonly ReadOnlySpan<byte> _unit = unit;
    private int _position;

    public readonly bool IsAligned => _position % 8 == 0;

    /// <summary>The bytes that have not been read, as they are stored.</summary>
    public readonly ReadOnlySpan<byte> Rest => _unit[(_position / 8)..];

    public bool Flag()
    {
        // An emulation_prevention_three_byte, after two zeros, only keeps the data from looking like a start
        // code (7.4.1).
        if (_position % 8 == 0 && _unit[..((_position / 8) + 1)] is [.., 0, 0, 3])
        {
            _position += 8;
        }

        var bit = _unit[_position / 8] & (0x80 >> (_position % 8));
        _position++;
        return bit != 0;
    }

    /// <summary>u(n).</summary>
    public int Bits(int count)
    {
        var value = 0;
        for (var bit = 0; bit < count; bit++)
        {
            value = (value << 1) | (Flag() ? 1 : 0);
        }

        return value;
    }

    /// <summary>ue(v): an Exp-Golomb number (9.1).</summary>
    public int Unsigned()
    {
        var zeros = 0;
        while (!Flag())
        {
            zeros++;
        }

        return (1 << zeros) - 1 + Bits(zeros);
    }

    /// <summary>se(v): the codes stand for 0, 1, -1, 2, -2 and so on (9.1.1).</summary>
    public int Signed()
    {
        var code = Unsigned();
        return code % 2 == 1 ? (code + 1) / 2 : -code / 2;
    }
}
