using System.IO.Compression;

namespace FrameFarm.Html.Fonts.Woff;

/// <summary>
/// Reads the tables of a WOFF2 file, which are compressed as one and of which three may be in a packed form.
/// </summary>
internal static class Woff2
{
    private const int HeaderSize = 48;
    private const int OwnTag = 63;
    private const int LocationFormatInHead = 51;
    private const int MetricCountInHhea = 34;

    /// <summary>The tags that the directory gives by number, four letters each.</summary>
    private const string KnownTags =
        "cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF "
        + "VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOSGSUBEBSCJSTFMATH"
        + "CBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvargvarhstyjustlcarmortmorxopbdproptrakZapfSilfGlatGlocFeatSill";

    public static Dictionary<string, ReadOnlyMemory<byte>> Tables(ReadOnlyMemory<byte> file)
    {
        var reader = new FontReader(file);
        var header = reader.Take(HeaderSize);
        var entries = Enumerable
            .Range(0, new FontReader(header[12..]).UInt16())
            .Select(_ => ReadEntry(reader))
            .ToList();
        var body = Decompress(
            reader.Take(new FontReader(header[20..]).Int32()),
            entries.Sum(entry => (long)entry.Length)
        );
        var tables = new Dictionary<string, ReadOnlyMemory<byte>>();
        entries.ForEach(entry => tables[entry.Tag] = body.Take(entry.Length));
        if (entries.Exists(entry => entry is { Tag: "glyf", IsPacked: true }))
        {
            var outlines = new PackedOutlines(tables["glyf"]);
            (tables["glyf"], tables["loca"]) = outlines.Unpack();

            // The new locations are always of the long kind.
            var head = Field(tables, "head", 0, LocationFormatInHead + 3).ToArray();
            head[LocationFormatInHead] = 1;
            tables["head"] = head;
            if (entries.Exists(entry => entry is { Tag: "hmtx", IsPacked: true }))
            {
                var metricCount = new FontReader(Field(tables, "hhea", MetricCountInHhea, 2)).UInt16();
                tables["hmtx"] = UnpackMetrics(
                    new FontReader(tables["hmtx"]),
                    metricCount,
                    outlines.LeftEdges
                );
            }
        }

        return tables;
    }

    private static (string Tag, int Length, bool IsPacked) ReadEntry(FontReader reader)
    {
        var flags = reader.UInt8();
        var tag = (flags & OwnTag) == OwnTag ? reader.Tag() : KnownTags.Substring((flags & OwnTag) * 4, 4);
        var isPacked = tag is "glyf" or "loca" ? flags >> 6 == 0 : flags >> 6 != 0;
        var length = reader.Base128();
        return (tag, isPacked ? reader.Base128() : length, isPacked);
    }

    private static FontReader Decompress(ReadOnlyMemory<byte> compressed, long length)
    {
        var body =
            length <= WebFontFormats.LargestFont
                ? new byte[length]
                : throw new InvalidDataException("The font is too large.");
        return BrotliDecoder.TryDecompress(compressed.Span, body, out var written) && written == length
            ? new FontReader(body)
            : throw new InvalidDataException("The font's tables are damaged.");
    }

    private static ReadOnlyMemory<byte> Field(
        Dictionary<string, ReadOnlyMemory<byte>> tables,
        string tag,
        int offset,
        int length
    ) => new FontReader(tables.GetValueOrDefault(tag)).Take(offset + length)[offset..];

    /// <summary>
    /// A packed table leaves out the side bearings that equal the left edges of the outlines.
    /// </summary>
    private static byte[] UnpackMetrics(FontReader packed, int metricCount, short[] leftEdges)
    {
        var flags = packed.UInt8();
        var advances = new FontReader(packed.Take(metricCount * 2));
        using var table = new MemoryStream();
        for (var glyph = 0; glyph < leftEdges.Length; glyph++)
        {
            if (glyph < metricCount)
            {
                table.Write16(advances.UInt16());
            }

            table.Write16((flags & (glyph < metricCount ? 1 : 2)) != 0 ? leftEdges[glyph] : packed.Int16());
        }

        return table.ToArray();
    }
}
