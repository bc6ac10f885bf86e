using FrameFarm.Html.Style;
using FrameFarm.Html.Text.Unicode;

namespace FrameFarm.Html.Text;

/// <summary>
/// Space added between shaped glyphs. It comes after shaping, so that animating it shapes nothing again.
/// </summary>
internal static class Spacing
{
    /// <summary>Adds <c>letter-spacing</c> and <c>word-spacing</c>.</summary>
    public static void Add(Span<Glyph> glyphs, ReadOnlySpan<char> text, TextStyle style, bool isRightToLeft)
    {
        if (style is { LetterSpacing: 0, WordSpacing: 0 })
        {
            return;
        }

        for (var i = 0; i < glyphs.Length; i++)
        {
            if (IsRightmostOfCluster(glyphs, i, isRightToLeft))
            {
                var extra = SpacingAfter(Characters.At(text, glyphs[i].Cluster), style);
                glyphs[i] = glyphs[i] with { Advance = glyphs[i].Advance + extra };
            }
        }
    }

    /// <summary>
    /// Widens the gaps that justification may widen, and counts them: spaces, and both sides of an ideograph.
    /// </summary>
    /// <param name="line">The text up to the end of the line, where there is no gap.</param>
    public static int Justify(Span<Glyph> glyphs, ReadOnlySpan<char> line, bool isRightToLeft, float extra)
    {
        var gaps = 0;
        for (var i = 0; i < glyphs.Length; i++)
        {
            var start = glyphs[i].Cluster;
            var endsCluster = start < line.Length && IsRightmostOfCluster(glyphs, i, isRightToLeft);
            if (endsCluster && HasGapAfter(line, start))
            {
                glyphs[i] = glyphs[i] with { Advance = glyphs[i].Advance + extra };
                gaps++;
            }
        }

        return gaps;
    }

    /// <summary>Counts the gaps that <see cref="Justify"/> would widen in a whole line.</summary>
    public static int CountGaps(ReadOnlySpan<char> line)
    {
        var gaps = 0;
        for (var start = 0; start < line.Length; start = Characters.GraphemeEnd(line, start))
        {
            gaps += HasGapAfter(line, start) ? 1 : 0;
        }

        return gaps;
    }

    private static float SpacingAfter(int character, TextStyle style)
    {
        if (IsSpace(character))
        {
            return style.LetterSpacing + style.WordSpacing;
        }

        // Joined letters are never set apart: https://drafts.csswg.org/css-text-3/#cursive-tracking
        var takesSpacing = !Characters.IsInvisible(character) && !ScriptRuns.IsCursive(character);
        return takesSpacing ? style.LetterSpacing : 0;
    }

    /// <summary>Whether a justification opportunity follows the grapheme that starts here.</summary>
    private static bool HasGapAfter(ReadOnlySpan<char> line, int start)
    {
        var next = Characters.GraphemeEnd(line, start);
        if (next >= line.Length)
        {
            return false;
        }

        return IsSpace(line[start])
            || IsIdeograph(Characters.At(line, start))
            || IsIdeograph(Characters.At(line, next));
    }

    private static bool IsSpace(int character) => character is ' ' or Characters.NoBreakSpace;

    /// <summary>
    /// The East Asian blocks start at U+2E80. Hangul syllables are left out, since Korean is written with
    /// spaces, and is justified by them.
    /// </summary>
    private static bool IsIdeograph(int character) =>
        character >= '\u2E80'
        && CharacterData.Of(character) is { IsEastAsian: true, Break: not (BreakClass.H2 or BreakClass.H3) };

    private static bool IsRightmostOfCluster(ReadOnlySpan<Glyph> glyphs, int index, bool isRightToLeft)
    {
        var right = isRightToLeft ? index - 1 : index + 1;
        return right < 0 || right == glyphs.Length || glyphs[right].Cluster != glyphs[index].Cluster;
    }
}
