using System.Buffers.Binary;

namespace FrameFarm.Html.Images;

/// <summary>The marked segments of a JPEG (ITU T.81, annex B).</summary>
internal static class JpegSegments
{
    public const byte Marker = 0xFF;
    public const byte StartOfScan = 0xDA;

    /// <summary>Each whole, from its marker on, as far as the first scan's own.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> In(ReadOnlyMemory<byte> jpeg)
    {
        var rest = jpeg[2..];
        while (rest.Span is [Marker, var kind, _, _, ..])
        {
            // A marker may be padded with more of its first byte.
            var end =
                kind == Marker
                    ? 1
                    : Math.Min(rest.Length, 2 + BinaryPrimitives.ReadUInt16BigEndian(rest.Span[2..]));
            yield return rest[..end];
            rest = kind == StartOfScan ? default : rest[end..];
        }
    }

    public static byte[] Of(byte kind, ReadOnlySpan<byte> content) =>
        [Marker, kind, (byte)((content.Length + 2) >> 8), (byte)(content.Length + 2), .. content];
}
