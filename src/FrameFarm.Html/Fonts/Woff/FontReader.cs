using System.Buffers.Binary;

namespace FrameFarm.Html.Fonts.Woff;

/// <summary>
/// Reads the numbers of a font file in turn. Reading past the end throws <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class FontReader(ReadOnlyMemory<byte> data)
{
    public ReadOnlyMemory<byte> Rest { get; private set; } = data;

    public ReadOnlyMemory<byte> Take(int count)
    {
        if ((uint)count > Rest.Length)
        {
            throw new InvalidDataException("The font ends too soon.");
        }

        var taken = Rest[..count];
        Rest = Rest[count..];
        return taken;
    }

    public byte UInt8() => Take(1).Span[0];

    public short Int16() => (short)UInt16();

    public ushort UInt16() => BinaryPrimitives.ReadUInt16BigEndian(Take(2).Span);

    public int Int32() => BinaryPrimitives.ReadInt32BigEndian(Take(4).Span);

    /// <summary>WOFF2's UIntBase128: seven bits a byte, for as long as the eighth is set.</summary>
    public int Base128()
    {
        for (var value = 0; value < 1 << 24; )
        {
            var next = UInt8();
            value = (value << 7) | (next & 0x7F);
            if (next < 0x80)
            {
                return value;
            }
        }

        throw new InvalidDataException("A number in the font is too large.");
    }

    /// <summary>WOFF2's 255UInt16: one byte, unless that byte says otherwise.</summary>
    public int Packed() =>
        UInt8() switch
        {
            253 => UInt16(),
            254 => UInt8() + 506,
            255 => UInt8() + 253,
            var small => small,
        };
}
