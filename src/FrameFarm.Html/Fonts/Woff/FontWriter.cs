namespace FrameFarm.Html.Fonts.Woff;

/// <summary>Writes the numbers of a font file, which are big-endian.</summary>
internal static class FontWriter
{
    public static void Write16(this Stream stream, params ReadOnlySpan<int> values)
    {
        foreach (var value in values)
        {
            stream.Write([(byte)(value >> 8), (byte)value]);
        }
    }

    public static void Write32(this Stream stream, params ReadOnlySpan<int> values)
    {
        foreach (var value in values)
        {
            stream.Write16(value >> 16, value);
        }
    }

    /// <summary>OpenType starts each table at a multiple of four bytes.</summary>
    public static int Padded(int length) => (length + 3) & ~3;

    public static void PadToFour(this Stream stream)
    {
        var length = (int)stream.Position;
        stream.Write(stackalloc byte[Padded(length) - length]);
    }
}
