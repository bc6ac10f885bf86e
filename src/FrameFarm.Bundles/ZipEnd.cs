using System.Buffers.Binary;

namespace FrameFarm.Bundles;

/// <summary>
/// The records that end a zip file. <c>ZipArchive</c> tells how many entries there are only once it holds
/// them all.
/// </summary>
internal static class ZipEnd
{
    /// <summary>
    /// A file may end in a comment of up to 65,535 bytes, and the records before that take 98.
    /// </summary>
    private const int LongestEnd = ushort.MaxValue + 128;

    // The Zip64 end record, its locator, and where in that record the count of entries is.
    private const int RecordSize = 56;
    private const int LocatorSize = 20;
    private const int CountAt = 32;

    /// <summary>What the Zip64 record says, or 0 if there is none, as in a file of few entries.</summary>
    public static ulong CountEntries(Stream zip)
    {
        var end = new byte[Math.Min(zip.Length, LongestEnd)];
        zip.Seek(-end.Length, SeekOrigin.End);
        zip.ReadExactly(end);
        zip.Position = 0;

        // The record is followed at once by its locator, and that by the older record.
        var at = end.AsSpan().LastIndexOf("PK\x05\x06"u8) - LocatorSize - RecordSize;
        return at >= 0 && end.AsSpan(at).StartsWith("PK\x06\x06"u8)
            ? BinaryPrimitives.ReadUInt64LittleEndian(end.AsSpan(at + CountAt))
            : 0;
    }
}
