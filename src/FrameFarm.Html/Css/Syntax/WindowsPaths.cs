using System.Text.RegularExpressions;

namespace FrameFarm.Html.Css.Syntax;

/// <summary>To CSS, <c>url(img\logo.png)</c> has an escaped l. Its author means a folder.</summary>
internal static partial class WindowsPaths
{
    /// <summary>
    /// The path that starts here, with slashes, if this is a URL whose every backslash looks like a
    /// separator.
    /// </summary>
    /// <param name="closer">What ends the URL.</param>
    public static string? At(string css, int start, char closer)
    {
        if (!StartsUrl(css, start, closer))
        {
            return null;
        }

        var rest = css.AsSpan(start);
        var length = rest.IndexOfAny(closer, '\n');
        if (length <= 0 || rest[length] != closer)
        {
            return null;
        }

        var path = rest[..length];
        if (!path.Contains('\\') || path.StartsWith("data:") || Escape().IsMatch(path))
        {
            return null;
        }

        return path.ToString().Replace('\\', '/');
    }

    private static bool StartsUrl(string css, int start, char closer)
    {
        var isQuoted = closer != ')';
        var before = css.AsSpan(0, isQuoted ? start - 1 : start).TrimEnd();
        return before.EndsWith("url(", StringComparison.OrdinalIgnoreCase)
            || before.EndsWith("@import", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>
    /// An escape that is meant as one: of a sign, or a code that is padded or ended by a space.
    /// </summary>
    [GeneratedRegex(@"\\([^\w.\\]|$|[0-9a-fA-F]{2,6}\s|00[0-9a-fA-F]{4}(?![.\\]))")]
    private static partial Regex Escape();
}
