using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;

namespace FrameFarm.Media.Png;

/// <summary>
/// A PNG file is a signature and chunks. A chunk is the length of its data, its type, the data, and a CRC of
/// the last two: https://www.w3.org/TR/png-3/#5Chunk-layout.
/// </summary>
internal static class PngChunks
{
    /// <summary>The data of IHDR, the first chunk.</summary>
    public const int HeaderDataLength = 13;

    private const int TypeAt = 4;
    private const int DataAt = 8;
    private const int CrcLength = 4;

    /// <summary>https://www.w3.org/TR/png-3/#5PNG-file-signature</summary>
    public static ReadOnlySpan<byte> Signature =>
        [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    public static int SignatureAndHeaderLength => Signature.Length + DataAt + HeaderDataLength + CrcLength;

    public static void Write(ArrayBufferWriter<byte> output, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        var length = DataAt + data.Length + CrcLength;
        var chunk = output.GetSpan(length)[..length];
        BinaryPrimitives.WriteInt32BigEndian(chunk, data.Length);
        type.CopyTo(chunk[TypeAt..]);
        data.CopyTo(chunk[DataAt..]);
        var crc = Crc32.HashToUInt32(chunk[TypeAt..^CrcLength]);
        BinaryPrimitives.WriteUInt32BigEndian(chunk[^CrcLength..], crc);
        output.Advance(length);
    }

    /// <summary>Copies the data of a file's IDAT chunks, which together are one zlib stream.</summary>
    public static void CopyImageData(ReadOnlySpan<byte> png, ArrayBufferWriter<byte> output)
    {
        var chunks = png[Signature.Length..];
        while (!chunks.IsEmpty)
        {
            var length = BinaryPrimitives.ReadInt32BigEndian(chunks);
            if (chunks[TypeAt..].StartsWith("IDAT"u8))
            {
                output.Write(chunks.Slice(DataAt, length));
            }

            chunks = chunks[(DataAt + length + CrcLength)..];
        }
    }
}
