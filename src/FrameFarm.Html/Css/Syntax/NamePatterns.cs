namespace FrameFarm.Html.Css.Syntax;

internal static class NamePatterns
{
    /// <summary>
    /// Whether a name is in a list with spaces between its entries, in which a trailing star stands for any
    /// ending.
    /// </summary>
    public static bool Match(ReadOnlySpan<char> patterns, ReadOnlySpan<char> name)
    {
        foreach (var range in patterns.SplitAny(' ', '\n'))
        {
            var pattern = patterns[range];
            var matches = pattern is [.. var prefix, '*']
                ? name.StartsWith(prefix)
                : !name.IsEmpty && name.SequenceEqual(pattern);
            if (matches)
            {
                return true;
            }
        }

        return false;
    }
}
