using System.Buffers.Binary;
using System.Text;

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

    public void Skip(int count) => Take(count);

    /// <summary>The four letters that name a table.</summary>
    public string Tag() => Encoding.Latin1.GetString(Take(4).Span);

    public byte UInt8() => Take(1).Span[0];

    public short Int16() => (short)UInt16();

    public ushort UInt16() => BinaryPrimitives.ReadUInt16BigEndian(Take(2).Span);

    public int Int32() => BinaryPrimitives.ReadInt32BigEndian(Take(4).Span);

    /// <summary>WOFF2's UIntBase128: seven bits a byte, for as long as the eighth is set.</summary>
    public int Base128()
    {
        // From this size on, seven more bits would overflow.
        const int Largest = 1 << 24;
        var value = 0;
        while (value < Largest)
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

    /// <summary>
    /// WOFF2's 255UInt16: one byte, unless that is one of three codes that say what follows.
    /// </summary>
    public int CompactUInt16()
    {
        const int WordFollows = 253;
        const int HighByteFollows = 254;
        const int LowByteFollows = 255;

        // One byte alone holds the numbers under the lowest code.
        const int LowestCode = 253;
        return UInt8() switch
        {
            WordFollows => UInt16(),
            HighByteFollows => UInt8() + (2 * LowestCode),
            LowByteFollows => UInt8() + LowestCode,
            var small => small,
        };
    }
}
