namespace FrameFarm.Html.Layout.Flex;

/// <summary>The items of one line of a flex container.</summary>
internal sealed class FlexLine(List<FlexItem> items, float gap)
{
    public List<FlexItem> Items { get; } = items;

    public float OuterHypotheticalSize => Gaps + Items.Sum(item => item.HypotheticalSize + item.MainMargins);

    public float OuterMainSize => Gaps + Items.Sum(item => item.MainSize + item.MainMargins);

    public float CrossSize { get; set; }

    /// <summary>
    /// The greatest distance from the line's start to the baseline of the items that keep to its start.
    /// </summary>
    public float StartAscent { get; private set; } = float.NegativeInfinity;

    /// <summary>The same from the line's end, for the items that keep to that.</summary>
    public float EndDescent { get; private set; } = float.NegativeInfinity;

    private float Gaps => gap * (Items.Count - 1);

    /// <summary>Section 9.3 step 5.</summary>
    public static List<FlexLine> Collect(List<FlexItem> items, float gap, float limit)
    {
        List<FlexLine> lines = [];
        for (var start = 0; start < items.Count; )
        {
            var end = start;
            var used = -gap;
            while (
                end < items.Count
                && (
                    (used += gap + items[end].HypotheticalSize + items[end].MainMargins) <= limit
                    || end == start
                )
            )
            {
                end++;
            }

            lines.Add(new FlexLine(items[start..end], gap));
            start = end;
        }

        return lines;
    }

    /// <summary>Section 9.7.</summary>
    public void ResolveFlexibleLengths(float room)
    {
        var grows = OuterHypotheticalSize < room;
        foreach (var item in Items)
        {
            item.MainSize = item.HypotheticalSize;
            item.IsFrozen = grows
                ? item.Flex.Grow == 0 || item.BaseSize > item.MainSize
                : item.Flex.Shrink == 0 || item.BaseSize < item.MainSize;
        }

        var initialFree = FreeSpace(room);
        while (Items.Exists(item => !item.IsFrozen))
        {
            var violation = DistributeFreeSpace(FreeSpace(room), initialFree, grows);
            foreach (var item in Items)
            {
                if (!item.IsFrozen)
                {
                    var clamped = item.Limits.Clamp(item.MainSize);
                    item.IsFrozen =
                        violation == 0 || (violation > 0 ? clamped > item.MainSize : clamped < item.MainSize);
                    item.MainSize = clamped;
                }
            }
        }
    }

    /// <summary>Section 9.4 step 8.</summary>
    public void CalculateCrossSize()
    {
        float startDescent = float.NegativeInfinity,
            endAscent = float.NegativeInfinity;
        foreach (var item in Items)
        {
            CrossSize = Math.Max(CrossSize, item.OuterCrossSize);
            if (item.BaselineGroup == Bias.Start)
            {
                StartAscent = Math.Max(StartAscent, item.Ascent);
                startDescent = Math.Max(startDescent, item.OuterCrossSize - item.Ascent);
            }
            else if (item.BaselineGroup == Bias.End)
            {
                endAscent = Math.Max(endAscent, item.Ascent);
                EndDescent = Math.Max(EndDescent, item.OuterCrossSize - item.Ascent);
            }
        }

        CrossSize = Math.Max(CrossSize, Math.Max(StartAscent + startDescent, endAscent + EndDescent));
    }

    private float FreeSpace(float room) =>
        room - Gaps - Items.Sum(item => (item.IsFrozen ? item.MainSize : item.BaseSize) + item.MainMargins);

    /// <summary>
    /// Gives each unfrozen item its share, and returns how much clamping would add to them in all.
    /// </summary>
    private float DistributeFreeSpace(float free, float initialFree, bool grows)
    {
        double factors = 0,
            weights = 0;
        foreach (var item in Items)
        {
            factors +=
                item.IsFrozen ? 0
                : grows ? item.Flex.Grow
                : item.Flex.Shrink;
            weights += item.IsFrozen ? 0 : Weight(item);
        }

        if (factors < 1 && Math.Abs(initialFree * factors) < Math.Abs(free))
        {
            free = LayoutUnits.Snap(initialFree * factors);
        }

        // Shares are rounded as a running total, so that they add up to the free space exactly.
        float given = 0,
            violation = 0;
        var weightSoFar = 0.0;
        foreach (var item in Items)
        {
            if (!item.IsFrozen)
            {
                weightSoFar += Weight(item);
                var total =
                    weights > 0 && (grows ? free > 0 : free < 0)
                        ? LayoutUnits.Round(free * weightSoFar / weights)
                        : 0;
                item.MainSize = item.BaseSize + total - given;
                given = total;
                violation += item.Limits.Clamp(item.MainSize) - item.MainSize;
            }
        }

        return violation;

        double Weight(FlexItem item) =>
            grows ? item.Flex.Grow : (double)item.Flex.Shrink * item.InnerBaseSize;
    }
}
