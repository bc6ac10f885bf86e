using static System.Buffers.Binary.BinaryPrimitives;

namespace FrameFarm.Html.Fonts;

/// <summary>
/// The old table of kerning pairs: https://learn.microsoft.com/typography/opentype/spec/kern. Chromium passes
/// a web font through the OpenType Sanitizer, which drops such a table unless it is in perfect order, and the
/// text is then not kerned.
/// </summary>
internal static class KernTable
{
    private const int DirectoryHeaderSize = 12;
    private const int RecordSize = 16;
    private const int SubtableHeaderSize = 14;
    private const int PairSize = 6;

    /// <summary>As many as a subtable's 16-bit length can count.</summary>
    private const int MostPairs = 10922;

    /// <summary>Renames the table in the font's directory if a browser would drop it.</summary>
    public static void HideIfRefused(Span<byte> font)
    {
        if (FindRecord(font, "kern"u8) is not { } record)
        {
            return;
        }

        // A record is a tag, a checksum, an offset and a length. The table is not for CFF outlines.
        var start = Math.Min(ReadUInt32BigEndian(font[(record + 8)..]), font.Length);
        var length = Math.Min(ReadUInt32BigEndian(font[(record + 12)..]), font.Length - start);
        if (FindRecord(font, "glyf"u8) is null || !IsAccepted(font.Slice((int)start, (int)length)))
        {
            // This name keeps the directory sorted.
            "kerm"u8.CopyTo(font[record..]);
        }
    }

    private static int? FindRecord(ReadOnlySpan<byte> font, ReadOnlySpan<byte> tag)
    {
        var count =
            font.Length < DirectoryHeaderSize || font.StartsWith("ttcf"u8)
                ? 0
                : ReadUInt16BigEndian(font[4..]);
        var end = Math.Min(font.Length, DirectoryHeaderSize + (count * RecordSize));
        for (var at = DirectoryHeaderSize; at + RecordSize <= end; at += RecordSize)
        {
            if (font[at..].StartsWith(tag))
            {
                return at;
            }
        }

        return null;
    }

    /// <summary>The table must be of version 0, and all its subtables sorted lists of horizontal pairs.</summary>
    private static bool IsAccepted(ReadOnlySpan<byte> table)
    {
        if (table is not [0, 0, _, _, .. var rest])
        {
            return false;
        }

        for (int left = ReadUInt16BigEndian(table[2..]); left > 0; left--)
        {
            // The header is a version, a length, a format, flags, a count, and three hints for searching.
            if (rest.Length < SubtableHeaderSize || rest is not [0, 0, _, _, 0, var flags, ..])
            {
                return false;
            }

            var count = ReadUInt16BigEndian(rest[6..]);
            var end = SubtableHeaderSize + (count * PairSize);
            var isPlainHorizontal = (flags & 0xF1) == 1;
            if (
                !isPlainHorizontal
                || count is 0 or > MostPairs
                || end > rest.Length
                || !IsSorted(rest[SubtableHeaderSize..end])
            )
            {
                return false;
            }

            rest = rest[end..];
        }

        return true;
    }

    private static bool IsSorted(ReadOnlySpan<byte> pairs)
    {
        for (var at = PairSize; at < pairs.Length; at += PairSize)
        {
            if (ReadUInt32BigEndian(pairs[at..]) <= ReadUInt32BigEndian(pairs[(at - PairSize)..]))
            {
                return false;
            }
        }

        return true;
    }
}
