using FrameFarm.Html.Layout.Boxes;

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

    /// <summary>Section 9.3 step 5: collects the items into lines. Each takes at least one.</summary>
    public static List<FlexLine> Collect(List<FlexItem> items, float gap, float limit)
    {
        List<FlexLine> lines = [];
        var start = 0;
        while (start < items.Count)
        {
            var end = start;
            var used = -gap;
            for (; end < items.Count; end++)
            {
                used += gap + items[end].HypotheticalSize + items[end].MainMargins;
                var fits = used <= limit;
                if (!fits && end > start)
                {
                    break;
                }
            }

            lines.Add(new FlexLine(items[start..end], gap));
            start = end;
        }

        return lines;
    }

    /// <summary>
    /// Section 9.7, which is step 6: gives each item its used main size.
    /// https://drafts.csswg.org/css-flexbox-1/#resolve-flexible-lengths
    /// </summary>
    public void ResolveFlexibleLengths(float room)
    {
        // Determine the used flex factor.
        var grows = OuterHypotheticalSize < room;

        // Size the inflexible items: those with no factor, and those that a limit moves the way the line
        // flexes.
        foreach (var item in Items)
        {
            item.MainSize = item.HypotheticalSize;
            item.IsFrozen = grows
                ? item.Flex.Grow == 0 || item.BaseSize > item.MainSize
                : item.Flex.Shrink == 0 || item.BaseSize < item.MainSize;
        }

        // Each round freezes at least one item, so the loop ends.
        var initialFree = FreeSpace(room);
        while (Items.Exists(item => !item.IsFrozen))
        {
            var violation = DistributeFreeSpace(FreeSpace(room), initialFree, grows);
            FreezeOverFlexedItems(violation);
        }
    }

    /// <summary>
    /// Section 9.4 step 8: the line holds its largest item, and each group of items that share a baseline.
    /// </summary>
    public void CalculateCrossSize()
    {
        var startDescent = float.NegativeInfinity;
        var endAscent = float.NegativeInfinity;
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

    /// <summary>
    /// Clamps the items. If that adds to the line in all, those at their minimum freeze; if it takes away,
    /// those at their maximum; and otherwise all do.
    /// </summary>
    private void FreezeOverFlexedItems(float totalViolation)
    {
        foreach (var item in Items)
        {
            if (item.IsFrozen)
            {
                continue;
            }

            var clamped = item.Limits.Clamp(item.MainSize);
            item.IsFrozen = totalViolation switch
            {
                0 => true,
                > 0 => clamped > item.MainSize,
                _ => clamped < item.MainSize,
            };
            item.MainSize = clamped;
        }
    }

    private float FreeSpace(float room) =>
        room - Gaps - Items.Sum(item => (item.IsFrozen ? item.MainSize : item.BaseSize) + item.MainMargins);

    /// <summary>
    /// Gives each unfrozen item its share, and returns how much clamping would add to them in all.
    /// </summary>
    private float DistributeFreeSpace(float free, float initialFree, bool grows)
    {
        var factors = 0.0;
        var weights = 0.0;
        foreach (var item in Items)
        {
            if (!item.IsFrozen)
            {
                factors += grows ? item.Flex.Grow : item.Flex.Shrink;
                weights += Weight(item);
            }
        }

        // Factors that sum to less than one take only that part of the free space.
        if (factors < 1 && Math.Abs(initialFree * factors) < Math.Abs(free))
        {
            free = LayoutUnits.Snap(initialFree * factors);
        }

        // Shares are rounded as a running total, so that they add up to the free space exactly.
        var given = 0f;
        var violation = 0f;
        var weightSoFar = 0.0;
        var hasSpaceToShare = weights > 0 && (grows ? free > 0 : free < 0);
        foreach (var item in Items)
        {
            if (!item.IsFrozen)
            {
                weightSoFar += Weight(item);
                var total = hasSpaceToShare ? LayoutUnits.Round(free * weightSoFar / weights) : 0;
                item.MainSize = item.BaseSize + total - given;
                given = total;
                violation += item.Limits.Clamp(item.MainSize) - item.MainSize;
            }
        }

        return violation;

        // The scaled flex shrink factor makes large items give up more than small ones.
        double Weight(FlexItem item) =>
            grows ? item.Flex.Grow : (double)item.Flex.Shrink * item.InnerBaseSize;
    }
}
