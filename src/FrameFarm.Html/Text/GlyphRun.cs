using FrameFarm.Html.Collections;
using FrameFarm.Html.Fonts;
using SkiaSharp;

namespace FrameFarm.Html.Text;

/// <summary>
/// One glyph of shaped text. Lists of these are in the text's own order, even where it runs from right to
/// left.
/// </summary>
/// <param name="Cluster">Where in the text the characters that it shows start.</param>
/// <param name="IsTied">It would be shaped otherwise if the text started here.</param>
internal readonly record struct Glyph(
    Font Font,
    ushort Id,
    int Cluster,
    float Advance,
    SKPoint Offset,
    bool IsTied
)
{
    /// <summary>Glyph zero of every font is the box that stands for a character that it lacks.</summary>
    public bool IsMissing => Id == 0;
}

/// <summary>
/// Shaped glyphs of one font, from left to right. Equal runs draw the same pixels, so paint can spot
/// unchanged text.
/// </summary>
/// <param name="Positions">From the left end of the baseline.</param>
internal sealed record GlyphRun(
    Font Font,
    ValueList<ushort> Glyphs,
    ValueList<SKPoint> Positions,
    float Width
)
{
    /// <summary>Adds the glyphs as one run for each stretch of one font, from left to right.</summary>
    public static void Split(ReadOnlySpan<Glyph> glyphs, bool isRightToLeft, List<GlyphRun> runs)
    {
        var first = runs.Count;
        for (int start = 0, end = 1; start < glyphs.Length; end++)
        {
            if (end == glyphs.Length || glyphs[end].Font != glyphs[start].Font)
            {
                runs.Insert(isRightToLeft ? first : runs.Count, Of(glyphs[start..end], isRightToLeft));
                start = end;
            }
        }
    }

    private static GlyphRun Of(ReadOnlySpan<Glyph> glyphs, bool isRightToLeft)
    {
        var ids = new ushort[glyphs.Length];
        var positions = new SKPoint[glyphs.Length];

        // A double, so that rounding does not add up along a long run.
        var pen = 0.0;
        for (var i = 0; i < glyphs.Length; i++)
        {
            var glyph = glyphs[isRightToLeft ? glyphs.Length - 1 - i : i];
            ids[i] = glyph.Id;
            positions[i] = new SKPoint((float)pen + glyph.Offset.X, glyph.Offset.Y);
            pen += glyph.Advance;
        }

        return new GlyphRun(glyphs[0].Font, new(ids), new(positions), (float)pen);
    }
}
