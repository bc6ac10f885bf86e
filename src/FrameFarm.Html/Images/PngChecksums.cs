using System.Buffers.Binary;
using System.IO.Hashing;

namespace FrameFarm.Html.Images;

internal static class PngChecksums
{
    private const int SignatureLength = 8;

    /// <summary>
    /// A chunk is its length, its name, its data and a checksum. All but the data take a word.
    /// </summary>
    private const int Word = 4;

    /// <summary>Whether each whole chunk of pixels has the checksum that it should.</summary>
    public static bool AreRight(ReadOnlySpan<byte> png)
    {
        var rest = png[SignatureLength..];
        while (rest.Length >= Word && WordAt(rest) <= rest.Length - 3 * Word)
        {
            var nameAndData = rest.Slice(Word, Word + (int)WordAt(rest));
            rest = rest[(Word + nameAndData.Length)..];
            if (nameAndData.StartsWith("IDAT"u8) && Crc32.HashToUInt32(nameAndData) != WordAt(rest))
            {
                return false;
            }

            if (nameAndData.StartsWith("IEND"u8))
            {
                break;
            }

            rest = rest[Word..];
        }

        return true;
    }

    private static uint WordAt(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt32BigEndian(bytes);
}
