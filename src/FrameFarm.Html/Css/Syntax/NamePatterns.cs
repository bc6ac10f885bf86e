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
            if (
                patterns[range] is [.. var start, '*']
                    ? name.StartsWith(start)
                    : !name.IsEmpty && name.SequenceEqual(patterns[range])
            )
            {
                return true;
            }
        }

        return false;
    }
}
