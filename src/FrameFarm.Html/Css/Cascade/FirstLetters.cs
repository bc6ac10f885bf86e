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
        var index = content.FindIndex(node =>
            node is not StyledText { Text: var each } || !string.IsNullOrWhiteSpace(each)
        );
        if (index < 0 || content[index] is not StyledText { Text: var text, Parent: var parent })
        {
            return index < 0 ? content : null;
        }

        var start = text.Length - text.TrimStart().Length;
        var end = SkipPunctuation(text, start);
        end = SkipPunctuation(text, end + StringInfo.GetNextTextElementLength(text, end));
        GeneratedContent.SetText(letter, text[start..end]);
        var rest =
            parent!.Children.ElementAtOrDefault(parent.Children.IndexOf(letter) + 1) is StyledText former
            && former.Text == text[end..]
                ? former
                : new StyledText(text[end..]) { Parent = parent };
        return [.. content[..index], letter, rest, .. content[(index + 1)..]];
    }

    private static int SkipPunctuation(string text, int at)
    {
        while (
            at < text.Length
            && char.IsPunctuation(text[at])
            && char.GetUnicodeCategory(text[at]) != UnicodeCategory.DashPunctuation
        )
        {
            at++;
        }

        return at;
    }
}
