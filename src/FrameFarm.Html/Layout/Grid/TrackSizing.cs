namespace FrameFarm.Html.Layout.Grid;

/// <summary>The track sizing algorithm of CSS Grid 1 section 11.3, for one axis.</summary>
internal static class TrackSizing
{
    /// <summary>More than factors such as 0.3 lose by being floats, and far less than a step.</summary>
    private const double Slack = 1e-4;

    /// <param name="isMinContent">
    /// The container is being asked for its min-content size, so there is no free space.
    /// </param>
    /// <param name="stretchTo">The size that <c>auto</c> tracks stretch the grid to, if they do.</param>
    public static void Run(GridAxis axis, List<ItemAxis> items, bool isMinContent, float? stretchTo)
    {
        IntrinsicTracks.Resolve(axis, items);
        if (isMinContent)
        {
            return;
        }

        MaximizeTracks(axis);
        ExpandFlexibleTracks(axis, items);
        if (stretchTo - axis.Size is > 0 and var free)
        {
            Grow([.. axis.Tracks.Where(track => track.Max == Breadth.Auto)], free, _ =>
                float.PositiveInfinity
            );
        }
    }

    /// <summary>
    /// Adds equal shares of the space to what tracks have incurred, each as far as it has room. Returns what
    /// is left.
    /// </summary>
    public static float ShareEqually(List<GridTrack> tracks, float space, Func<GridTrack, float> roomOf)
    {
        var left = tracks.Count;
        foreach (var track in left == 1 ? tracks.AsEnumerable() : tracks.OrderBy(roomOf))
        {
            var share = Math.Min(LayoutUnits.Snap(space / left--), roomOf(track));
            track.Incurred += share;
            space -= share;
        }

        return space;
    }

    private static void Grow(List<GridTrack> tracks, float space, Func<GridTrack, float> roomOf)
    {
        tracks.ForEach(track => track.Incurred = 0);
        ShareEqually(tracks, space, roomOf);
        tracks.ForEach(track => track.BaseSize += track.Incurred);
    }

    /// <summary>Section 11.6.</summary>
    private static void MaximizeTracks(GridAxis axis)
    {
        if (axis.Room is null)
        {
            Array.ForEach(axis.Tracks, track => track.BaseSize = track.GrowthLimit);
        }
        else if (axis.Room - axis.Size is > 0 and var free)
        {
            Grow([.. axis.Tracks.Where(track => track.GrowthLimit > track.BaseSize)], free, track =>
                track.GrowthLimit - track.BaseSize
            );
        }
    }

    /// <summary>Section 11.7.</summary>
    private static void ExpandFlexibleTracks(GridAxis axis, List<ItemAxis> items)
    {
        var flexible = Array.FindAll(axis.Tracks, track => track.Max == Breadth.Flexible);
        if (flexible.Length == 0 || axis.Room <= axis.Size)
        {
            return;
        }

        var fraction = axis.Room is { } room
            ? FindFraction(axis.Tracks, room - (axis.Gap * (axis.OpenCount - 1)))
            : items
                .Where(item => item.CrossesFlexibleTrack)
                .Select(item =>
                    FindFraction(item.Tracks, item.MaxContent - (axis.Gap * (item.Span.Length - 1)))
                )
                .Concat(flexible.Select(track => track.BaseSize / Math.Max(1.0, track.Flex)))
                .Max();

        // What rounding takes from one track goes to the next, so that they fill the room exactly.
        var carried = 0.0;
        foreach (var track in flexible)
        {
            var exact = (fraction * track.Flex) + carried;
            var size = LayoutUnits.Snap(exact + Slack);
            if (size >= track.BaseSize)
            {
                track.BaseSize = size;
                carried = Math.Clamp(exact - size, 0, LayoutUnits.Step);
            }
        }
    }

    /// <summary>Section 11.7.1: the size of <c>1fr</c> with which these tracks fill the space.</summary>
    private static double FindFraction(ArraySegment<GridTrack> tracks, float space)
    {
        var leftover = (double)space - tracks.Sum(track => track.Flex > 0 ? 0 : track.BaseSize);
        var factors = tracks.Sum(track => (double)track.Flex);

        // Those that are furthest beyond their share drop out first, as if they were not flexible.
        foreach (
            var track in tracks
                .Where(track => track.Flex > 0)
                .OrderByDescending(track => track.BaseSize / track.Flex)
        )
        {
            var fraction = leftover / Math.Max(1, factors);
            if ((fraction * track.Flex) + Slack >= track.BaseSize)
            {
                return fraction;
            }

            leftover -= track.BaseSize;
            factors -= track.Flex;
        }

        return 0;
    }
}
