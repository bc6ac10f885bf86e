using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using FrameFarm.Html.Fonts.Woff;
using FrameFarm.Html.Identity;
using HarfBuzzSharp;
using SkiaSharp;

namespace FrameFarm.Html.Fonts;

/// <summary>
/// A face opened for drawing and shaping. It never changes; all pages share it for as long as its file's
/// bytes live.
/// </summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "No page owns it. Its native objects are released by their finalizers."
)]
internal sealed class Typeface : IHasIdentity
{
    private static readonly ConditionalWeakTable<byte[], ConcurrentDictionary<FontFile, Typeface?>> Opened =
    [];

    private readonly HarfBuzzSharp.Font _characterMap;

    private Typeface(SKTypeface skia, Face shaping, object identity)
    {
        Identity = identity;
        Skia = skia;
        Shaping = shaping;
        _characterMap = new HarfBuzzSharp.Font(shaping);
        ShareOfEmBelowBaseline = ReadShareBelowBaseline();
        Axes = shaping.HasVariationData ? skia.VariationDesignParameters : [];

        // The tables of colour glyphs: Google's bitmaps, layered outlines, and Apple's bitmaps.
        IsColor = Array.Exists(shaping.Tables, table => table.ToString() is "CBDT" or "COLR" or "sbix");
    }

    /// <summary>Stands in when there is no font at all.</summary>
    public static Typeface Empty { get; } = new(SKTypeface.Empty, Face.Empty, "empty");

    public object Identity { get; }

    public SKTypeface Skia { get; }

    public Face Shaping { get; }

    public SKFontVariationAxis[] Axes { get; }

    public bool IsColor { get; }

    /// <summary>Null if the bytes are not a font.</summary>
    public static Typeface? Open(FontFile file) =>
        MemoryMarshal.TryGetArray(file.Data, out var bytes) && bytes.Array is { } array
            ? Opened.GetOrCreateValue(array).GetOrAdd(file, Load)
            : Load(file);

    public bool Has(int character) => _characterMap.TryGetNominalGlyph(character, out _);

    public bool HasAxis(string tag) =>
        Axes.Length > 0 && Array.Exists(Axes, axis => axis.Tag.ToString() == tag);

    /// <summary>Whether the font substitutes glyphs for this OpenType feature.</summary>
    public bool HasFeature(string tag)
    {
        // The GSUB header points to a list: a count, then records of a four-letter tag and an offset.
        const int FeatureListOffsetAt = 6;
        const int RecordSize = 6;
        using var blob = Shaping.ReferenceTable(Tag.Parse("GSUB"));
        var table = blob.AsSpan();
        var list = table[Math.Min(table.Length, Number(table, FeatureListOffsetAt))..];
        var end = Math.Min(list.Length, sizeof(ushort) + (Number(list, 0) * RecordSize));
        for (var at = sizeof(ushort); at + RecordSize <= end; at += RecordSize)
        {
            if (Ascii.Equals(list.Slice(at, tag.Length), tag))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>By the typographic ascent and descent, or by convention if the font gives none.</summary>
    public float ShareOfEmBelowBaseline { get; }

    private float ReadShareBelowBaseline()
    {
        // The offsets of sTypoAscender and sTypoDescender in the OS/2 table.
        const int AscentAt = 68;
        const int DescentAt = 70;
        const float UsualShare = 0.2f;
        using var blob = Shaping.ReferenceTable(Tag.Parse("OS/2"));
        var ascent = (short)Number(blob.AsSpan(), AscentAt);
        var descent = -(short)Number(blob.AsSpan(), DescentAt);
        return ascent > 0 && descent >= 0 ? (float)descent / (ascent + descent) : UsualShare;
    }

    /// <summary>A big-endian 16-bit number, or zero past the end of a missing or damaged table.</summary>
    private static int Number(ReadOnlySpan<byte> table, int at) =>
        at + 1 < table.Length ? (table[at] << 8) | table[at + 1] : 0;

    private static Typeface? Load(FontFile file)
    {
        if (WebFontFormats.Unpack(file.Data) is not { IsEmpty: false } unpacked)
        {
            return null;
        }

        var data = SKData.CreateCopy(unpacked.Span);
        if (SKTypeface.FromData(data, file.Index) is not { GlyphCount: > 0 } skia)
        {
            data.Dispose();
            return null;
        }

        if (file.IsFromUrl)
        {
            KernTable.HideIfRefused(data.Span);
        }

        // HarfBuzz reads the copy that Skia has, and releases it when it has done.
        using var blob = new Blob(data.Data, (int)data.Size, MemoryMode.ReadOnly, data.Dispose);
        var shaping = new Face(blob, file.Index);
        shaping.MakeImmutable();
        return shaping.GlyphCount > 0 ? new Typeface(skia, shaping, file) : null;
    }
}
