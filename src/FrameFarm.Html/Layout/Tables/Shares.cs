namespace FrameFarm.Html.Layout.Tables;

internal static class Shares
{
    /// <summary>
    /// Adds an amount to the sizes that take part, in proportion to their weights, or evenly if those are all
    /// zero. Returns whether any took part.
    /// </summary>
    /// <param name="weightOf">By index, and null for a size that takes no part.</param>
    public static bool Add(Span<float> sizes, float amount, Func<int, float?> weightOf)
    {
        var weights = Enumerable.Range(0, sizes.Length).Select(weightOf).ToArray();
        var total = weights.Sum(weight => (double?)weight ?? 0);
        var count = weights.Count(weight => weight is not null);
        var left = amount;
        var last = Array.FindLastIndex(weights, weight => total > 0 ? weight > 0 : weight is not null);
        for (var i = 0; i <= last; i++)
        {
            var share =
                i == last ? left
                : weights[i] is not { } weight ? 0
                : LayoutUnits.Snap(total > 0 ? amount * weight / total : amount / count);
            sizes[i] += share;
            left -= share;
        }

        return count > 0;
    }
}
