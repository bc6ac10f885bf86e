using FrameFarm.Html.Fonts;
using FrameFarm.Html.Text.Unicode;
using HarfBuzzSharp;
using SkiaSharp;
using Buffer = HarfBuzzSharp.Buffer;
using Font = FrameFarm.Html.Fonts.Font;

namespace FrameFarm.Html.Text;

/// <summary>
/// Shapes one request with HarfBuzz: all of it with the first font, then whatever that lacks with the next,
/// and so on. Fonts are matched a cluster at a time: https://drafts.csswg.org/css-fonts-4/#cluster-matching
/// </summary>
internal sealed class FallbackShaping(ShapingRequest request, Buffer buffer)
{
    private readonly string _text = request.Text;
    private readonly Feature[] _features = Features.For(request);
    private readonly List<Glyph> _glyphs = new(request.End - request.Start);

    public Glyph[] Run()
    {
        foreach (var run in ScriptRuns.Of(_text, request.Start, request.End))
        {
            ShapeWithNamedFonts(run, 0);
        }

        return [.. _glyphs];
    }

    /// <summary>Tries the families of <c>font-family</c> in order, from this one on.</summary>
    private void ShapeWithNamedFonts(ScriptRun run, int first)
    {
        var text = _text.AsSpan(run.Start..run.End);

        // U+FE0F asks for the emoji form, which a font of plain outlines cannot give.
        var needsColor = run.IsEmoji && text.Contains(Characters.AsEmoji);
        for (var index = first; request.Fonts.Named(index) is { } named; index++)
        {
            if (named.CoversAny(text) && named.Font is { } font && (font.IsColor || !needsColor))
            {
                var next = index + 1;
                Keep(run, Shape(run, font), named, lacking => ShapeWithNamedFonts(lacking, next));
                return;
            }
        }

        ShapeWithFallbacks(run);
    }

    /// <summary>
    /// Picks a fallback font for each grapheme, and shapes together the neighbours that share one.
    /// </summary>
    private void ShapeWithFallbacks(ScriptRun run)
    {
        var start = run.Start;
        var font = default(Font);
        for (int from = run.Start, to; from < run.End; from = to)
        {
            to = Characters.GraphemeEnd(_text.AsSpan(0, run.End), from);
            var wanted = FallbackFor(_text.AsSpan(from..to), run.IsEmoji);
            if (font is not null && wanted != font)
            {
                _glyphs.AddRange(Shape(run with { Start = start, End = from }, font));
                start = from;
            }

            font = wanted;
        }

        _glyphs.AddRange(Shape(run with { Start = start }, font ?? request.Fonts.Primary));
    }

    /// <summary>
    /// A font with the whole grapheme, else one with its base character, else the one whose box shows what is
    /// missing.
    /// </summary>
    private Font FallbackFor(ReadOnlySpan<char> grapheme, bool isEmoji)
    {
        foreach (var rune in grapheme.EnumerateRunes())
        {
            if (Characters.IsInvisible(rune.Value))
            {
                continue;
            }

            if (request.Fonts.Fallback(rune.Value, isEmoji) is { } font && font.HasAll(grapheme))
            {
                return font;
            }
        }

        return request.Fonts.Fallback(Characters.At(grapheme, 0), isEmoji) ?? request.Fonts.Primary;
    }

    /// <summary>
    /// Keeps the clusters that the font has in full, and hands on each stretch of the others.
    /// </summary>
    private void Keep(ScriptRun run, Glyph[] glyphs, NamedFont named, Action<ScriptRun> handOn)
    {
        var settled = run.Start;
        for (int first = 0, next; first < glyphs.Length; first = next)
        {
            var isWhole = named.Covers(Characters.At(_text, glyphs[first].Cluster));
            for (next = first; next < glyphs.Length && glyphs[next].Cluster == glyphs[first].Cluster; next++)
            {
                isWhole &= !glyphs[next].IsMissing;
            }

            if (isWhole)
            {
                HandOnUpTo(glyphs[first].Cluster);
                _glyphs.AddRange(glyphs.AsSpan(first..next));
                settled = next < glyphs.Length ? glyphs[next].Cluster : run.End;
            }
        }

        HandOnUpTo(run.End);

        void HandOnUpTo(int end)
        {
            if (settled < end)
            {
                handOn(run with { Start = settled, End = end });
            }
        }
    }

    /// <summary>
    /// Shapes a run with one font. Small capitals that the font lacks are made from a smaller size of it.
    /// </summary>
    private Glyph[] Shape(ScriptRun run, Font font)
    {
        if (request.Fonts.SmallCapitalsFor(font) is not { } small)
        {
            return Shape(_text, run, font);
        }

        var capitals = _text.ToUpperInvariant();
        if (request.Fonts.ShrinksCapitalsToo())
        {
            return Shape(capitals, run, small);
        }

        List<Glyph> glyphs = [];
        for (int start = run.Start, end = start + 1; start < run.End; end++)
        {
            var isSmall = capitals[start] != _text[start];
            var changesCase = end < run.End && isSmall != (capitals[end] != _text[end]);
            if (end == run.End || (changesCase && Characters.GraphemeEnd(_text, end - 1) == end))
            {
                var stretch = run with { Start = start, End = end };
                glyphs.AddRange(Shape(capitals, stretch, isSmall ? small : font));
                start = end;
            }
        }

        return [.. glyphs];
    }

    private Glyph[] Shape(string text, ScriptRun run, Font font)
    {
        // HarfBuzz is given the whole text, so that it sees the letters on each side of the run.
        buffer.ClearContents();
        buffer.AddUtf16(text, run.Start, run.End - run.Start);
        buffer.Direction = request.IsRightToLeft ? Direction.RightToLeft : Direction.LeftToRight;
        buffer.Script = run.Script;
        buffer.Language = request.Fonts.Language;
        font.Shaping.Shape(buffer, _features);

        var infos = buffer.GetGlyphInfoSpan();
        var positions = buffer.GetGlyphPositionSpan();
        var glyphs = new Glyph[infos.Length];
        for (var i = 0; i < glyphs.Length; i++)
        {
            var info = infos[i];
            var position = positions[i];
            var cluster = (int)info.Cluster;
            var advance = position.XAdvance * font.ShapingUnit;
            var isTied =
                info.GlyphFlags.HasFlag(GlyphFlags.UnsafeToBreak) || Features.IsTrimmedOpener(text, cluster);

            // HarfBuzz's y points up, and its glyphs run from left to right, whatever the text's order.
            var offset = new SKPoint(
                position.XOffset * font.ShapingUnit,
                -position.YOffset * font.ShapingUnit
            );
            var index = request.IsRightToLeft ? glyphs.Length - 1 - i : i;
            glyphs[index] = new Glyph(font, (ushort)info.Codepoint, cluster, advance, offset, isTied);
        }

        return glyphs;
    }
}
