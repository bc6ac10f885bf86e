using System.Text.RegularExpressions;

namespace FrameFarm.Compiling.Data;

/// <summary>
/// Finds where YAML's rule that a # after a space starts a comment has swallowed something that was meant as
/// text.
/// </summary>
internal static partial class YamlSlips
{
    public const string HashAdvice =
        "A # after a space starts a comment, which cuts this text short. "
        + "Put quotes round the text, or a space after the #.";

    /// <summary>
    /// Whether the comment after a text with no quotes looks like more of it: a rank, a colour, an id, or
    /// markup.
    /// </summary>
    /// <param name="field">The name that the text stands under, if any.</param>
    /// <param name="rest">All that follows the text.</param>
    public static bool IsCutShort(string? field, string text, ReadOnlySpan<char> rest)
    {
        if (rest.TrimStart(" \t") is not ['#', > ' ', ..] comment || Time().IsMatch(text))
        {
            return false;
        }

        var lineEnd = comment.IndexOf('\n');
        if (lineEnd >= 0)
        {
            comment = comment[..lineEnd];
        }

        var isRestOfMarkup = text.Contains('<') && comment.Contains('>');
        var isId = field is "selector" or "endSelector" or "renderTo" && !comment.TrimEnd().Contains(' ');
        return NumberOrColor().IsMatch(comment) || isRestOfMarkup || isId;
    }

    /// <summary>A # that starts a value inside brackets, and so hides the rest of them.</summary>
    /// <remarks>
    /// YAML's brackets follow a colon or a dash. Those of CSS, under a <c>|</c>, follow a selector.
    /// </remarks>
    [GeneratedRegex(
        @"^(?>[^#\n'""{\[]*)(?<=(^|[:-] ) *)(?>[{\[][^#\n'""]*)(?<=[:,\[] )#(?=\w[^\n]*[}\]])",
        RegexOptions.Multiline
    )]
    public static partial Regex HashInBrackets();

    /// <summary>Nothing could follow a time but a comment, such as #30 frames.</summary>
    [GeneratedRegex(@"^([-+]=?)?[0-9.]+(ms|s|f)$")]
    private static partial Regex Time();

    /// <summary>Words such as #add and #fade are left to be comments.</summary>
    [GeneratedRegex(
        @"^#([0-9]|[a-f]+[0-9][0-9a-f]*\b|([a-f])\2\2\b|[a-f]{6}\b)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NumberOrColor();
}
