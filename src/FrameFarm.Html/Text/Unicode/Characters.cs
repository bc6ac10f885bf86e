using System.Globalization;
using System.Text;

namespace FrameFarm.Html.Text.Unicode;

/// <summary>
/// Names the characters that text layout treats specially, and reads characters from UTF-16.
/// </summary>
internal static class Characters
{
    public const char NoBreakSpace = '\u00A0';
    public const char SoftHyphen = '\u00AD';
    public const char ZeroWidthSpace = '\u200B';
    public const char Joiner = '\u200D';
    public const char IdeographicSpace = '\u3000';
    public const char AsText = '\uFE0E';
    public const char AsEmoji = '\uFE0F';

    /// <summary>Stands in the text for an image or an inline block.</summary>
    public const char Object = '\uFFFC';

    /// <summary>
    /// The character that starts here. Half of a surrogate pair gives the replacement character.
    /// </summary>
    public static int At(ReadOnlySpan<char> text, int offset)
    {
        Rune.DecodeFromUtf16(text[offset..], out var rune, out _);
        return rune.Value;
    }

    /// <summary>The number of UTF-16 units that the character takes.</summary>
    public static int Length(int character) => character > char.MaxValue ? 2 : 1;

    /// <summary>Where what a reader takes for one character ends.</summary>
    public static int GraphemeEnd(ReadOnlySpan<char> text, int start) =>
        start + StringInfo.GetNextTextElementLength(text[start..]);

    /// <summary>It steers how other characters are shown, and has no picture of its own.</summary>
    public static bool IsInvisible(int character)
    {
        // The soft hyphen is the first format character, so ASCII needs no look-up.
        if (character < SoftHyphen)
        {
            return false;
        }

        var isVariationSelector = character is >= '\uFE00' and <= AsEmoji;
        return isVariationSelector || CharUnicodeInfo.GetUnicodeCategory(character) == UnicodeCategory.Format;
    }
}
