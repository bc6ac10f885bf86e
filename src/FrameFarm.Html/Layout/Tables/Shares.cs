using FrameFarm.Html.Layout.Boxes;

namespace FrameFarm.Html.Layout.Tables;

/// <summary>Shares out a width or a height among columns, rows or sections.</summary>
internal static class Shares
{
    /// <summary>The weight to give every size that takes part, for them to share alike.</summary>
    public const float Even = 0;

    /// <summary>Gives the whole amount to the first of these kinds that any size belongs to.</summary>
    /// <param name="kinds">Each gives weights, as for <see cref="Add"/>.</param>
    public static void AddToFirstKind(
        Span<float> sizes,
        float amount,
        params ReadOnlySpan<Func<int, float?>> kinds
    )
    {
        foreach (var weightOf in kinds)
        {
            if (Add(sizes, amount, weightOf))
            {
                return;
            }
        }
    }

    /// <summary>
    /// Adds an amount to the sizes that take part, in proportion to their weights, or evenly if those are all
    /// zero. Returns whether any took part.
    /// </summary>
    /// <param name="weightOf">By index, and null for a size that takes no part.</param>
    public static bool Add(Span<float> sizes, float amount, Func<int, float?> weightOf)
    {
        var weights = new float?[sizes.Length];
        var total = 0.0;
        var count = 0;
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = weightOf(i);
            if (weights[i] is { } weight)
            {
                total += weight;
                count++;
            }
        }

        // The last to take part gets what rounding has left, so that the shares add up exactly.
        var left = amount;
        var last = Array.FindLastIndex(weights, weight => total > 0 ? weight > 0 : weight is not null);
        for (var i = 0; i <= last; i++)
        {
            var share = weights[i] switch
            {
                _ when i == last => left,
                { } weight => LayoutUnits.Snap(total > 0 ? amount * weight / total : amount / count),
                null => 0,
            };
            sizes[i] += share;
            left -= share;
        }

        return count > 0;
    }
}
