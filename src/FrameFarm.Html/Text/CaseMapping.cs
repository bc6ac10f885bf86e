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

        var keepsDots = language?.ToLowerInvariant().Split('-')[0] is "tr" or "az";
        var isInWord = Rune.TryCreate(previous, out var last) && ContinuesWord(last, isInWord: true);
        var result = new StringBuilder(text.Length);
        var offset = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            offset += rune.Utf16SequenceLength;
            result.Append(
                transform switch
                {
                    TextTransform.Uppercase => Upper(rune, keepsDots),
                    TextTransform.Lowercase => Lower(
                        rune,
                        keepsDots,
                        endsWord: isInWord && !IsLetterAt(text, offset)
                    ),
                    _ => (isInWord ? rune : Rune.ToUpperInvariant(rune)).ToString(),
                }
            );
            isInWord = ContinuesWord(rune, isInWord);
        }

        return result.ToString();
    }

    private static bool IsLetterAt(string text, int offset) =>
        offset < text.Length && char.IsLetter(text, offset);

    private static bool ContinuesWord(Rune rune, bool isInWord) =>
        Rune.IsLetterOrDigit(rune)
        || rune.Value == '_'
        || (isInWord && rune.Value is '\'' or '’')
        || (
            isInWord
            && Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format
        );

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
            'İ' => keepsDots ? "i" : "i\u0307",
            'Σ' when endsWord => "ς",
            _ => Rune.ToLowerInvariant(rune).ToString(),
        };
}
