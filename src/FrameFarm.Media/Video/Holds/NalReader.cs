namespace FrameFarm.Media.Video.Holds;

/// <summary>Reads the fields at the start of an H.264 unit, from the highest bit down.</summary>
internal ref struct NalReader(ReadOnlySpan<byte> unit)
{
    private readonly ReadOnlySpan<byte> _unit = unit;
    private int _position;

    public bool Flag()
    {
        // A 3 after two zeros is only there to keep the data from looking like a start code.
        if (_position % 8 == 0 && _unit[..((_position / 8) + 1)] is [.., 0, 0, 3])
        {
            _position += 8;
        }

        return (_unit[_position / 8] & (0x80 >> (_position++ % 8))) != 0;
    }

    public int Bits(int count)
    {
        var value = 0;
        for (var bit = 0; bit < count; bit++)
        {
            value = (value << 1) | (Flag() ? 1 : 0);
        }

        return value;
    }

    /// <summary>An Exp-Golomb number.</summary>
    public int Unsigned()
    {
        var zeros = 0;
        while (!Flag())
        {
            zeros++;
        }

        return (1 << zeros) - 1 + Bits(zeros);
    }

    public int Signed() => Unsigned() is var code && code % 2 == 1 ? (code + 1) / 2 : -code / 2;

    /// <summary>Passes over Exp-Golomb numbers, signed or not.</summary>
    public void Skip(int numbers)
    {
        for (var number = 0; number < numbers; number++)
        {
            Unsigned();
        }
    }
}
