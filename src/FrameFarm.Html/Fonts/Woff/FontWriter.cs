namespace FrameFarm.Html.Fonts.Woff;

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

    public static void PadToFour(this Stream stream) =>
        stream.Write(stackalloc byte[(int)(-stream.Position & 3)]);
}
