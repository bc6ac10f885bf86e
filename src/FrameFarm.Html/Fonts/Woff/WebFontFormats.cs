using System.IO.Compression;
using System.Numerics;
using System.Text;

namespace FrameFarm.Html.Fonts.Woff;

/// <summary>Unpacks WOFF and WOFF2 files into the plain fonts that Skia and HarfBuzz read.</summary>
internal static class WebFontFormats
{
    /// <summary>The most that a file may unpack to, which is also what browsers allow.</summary>
    private const int LargestFont = 128 << 20;

    private const int WoffHeaderSize = 44;
    private const int TableCountInHeader = 12;

    /// <summary>Gives any other file as it is, and a damaged one as nothing.</summary>
    public static ReadOnlyMemory<byte> Unpack(ReadOnlyMemory<byte> file)
    {
        try
        {
            var isWoff = file.Span.StartsWith("wOFF"u8);
            if (!isWoff && !file.Span.StartsWith("wOF2"u8))
            {
                return file;
            }

            var tables = isWoff ? WoffTables(file) : Woff2.Tables(file);

            // Both headers give the plain font's first four bytes after their own signature.
            return Assemble(flavor: file.Span[4..8], tables);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return default;
        }
    }

    public static void CheckSize(long unpackedSize)
    {
        if (unpackedSize > LargestFont)
        {
            throw new InvalidDataException("The font is too large.");
        }
    }

    /// <summary>
    /// In WOFF, each table is compressed alone, unless that saves nothing: https://www.w3.org/TR/WOFF/
    /// </summary>
    private static Dictionary<string, ReadOnlyMemory<byte>> WoffTables(ReadOnlyMemory<byte> file)
    {
        var reader = new FontReader(file);
        var header = reader.Take(WoffHeaderSize);
        var count = new FontReader(header[TableCountInHeader..]).UInt16();
        var tables = new Dictionary<string, ReadOnlyMemory<byte>>();
        var total = 0L;
        for (var i = 0; i < count; i++)
        {
            var tag = reader.Tag();
            var offset = reader.Int32();
            var storedLength = reader.Int32();
            var length = reader.Int32();
            reader.Skip(sizeof(int)); // The checksum.
            total += (uint)length;
            CheckSize(total);

            var body = new FontReader(file);
            body.Skip(offset);
            var stored = body.Take(storedLength);
            tables[tag] = storedLength < length ? Inflate(stored, length) : stored;
        }

        return tables;
    }

    private static byte[] Inflate(ReadOnlyMemory<byte> stored, int length)
    {
        var table = new byte[length];
        using var stream = new ZLibStream(new MemoryStream(stored.ToArray()), CompressionMode.Decompress);
        stream.ReadExactly(table);
        return table;
    }

    /// <summary>
    /// Writes the table directory and the tables. Checksums are left at zero, as no reader looks at them.
    /// </summary>
    private static byte[] Assemble(ReadOnlySpan<byte> flavor, Dictionary<string, ReadOnlyMemory<byte>> tables)
    {
        const int HeaderSize = 12;
        const int EntrySize = 16;
        var sorted = tables.OrderBy(table => table.Key, StringComparer.Ordinal).ToList();

        // The header has hints for a binary search of the entries: searchRange, entrySelector and rangeShift.
        var entrySelector = BitOperations.Log2((uint)sorted.Count);
        var searchRange = EntrySize << entrySelector;
        var rangeShift = (sorted.Count * EntrySize) - searchRange;
        using var font = new MemoryStream();
        font.Write(flavor);
        font.Write16(sorted.Count, searchRange, entrySelector, rangeShift);

        var offset = HeaderSize + (sorted.Count * EntrySize);
        foreach (var (tag, table) in sorted)
        {
            font.Write(Encoding.Latin1.GetBytes(tag));
            font.Write32(0, offset, table.Length);
            offset += FontWriter.Padded(table.Length);
        }

        foreach (var (_, table) in sorted)
        {
            font.Write(table.Span);
            font.PadToFour();
        }

        return font.ToArray();
    }
}
