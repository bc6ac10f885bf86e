namespace FrameFarm.Html.Layout.Grid;

/// <summary>Grows tracks to hold the items in them, by CSS Grid 1 section 11.5.</summary>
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
        var groups = items
            .Where(item => item.CrossesIntrinsicTrack)
            .GroupBy(item => item.CrossesFlexibleTrack ? Flexible : item.Span.Length);
        foreach (var group in groups.OrderBy(group => group.Key))
        {
            var isFlexible = group.Key == Flexible;
            for (
                var step = SizingStep.IntrinsicMinimums;
                step <= (isFlexible ? SizingStep.MaxContentMinimums : SizingStep.MaxContentMaximums);
                step++
            )
            {
                resolver.Accommodate(group, step, isFlexible);
            }
        }

        Array.ForEach(axis.Tracks, track => track.GrowthLimit = track.FiniteLimit);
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
        track.IsInfinitelyGrowable =
            step == SizingStep.IntrinsicMaximums
            && track.Planned is not null
            && !float.IsFinite(track.GrowthLimit);
        if (track.Planned is not { } increase)
        {
            return;
        }

        track.Planned = null;
        track.BaseSize += GrowsLimits(step) ? 0 : increase;
        track.GrowthLimit = GrowsLimits(step)
            ? track.FiniteLimit + increase
            : Math.Max(track.GrowthLimit, track.BaseSize);
    }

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

            if (_affected.Count > 0 && ContributionOf(item, step) - spanned is > 0 and var extra)
            {
                DistributeExtraSpace(extra, step);
            }

            _affected.ForEach(track => track.Planned = Math.Max(track.Planned ?? 0, track.Incurred));
        }

        foreach (var track in axis.Tracks)
        {
            ApplyPlannedIncrease(track, step);
        }
    }

    /// <summary>Section 11.5.1.</summary>
    private void DistributeExtraSpace(float extra, SizingStep step)
    {
        if (_affected.Sum(track => (double)track.Flex) is > 0 and var factors)
        {
            foreach (var track in _affected.Where(track => track.Flex > 0))
            {
                track.Incurred = LayoutUnits.Snap(extra * track.Flex / Math.Max(factors, track.Flex));
                extra = extra - track.Incurred;
                factors = factors - track.Flex;
            }
        }
        else if (GrowsLimits(step))
        {
            extra = TrackSizing.ShareEqually(_affected, extra, track =>
                track.IsInfinitelyGrowable || !float.IsFinite(track.GrowthLimit) ? RoomToFitLimit(track) : 0
            );
            TrackSizing.ShareEqually(_affected, extra, RoomToFitLimit);
        }
        else if (
            (extra = TrackSizing.ShareEqually(_affected, extra, track => track.GrowthLimit - track.BaseSize))
            > 0
        )
        {
            var ofLimits =
                step == SizingStep.MaxContentMinimums
                    ? SizingStep.MaxContentMaximums
                    : SizingStep.IntrinsicMaximums;
            var beyond = _affected.FindAll(track => Affects(ofLimits, track));
            TrackSizing.ShareEqually(beyond.Count > 0 ? beyond : _affected, extra, _ =>
                float.PositiveInfinity
            );
        }
    }
}
