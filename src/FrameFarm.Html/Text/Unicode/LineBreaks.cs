using System.Text;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Text.Unicode;

/// <summary>
/// Where a line may end in Chromium. It has rules of its own for spaces, control characters and pairs of
/// ASCII characters (Blink's text_break_iterator.cc), and leaves the rest to <see cref="LineBreakRules"/>.
/// </summary>
internal static class LineBreaks
{
    /// <summary>Whether a line may start at this offset, which is inside the text.</summary>
    public static bool IsAllowed(ReadOnlySpan<char> text, int offset, WordBreak mode)
    {
        var before = text[offset - 1];
        var after = text[offset];
        if (IsSpace(after) || char.IsLowSurrogate(after))
        {
            return false;
        }

        // A line may always end after spaces, where UAX #14 would look at what is on both sides of them.
        if (IsSpace(before))
        {
            return true;
        }

        // It may also end on either side of an atomic inline:
        // https://www.w3.org/TR/css-text-3/#line-break-details
        if (before == Characters.Object || after == Characters.Object)
        {
            return true;
        }

        if (before < ' ' || after < ' ')
        {
            return false;
        }

        if (char.IsAscii(before) && char.IsAscii(after))
        {
            return IsAllowedInAscii(text, offset)
                || (mode == WordBreak.BreakAll && LineBreakRules.Allow(text, offset, breaksWords: true));
        }

        if (mode == WordBreak.KeepAll && IsInsideWord(text, offset))
        {
            return false;
        }

        return LineBreakRules.Allow(text, offset, breaksWords: mode == WordBreak.BreakAll);
    }

    private static bool IsSpace(char unit) => unit is ' ' or '\t' or '\n';

    /// <summary>
    /// A line may end only after a hyphen or a question mark, or before an opening bracket.
    /// </summary>
    private static bool IsAllowedInAscii(ReadOnlySpan<char> text, int offset) =>
        (text[offset - 1], text[offset]) switch
        {
            (_, '!' or ')' or ',' or '.' or '/' or ':' or ';' or '?' or ']' or '}') => false,

            // A minus sign stays with its number, but "1234-5678" may break.
            ('-', >= '0' and <= '9') => offset > 1 && char.IsAsciiLetterOrDigit(text[offset - 2]),
            ('-', var next) => next != '$',
            ('?', var next) => next is not ('"' or '\''),
            (var last, '(' or '<' or '[' or '{') => !HoldsOnToBracket(last),
            _ => false,
        };

    private static bool HoldsOnToBracket(char before) =>
        char.IsAsciiLetterOrDigit(before) || "$'(/<@[^_`{".Contains(before);

    private static bool IsInsideWord(ReadOnlySpan<char> text, int offset) =>
        Rune.IsLetterOrDigit(new Rune(Characters.At(text, offset)))
        && Rune.IsLetterOrDigit(new Rune(LineBreakRules.BaseBefore(text, offset)));
}
