using FrameFarm.Html.Layout.Boxes;

namespace FrameFarm.Html.Layout.Grid;

/// <summary>
/// Resolves the intrinsic track sizes, by CSS Grid 1 section 11.5: grows tracks to hold the items in them.
/// https://drafts.csswg.org/css-grid-1/#algo-content
/// </summary>
internal sealed class IntrinsicTracks(GridAxis axis)
{
    private readonly List<GridTrack> _affected = [];

    /// <summary>
    /// The steps for each group of items, in order. The first three grow base sizes, and the last two growth
    /// limits.
    /// </summary>
    private enum SizingStep : byte
    {
        IntrinsicMinimums,
        ContentMinimums,
        MaxContentMinimums,
        IntrinsicMaximums,
        MaxContentMaximums,
    }

    public static void Resolve(GridAxis axis, List<ItemAxis> items)
    {
        const int Flexible = int.MaxValue;
        var resolver = new IntrinsicTracks(axis);

        // Steps 2 to 4: items go in groups by rising span, and those that cross a flexible track go last, all
        // together. Step 1, the baseline shims, is part of each item's contribution.
        var groups = items
            .Where(item => item.CrossesIntrinsicTrack)
            .GroupBy(item => item.CrossesFlexibleTrack ? Flexible : item.Span.Length);
        foreach (var group in groups.OrderBy(group => group.Key))
        {
            var isFlexible = group.Key == Flexible;

            // A flexible track has no growth limit to raise.
            var lastStep = isFlexible ? SizingStep.MaxContentMinimums : SizingStep.MaxContentMaximums;
            for (var step = SizingStep.IntrinsicMinimums; step <= lastStep; step++)
            {
                resolver.Accommodate(group, step, isFlexible);
            }
        }

        // Step 5: a growth limit that is still infinite becomes the base size.
        foreach (var track in axis.Tracks)
        {
            track.GrowthLimit = track.FiniteLimit;
        }
    }

    private static bool GrowsLimits(SizingStep step) => step >= SizingStep.IntrinsicMaximums;

    private static bool Affects(SizingStep step, GridTrack track) =>
        step switch
        {
            SizingStep.IntrinsicMinimums => track.Min != Breadth.Fixed,
            SizingStep.ContentMinimums => track.Min is Breadth.MinContent or Breadth.MaxContent,
            SizingStep.MaxContentMinimums => track.Min == Breadth.MaxContent,
            SizingStep.IntrinsicMaximums => track.HasIntrinsicMax,
            _ => track.Max is Breadth.MaxContent or Breadth.Auto,
        };

    private static float ContributionOf(ItemAxis item, SizingStep step) =>
        step switch
        {
            SizingStep.IntrinsicMinimums => item.Minimum,
            SizingStep.ContentMinimums or SizingStep.IntrinsicMaximums => item.MinContent,
            _ => item.MaxContent,
        };

    private static float RoomToFitLimit(GridTrack track) =>
        Math.Max(0, track.FitLimit - track.FiniteLimit - track.Incurred);

    private static void ApplyPlannedIncrease(GridTrack track, SizingStep step)
    {
        // https://drafts.csswg.org/css-grid-1/#infinitely-growable
        track.IsInfinitelyGrowable =
            step == SizingStep.IntrinsicMaximums
            && track.Planned is not null
            && !float.IsFinite(track.GrowthLimit);
        if (track.Planned is not { } increase)
        {
            return;
        }

        track.Planned = null;
        if (GrowsLimits(step))
        {
            track.GrowthLimit = track.FiniteLimit + increase;
        }
        else
        {
            track.BaseSize += increase;
            track.GrowthLimit = Math.Max(track.GrowthLimit, track.BaseSize);
        }
    }

    /// <summary>
    /// Section 11.5.1: distributes extra space across spanned tracks. Increases are planned for the whole
    /// group before any is made, so that the order of its items does not matter.
    /// https://drafts.csswg.org/css-grid-1/#extra-space
    /// </summary>
    private void Accommodate(IEnumerable<ItemAxis> group, SizingStep step, bool isFlexible)
    {
        foreach (var item in group)
        {
            _affected.Clear();
            var spanned = axis.Gap * (item.Span.Length - 1);
            foreach (var track in item.Tracks)
            {
                spanned += GrowsLimits(step) ? track.FiniteLimit : track.BaseSize;
                track.Incurred = 0;
                if (Affects(step, track) && (!isFlexible || track.Max == Breadth.Flexible))
                {
                    _affected.Add(track);
                }
            }

            // An item is only measured if it has a track to grow.
            var extra = _affected.Count > 0 ? ContributionOf(item, step) - spanned : 0;
            if (extra > 0)
            {
                DistributeExtraSpace(extra, step);
            }

            foreach (var track in _affected)
            {
                track.Planned = Math.Max(track.Planned ?? 0, track.Incurred);
            }
        }

        foreach (var track in axis.Tracks)
        {
            ApplyPlannedIncrease(track, step);
        }
    }

    /// <summary>Shares what one item lacks among the affected tracks.</summary>
    private void DistributeExtraSpace(float extra, SizingStep step)
    {
        var factors = _affected.Sum(track => (double)track.Flex);
        if (factors > 0)
        {
            DistributeByFlexFactors(extra, factors);
        }
        else if (GrowsLimits(step))
        {
            DistributeToGrowthLimits(extra);
        }
        else
        {
            DistributeToBaseSizes(extra, step);
        }
    }

    /// <summary>
    /// Each share is taken from what is left, so that the last track gets what rounding saved.
    /// </summary>
    private void DistributeByFlexFactors(float extra, double factors)
    {
        foreach (var track in _affected.Where(track => track.Flex > 0))
        {
            track.Incurred = LayoutUnits.Snap(extra * track.Flex / Math.Max(factors, track.Flex));
            extra -= track.Incurred;
            factors -= track.Flex;
        }
    }

    /// <summary>First to the tracks that no limit holds, and then to all, each as far as its cap.</summary>
    private void DistributeToGrowthLimits(float extra)
    {
        var left = TrackSizing.ShareEqually(_affected, extra, RoomIfUnlimited);
        TrackSizing.ShareEqually(_affected, left, RoomToFitLimit);

        static float RoomIfUnlimited(GridTrack track) =>
            track.IsInfinitelyGrowable || !float.IsFinite(track.GrowthLimit) ? RoomToFitLimit(track) : 0;
    }

    private void DistributeToBaseSizes(float extra, SizingStep step)
    {
        // Distribute space up to limits.
        var left = TrackSizing.ShareEqually(_affected, extra, track => track.GrowthLimit - track.BaseSize);
        if (left > 0)
        {
            // Distribute space beyond limits: to the tracks whose maximum follows the content, or else to
            // all.
            var ofLimits =
                step == SizingStep.MaxContentMinimums
                    ? SizingStep.MaxContentMaximums
                    : SizingStep.IntrinsicMaximums;
            var preferred = _affected.FindAll(track => Affects(ofLimits, track));
            var takers = preferred.Count > 0 ? preferred : _affected;
            TrackSizing.ShareEqually(takers, left, _ => float.PositiveInfinity);
        }
    }
}
