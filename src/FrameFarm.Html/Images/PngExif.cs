using System.Buffers.Binary;
using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>
/// Reads the orientation in a PNG's <c>eXIf</c> chunk, which Chromium heeds and Skia does not.
/// </summary>
internal static class PngExif
{
    private const int SignatureLength = 8;

    // A chunk is its length, its name, its data and a checksum. All but the data take four bytes.
    private const int NameOffset = 4;
    private const int DataOffset = 8;
    private const int ChunkOverhead = 12;

    // An entry of a TIFF directory is a tag and a type of two bytes each, then a count and a value of four.
    private const int ValueOffset = 8;
    private const int EntryLength = 12;
    private const int OrientationTag = 0x112;

    public static SKEncodedOrigin? Orientation(ReadOnlySpan<byte> png)
    {
        // Only a chunk before the pixels counts.
        var rest = png[SignatureLength..];
        while (rest.Length >= ChunkOverhead && !rest[NameOffset..].StartsWith("IDAT"u8))
        {
            var claimed = BinaryPrimitives.ReadUInt32BigEndian(rest);
            var length = (int)Math.Min(claimed, rest.Length - ChunkOverhead);
            if (rest[NameOffset..].StartsWith("eXIf"u8))
            {
                return FromTiff(rest.Slice(DataOffset, length));
            }

            rest = rest[(length + ChunkOverhead)..];
        }

        return null;
    }

    private static SKEncodedOrigin? FromTiff(ReadOnlySpan<byte> tiff)
    {
        // The header's second word says where the directory is, and that starts with a count of two bytes.
        var directory = Number(tiff, 4, size: 4);
        var count = Number(tiff, directory);
        for (var i = 0; i < count; i++)
        {
            var entry = directory + 2 + (i * EntryLength);

            // Skia numbers the orientations as EXIF does.
            var orientation = Number(tiff, entry + ValueOffset);
            if (Number(tiff, entry) == OrientationTag && orientation is >= 1 and <= 8)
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
            var isBigEndian = tiff[0] == 'M';
            var offset = isBigEndian ? i : size - 1 - i;
            number = (number << 8) | tiff[(int)at + offset];
        }

        return number;
    }
}
