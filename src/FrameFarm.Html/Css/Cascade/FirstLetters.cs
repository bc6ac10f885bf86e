using System.Globalization;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// Moves the first letter of a block's own text, with the punctuation round it, into its
/// <c>::first-letter</c>.
/// </summary>
internal static class FirstLetters
{
    /// <summary>
    /// The content with the pseudo-element in it, or null if it starts with an element and not with text.
    /// </summary>
    public static List<StyledNode>? Split(List<StyledNode> content, StyledElement letter)
    {
        var index = content.FindIndex(node => !IsBlank(node));
        if (index < 0)
        {
            return content;
        }

        if (content[index] is not StyledText first)
        {
            return null;
        }

        // https://www.w3.org/TR/css-pseudo-4/#first-letter-pattern
        var text = first.Text;
        var start = text.Length - text.TrimStart().Length;
        var startOfLetter = SkipPunctuation(text, start);
        var endOfLetter = startOfLetter + StringInfo.GetNextTextElementLength(text, startOfLetter);
        var end = SkipPunctuation(text, endOfLetter);
        GeneratedContent.SetText(letter, text[start..end]);

        var rest = TextAfter(letter, text[end..], first.Parent!);
        return [.. content[..index], letter, rest, .. content[(index + 1)..]];
    }

    private static bool IsBlank(StyledNode node) =>
        node is StyledText text && string.IsNullOrWhiteSpace(text.Text);

    /// <summary>
    /// The same node as last time if its text is the same, so that layout can keep its boxes.
    /// </summary>
    private static StyledText TextAfter(StyledElement letter, string text, StyledElement parent)
    {
        var former = parent.Children.ElementAtOrDefault(parent.Children.IndexOf(letter) + 1) as StyledText;
        return former?.Text == text ? former : new StyledText(text) { Parent = parent };
    }

    private static bool GoesWithLetter(char mark) =>
        char.IsPunctuation(mark) && char.GetUnicodeCategory(mark) != UnicodeCategory.DashPunctuation;

    private static int SkipPunctuation(string text, int at)
    {
        while (at < text.Length && GoesWithLetter(text[at]))
        {
            at++;
        }

        return at;
    }
}
