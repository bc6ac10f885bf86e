namespace FrameFarm.Html.Svg;

/// <summary>Tells an SVG file from a bitmap.</summary>
internal static class SvgFile
{
    /// <summary>The bytes of byte order marks, the zero half of a UTF-16 letter, and white space.</summary>
    private static ReadOnlySpan<byte> Preamble => [0xEF, 0xBB, 0xBF, 0xFE, 0xFF, 0, 9, 10, 13, 32];

    /// <summary>Whether the bytes start as XML does, in UTF-8, UTF-16 or a code page.</summary>
    public static bool LooksLikeXml(ReadOnlySpan<byte> bytes) => bytes.TrimStart(Preamble) is [(byte)'<', ..];
}
