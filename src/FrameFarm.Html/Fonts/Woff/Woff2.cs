using System.IO.Compression;

namespace FrameFarm.Html.Fonts.Woff;

/// <summary>
/// Reads the tables of a WOFF2 file, which are compressed as one and of which three may be in a packed form.
/// </summary>
/// <remarks>https://www.w3.org/TR/WOFF2/</remarks>
internal static class Woff2
{
    private const int HeaderSize = 48;
    private const int TableCountInHeader = 12;
    private const int CompressedSizeInHeader = 20;

    // Offsets and a size from OpenType: the low byte of indexToLocFormat, and numberOfHMetrics.
    private const int HeadSize = 54;
    private const int LocationFormatInHead = 51;
    private const int MetricCountInHhea = 34;

    /// <summary>
    /// The low six bits of an entry's flags number a known tag. With all set, the tag follows.
    /// </summary>
    private const int TagBits = 0x3F;

    // The flags of a packed hmtx table, for the glyphs that have advances of their own and for the rest.
    private const int OmitsProportionalBearings = 1;
    private const int OmitsMonospacedBearings = 2;

    /// <summary>The spec's "known table tags", in its order.</summary>
    // csharpier-ignore
    private static readonly string[] KnownTags =
    [
        "cmap", "head", "hhea", "hmtx", "maxp", "name", "OS/2", "post", "cvt ", "fpgm", "glyf", "loca",
        "prep", "CFF ", "VORG", "EBDT", "EBLC", "gasp", "hdmx", "kern", "LTSH", "PCLT", "VDMX", "vhea",
        "vmtx", "BASE", "GDEF", "GPOS", "GSUB", "EBSC", "JSTF", "MATH", "CBDT", "CBLC", "COLR", "CPAL",
        "SVG ", "sbix", "acnt", "avar", "bdat", "bloc", "bsln", "cvar", "fdsc", "feat", "fmtx", "fvar",
        "gvar", "hsty", "just", "lcar", "mort", "morx", "opbd", "prop", "trak", "Zapf", "Silf", "Glat",
        "Gloc", "Feat", "Sill",
    ];

    public static Dictionary<string, ReadOnlyMemory<byte>> Tables(ReadOnlyMemory<byte> file)
    {
        var reader = new FontReader(file);
        var header = reader.Take(HeaderSize);
        var tableCount = new FontReader(header[TableCountInHeader..]).UInt16();
        var compressedSize = new FontReader(header[CompressedSizeInHeader..]).Int32();
        var entries = Enumerable.Range(0, tableCount).Select(_ => ReadEntry(reader)).ToList();
        var body = Decompress(reader.Take(compressedSize), entries.Sum(entry => (long)entry.Length));

        var tables = new Dictionary<string, ReadOnlyMemory<byte>>();
        foreach (var entry in entries)
        {
            tables[entry.Tag] = body.Take(entry.Length);
        }

        if (IsPacked("glyf"))
        {
            Unpack(tables, hasPackedMetrics: IsPacked("hmtx"));
        }

        return tables;

        bool IsPacked(string tag) => entries.Exists(entry => entry.Tag == tag && entry.IsPacked);
    }

    /// <summary>An entry of the table directory: https://www.w3.org/TR/WOFF2/#table_dir_format</summary>
    private static (string Tag, int Length, bool IsPacked) ReadEntry(FontReader reader)
    {
        var flags = reader.UInt8();
        var tagNumber = flags & TagBits;
        var tag = tagNumber == TagBits ? reader.Tag() : KnownTags[tagNumber];

        // The top two bits name a transform. Zero means none, but for the outlines, where it is the packed
        // form.
        var transform = flags >> 6;
        var isPacked = tag is "glyf" or "loca" ? transform == 0 : transform != 0;
        var plainLength = reader.Base128();
        var storedLength = isPacked ? reader.Base128() : plainLength;
        return (tag, storedLength, isPacked);
    }

    private static FontReader Decompress(ReadOnlyMemory<byte> compressed, long length)
    {
        WebFontFormats.CheckSize(length);
        var body = new byte[length];
        if (!BrotliDecoder.TryDecompress(compressed.Span, body, out var written) || written != length)
        {
            throw new InvalidDataException("The font's tables are damaged.");
        }

        return new FontReader(body);
    }

    private static void Unpack(Dictionary<string, ReadOnlyMemory<byte>> tables, bool hasPackedMetrics)
    {
        var outlines = new PackedOutlines(tables["glyf"]);
        (tables["glyf"], tables["loca"]) = outlines.Unpack();

        // The new locations are always of the long kind.
        var head = Field(tables, "head", 0, HeadSize).ToArray();
        head[LocationFormatInHead] = 1;
        tables["head"] = head;
        if (hasPackedMetrics)
        {
            var metricCount = new FontReader(
                Field(tables, "hhea", MetricCountInHhea, sizeof(ushort))
            ).UInt16();
            tables["hmtx"] = UnpackMetrics(new FontReader(tables["hmtx"]), metricCount, outlines.LeftEdges);
        }
    }

    /// <exception cref="InvalidDataException">The table is missing or too short.</exception>
    private static ReadOnlyMemory<byte> Field(
        Dictionary<string, ReadOnlyMemory<byte>> tables,
        string tag,
        int offset,
        int length
    ) => new FontReader(tables.GetValueOrDefault(tag)).Take(offset + length)[offset..];

    /// <summary>
    /// A packed table leaves out the side bearings that equal the left edges of the outlines:
    /// https://www.w3.org/TR/WOFF2/#hmtx_table_format
    /// </summary>
    private static byte[] UnpackMetrics(FontReader packed, int metricCount, short[] leftEdges)
    {
        var flags = packed.UInt8();
        var advances = new FontReader(packed.Take(metricCount * sizeof(ushort)));
        using var table = new MemoryStream();
        for (var glyph = 0; glyph < leftEdges.Length; glyph++)
        {
            if (glyph < metricCount)
            {
                table.Write16(advances.UInt16());
            }

            var omission = glyph < metricCount ? OmitsProportionalBearings : OmitsMonospacedBearings;
            table.Write16((flags & omission) != 0 ? leftEdges[glyph] : packed.Int16());
        }

        return table.ToArray();
    }
}
