using System.Globalization;
using System.Text;
using FrameFarm.Html.Style;
using static FrameFarm.Html.Text.Unicode.BreakClass;

namespace FrameFarm.Html.Text.Unicode;

/// <summary>
/// Where a line may end: UAX #14, but for browsers' own rules after spaces and between ASCII characters.
/// </summary>
internal static class LineBreaks
{
    /// <summary>Whether a line may start at this offset, which is inside the text.</summary>
    public static bool IsAllowed(ReadOnlySpan<char> text, int offset, WordBreak mode)
    {
        var before = text[offset - 1];
        var after = text[offset];
        if (after is ' ' or '\t' or '\n' || char.IsLowSurrogate(after))
        {
            return false;
        }

        if (before is ' ' or '\t' || before == Characters.Object || after == Characters.Object)
        {
            return true;
        }

        if (char.IsAscii(before) && char.IsAscii(after))
        {
            return IsAllowedInAscii(text, offset)
                || (mode == WordBreak.BreakAll && IsAllowedByClass(text, offset, mode));
        }

        return before != Characters.Joiner && IsAllowedByClass(text, offset, mode);
    }

    private static bool IsAllowedInAscii(ReadOnlySpan<char> text, int offset) =>
        (text[offset - 1], text[offset]) switch
        {
            (_, '!' or ')' or ',' or '.' or '/' or ':' or ';' or '?' or ']' or '}') => false,

            // A minus sign stays with its number, but "1234-5678" may break.
            ('-', >= '0' and <= '9') => offset > 1 && char.IsAsciiLetterOrDigit(text[offset - 2]),
            ('-', var next) => next != '$',
            ('?', var next) => next is not ('"' or '\''),
            (var last, '(' or '<' or '[' or '{') => !char.IsAsciiLetterOrDigit(last)
                && !"$'(/<@[^_`{".Contains(last),
            _ => false,
        };

    private static bool IsAllowedByClass(ReadOnlySpan<char> text, int offset, WordBreak mode)
    {
        var start = BaseBefore(text, offset);
        var left = Characters.At(text, start);
        var right = Characters.At(text, offset);
        var before = ClassOf(left, mode);
        var after = ClassOf(right, mode);
        if (mode == WordBreak.KeepAll && IsLetterOrNumber(left) && IsLetterOrNumber(right))
        {
            return false;
        }

        return (before is CM or ZWJ ? AL : before, after) switch
        {
            (_, BK or ZW) => false,
            (BK or ZW, _) => true,
            (_, CM or ZWJ or WJ) or (WJ or GL, _) => false,
            (not (BA or HY), GL) => false,
            (_, CL or CP or EX or IS or SY) or (OP, _) => false,
            (_, QU) => right is '“' or '‘' && IsEastAsian(left),
            (QU, _) => left is '”' or '’' && IsEastAsian(right) && after is not (NS or BA or IN),
            (B2, B2) or (_, BA or HY or NS or IN) or (BB, _) or (SY, HL) => false,
            (AL or HL or NU or PR or PO, AL or HL or NU) or (AL or HL or NU, PR or PO) => false,
            (PR, ID or EB or EM or JL or JV or JT or H2 or H3)
            or (ID or EB or EM or JL or JV or JT or H2 or H3, PO) => false,
            (CL or CP, PO or PR) => start == 0 || !char.IsDigit(text[start - 1]),
            (PO or PR, OP) => offset + 1 == text.Length || !char.IsDigit(text[offset + 1]),
            (HY or IS or SY, NU) or (IS, AL or HL) => false,
            (JL, JL or JV or H2 or H3) or (JV or H2, JV or JT) or (JT or H3, JT) => false,
            (AL or HL or NU, OP) => IsEastAsian(right),
            (CP, AL or HL or NU) => IsEastAsian(left),
            (RI, RI) => EndsFlag(text[..offset]),
            (EB, EM) => false,
            _ => true,
        };
    }

    private static BreakClass ClassOf(int character, WordBreak mode) =>
        CharacterData.Of(character).Break switch
        {
            SA
                when Rune.GetUnicodeCategory(new(character))
                    is UnicodeCategory.NonSpacingMark
                        or UnicodeCategory.SpacingCombiningMark => CM,
            AL or HL or NU or SA when mode == WordBreak.BreakAll => ID,
            SA => AL,
            var other => other,
        };

    /// <summary>
    /// Where the character that ends here starts, marks being part of the character that they are on.
    /// </summary>
    private static int BaseBefore(ReadOnlySpan<char> text, int offset)
    {
        do
        {
            offset -= offset > 1 && char.IsSurrogatePair(text[offset - 2], text[offset - 1]) ? 2 : 1;
        } while (offset > 0 && ClassOf(Characters.At(text, offset), WordBreak.Normal) is CM or ZWJ);

        return offset;
    }

    /// <summary>A flag is a pair of regional indicators.</summary>
    private static bool EndsFlag(ReadOnlySpan<char> text)
    {
        var count = 0;
        for (
            ;
            text.Length >= 2 && CharacterData.Of(Characters.At(text, text.Length - 2)).Break == RI;
            text = text[..^2]
        )
        {
            count++;
        }

        return count % 2 == 0;
    }

    private static bool IsEastAsian(int character) => CharacterData.Of(character).IsEastAsian;

    private static bool IsLetterOrNumber(int character) => Rune.IsLetterOrDigit(new(character));
}
