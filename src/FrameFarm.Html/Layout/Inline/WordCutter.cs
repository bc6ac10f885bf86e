using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using FrameFarm.Html.Text.Unicode;
using FrameFarm.Html.Text.Words;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>
/// Finds the places where a line may end that only knowledge of the language shows: between unspaced words,
/// and between syllables.
/// </summary>
internal static class WordCutter
{
    /// <summary>What <c>auto</c> is for the first value of <c>hyphenate-limit-chars</c>.</summary>
    private const int ShortestHyphenated = 5;

    /// <summary>The kind of break before each offset, or null if the text needs none of this.</summary>
    public static BreakKind[]? Find(string text, List<InlineItem> items, FontLibrary fonts)
    {
        BreakKind[]? breaks = null;
        if (WordDictionary.IsNeeded(text) && WordDictionary.IsUsable)
        {
            breaks = new BreakKind[text.Length];
            foreach (var offset in WordDictionary.WordStarts(text))
            {
                fonts.Budget.Check();
                breaks[offset] = BreakKind.Allowed;
            }
        }

        // A word may run on through several items, and is hyphenated in the style that it starts in.
        var at = 0;
        foreach (var item in items)
        {
            if (LanguageOf(item) is not { } language || fonts.HyphenatorFor(language) is not { } hyphenator)
            {
                continue;
            }

            breaks ??= new BreakKind[text.Length];
            for (at = Math.Max(at, item.Start); at < item.End; at++)
            {
                fonts.Budget.Check();
                var word = WordAt(text, at);
                foreach (var place in HyphensIn(word, at, text, item.Box.Style, hyphenator))
                {
                    breaks[at + place] = BreakKind.Hyphenated;
                }

                at += word.Length;
            }
        }

        return breaks;
    }

    /// <summary>What a piece that had to wrap lacks, if more knowledge of its language might have cut it.</summary>
    public static string? Lack(InlineContent content, InlinePiece piece)
    {
        var text = content.Text.AsSpan(piece.Start..piece.End);
        if (piece.Item.Box.Style.Text.Wraps && WordDictionary.IsNeeded(text) && !WordDictionary.IsUsable)
        {
            return "Thai, Lao, Khmer and Burmese lines only wrap at spaces in a program that allows no cultures. "
                + "Set PredefinedCulturesOnly to false in its project.";
        }

        if (LanguageOf(piece.Item) is not { } language || content.Fonts.HyphenatorFor(language) is not null)
        {
            return null;
        }

        // Scripts without capitals are seldom hyphenated.
        var word = WordAt(content.Text, piece.Start);
        var hasCase = word.Any(letter => char.IsLower(letter) || char.IsUpper(letter));
        return hasCase && MayHyphenate(word, piece.Start, content.Text, piece.Item.Box.Style)
            ? $"There are no hyphenation patterns for the language \"{language}\", so its words break only at "
                + "&shy;. Install them, as from Debian's hyphen-* packages, or use hyphens: manual."
            : null;
    }

    /// <summary>The language to hyphenate an item in, or null if it is not to be hyphenated.</summary>
    private static string? LanguageOf(InlineItem item) =>
        item
            is {
                Kind: ItemKind.Text,
                Box.Style: { Text: { Hyphens: Hyphens.Auto, Wraps: true }, Font.Language: [_, ..] language }
            }
            ? language
            : null;

    private static string WordAt(string text, int start)
    {
        var end = start;
        while (end < text.Length && (char.IsLetter(text[end]) || text[end] == Characters.SoftHyphen))
        {
            end++;
        }

        return text[start..end];
    }

    private static IEnumerable<int> HyphensIn(
        string word,
        int start,
        string text,
        ComputedStyle style,
        Hyphenator hyphenator
    )
    {
        if (!MayHyphenate(word, start, text, style))
        {
            return [];
        }

        var limits = style.Text.HyphenLimits;
        var first = limits.Before ?? hyphenator.FewestBefore;
        var last = word.Length - (limits.After ?? hyphenator.FewestAfter);
        return hyphenator.PlacesIn(word.ToLowerInvariant()).Where(place => place >= first && place <= last);
    }

    /// <summary>
    /// A word's own soft hyphens come before the patterns (CSS Text 3 section 5.4). As in Chromium, the last of
    /// several words stays whole, and so does one with a capital in English, which may be a name.
    /// </summary>
    private static bool MayHyphenate(string word, int start, string text, ComputedStyle style)
    {
        var shortest = style.Text.HyphenLimits.Word ?? ShortestHyphenated;
        if (word.Length < shortest || word.Contains(Characters.SoftHyphen))
        {
            return false;
        }

        var isEnglish = style.Font.Language!.Split('-')[0].Equals("en", StringComparison.OrdinalIgnoreCase);
        var isLast = start > 0 && start + word.Length == text.Length;
        return !isLast && !(isEnglish && char.IsUpper(word[0]));
    }
}
