using System.Buffers.Binary;
using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>
/// Reads the orientation in a PNG's <c>eXIf</c> chunk, which Chromium heeds and Skia does not.
/// </summary>
internal static class PngExif
{
    private const int SignatureLength = 8;
    private const int ChunkOverhead = 12;
    private const int EntryLength = 12;
    private const int OrientationTag = 0x112;

    public static SKEncodedOrigin? Orientation(ReadOnlySpan<byte> png)
    {
        for (
            var rest = png[SignatureLength..];
            rest.Length >= ChunkOverhead && !rest[4..].StartsWith("IDAT"u8);

        )
        {
            var length = (int)
                Math.Min(BinaryPrimitives.ReadUInt32BigEndian(rest), rest.Length - ChunkOverhead);
            if (rest[4..].StartsWith("eXIf"u8))
            {
                return FromTiff(rest.Slice(8, length));
            }

            rest = rest[(length + ChunkOverhead)..];
        }

        return null;
    }

    private static SKEncodedOrigin? FromTiff(ReadOnlySpan<byte> tiff)
    {
        var directory = Number(tiff, 4, size: 4);
        for (var i = 0; i < Number(tiff, directory); i++)
        {
            var entry = directory + 2 + (i * EntryLength);
            if (
                Number(tiff, entry) == OrientationTag
                && Number(tiff, entry + 8) is >= 1 and <= 8 and var orientation
            )
            {
                return (SKEncodedOrigin)orientation;
            }
        }

        return null;
    }

    /// <summary>In the byte order that the data starts by naming. Zero if it lies past the end.</summary>
    private static long Number(ReadOnlySpan<byte> tiff, long at, int size = 2)
    {
        var number = 0L;
        for (var i = 0; i < size && at + size <= tiff.Length; i++)
        {
            number = (number << 8) | tiff[(int)at + (tiff[0] == 'M' ? i : size - 1 - i)];
        }

        return number;
    }
}
