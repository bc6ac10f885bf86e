namespace FrameFarm.Html.Svg.Lettering;

internal static class Sequences
{
    /// <summary>Cuts a list into runs of neighbours.</summary>
    /// <param name="isBreak">Is asked of each item and the one after it.</param>
    public static IEnumerable<List<T>> SplitWhere<T>(this List<T> items, Func<T, T, bool> isBreak)
    {
        for (int start = 0, end = 1; end <= items.Count; end++)
        {
            if (end == items.Count || isBreak(items[end - 1], items[end]))
            {
                yield return items[start..end];
                start = end;
            }
        }
    }
}
