using System.Globalization;
using System.Text;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Text;

/// <summary><c>text-transform</c>, by the text's own language and never the machine's.</summary>
internal static class CaseMapping
{
    /// <param name="previous">The character before the text, which may be in the same word.</param>
    public static string Apply(string text, TextTransform transform, string? language, char previous)
    {
        if (transform == TextTransform.None)
        {
            return text;
        }

        // Turkish and Azeri have a dotted and a dotless i, each with its own capital.
        var keepsDots = language?.ToLowerInvariant().Split('-')[0] is "tr" or "az";
        var isInWord = Rune.TryCreate(previous, out var last) && ContinuesWord(last, isInWord: true);
        var result = new StringBuilder(text.Length);
        var offset = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            offset += rune.Utf16SequenceLength;
            var endsWord = transform == TextTransform.Lowercase && isInWord && !IsLetterAt(text, offset);
            var mapped = transform switch
            {
                TextTransform.Uppercase => Upper(rune, keepsDots),
                TextTransform.Lowercase => Lower(rune, keepsDots, endsWord),
                _ => Capitalize(rune, isInWord),
            };
            result.Append(mapped);
            isInWord = ContinuesWord(rune, isInWord);
        }

        return result.ToString();
    }

    private static bool IsLetterAt(string text, int offset) =>
        offset < text.Length && char.IsLetter(text, offset);

    private static bool ContinuesWord(Rune rune, bool isInWord)
    {
        if (Rune.IsLetterOrDigit(rune) || rune.Value == '_')
        {
            return true;
        }

        // Apostrophes, accents and joiners go on with a word, but do not start one.
        var isApostrophe = rune.Value is '\'' or '’';
        var isMark =
            Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format;
        return isInWord && (isApostrophe || isMark);
    }

    private static string Capitalize(Rune rune, bool isInWord) =>
        (isInWord ? rune : Rune.ToUpperInvariant(rune)).ToString();

    /// <summary>
    /// .NET maps one character to one, so the common cases of Unicode's SpecialCasing.txt are added here.
    /// </summary>
    private static string Upper(Rune rune, bool keepsDots) =>
        rune.Value switch
        {
            'i' when keepsDots => "İ",
            'ı' => "I",
            'ß' => "SS",
            'ﬀ' => "FF",
            'ﬁ' => "FI",
            'ﬂ' => "FL",
            'ﬃ' => "FFI",
            'ﬄ' => "FFL",
            _ => Rune.ToUpperInvariant(rune).ToString(),
        };

    private static string Lower(Rune rune, bool keepsDots, bool endsWord) =>
        rune.Value switch
        {
            'I' when keepsDots => "ı",
            // In other languages the dot stays, as a combining mark.
            'İ' => keepsDots ? "i" : "i\u0307",
            'Σ' when endsWord => "ς",
            _ => Rune.ToLowerInvariant(rune).ToString(),
        };
}
