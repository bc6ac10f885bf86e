using FrameFarm.Html.Layout.Boxes;

namespace FrameFarm.Html.Layout.Grid;

/// <summary>
/// The track sizing algorithm of CSS Grid 1 section 11.3, for one axis whose tracks have been initialized.
/// https://drafts.csswg.org/css-grid-1/#algo-track-sizing
/// </summary>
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
        if (axis.IsInherited)
        {
            return;
        }

        IntrinsicTracks.Resolve(axis, items);
        if (isMinContent)
        {
            return;
        }

        MaximizeTracks(axis);
        ExpandFlexibleTracks(axis, items);
        StretchAutoTracks(axis, stretchTo);
    }

    /// <summary>
    /// Adds equal shares of the space to what tracks have incurred, each as far as it has room. Returns what
    /// is left.
    /// </summary>
    public static float ShareEqually(List<GridTrack> tracks, float space, Func<GridTrack, float> roomOf)
    {
        // The tracks with least room go first, so that what they cannot take is left for the others.
        var left = tracks.Count;
        var ordered = left == 1 ? tracks.AsEnumerable() : tracks.OrderBy(roomOf);
        foreach (var track in ordered)
        {
            var share = Math.Min(LayoutUnits.Snap(space / left), roomOf(track));
            track.Incurred += share;
            space -= share;
            left--;
        }

        return space;
    }

    private static void Grow(List<GridTrack> tracks, float space, Func<GridTrack, float> roomOf)
    {
        foreach (var track in tracks)
        {
            track.Incurred = 0;
        }

        ShareEqually(tracks, space, roomOf);
        foreach (var track in tracks)
        {
            track.BaseSize += track.Incurred;
        }
    }

    /// <summary>Section 11.6: shares the free space equally, as far as each track's growth limit.</summary>
    private static void MaximizeTracks(GridAxis axis)
    {
        if (axis.Room is not { } room)
        {
            // Under a max-content constraint, the free space is infinite.
            foreach (var track in axis.Tracks)
            {
                track.BaseSize = track.GrowthLimit;
            }

            return;
        }

        var free = room - axis.Size;
        if (free > 0)
        {
            List<GridTrack> growable = [.. axis.Tracks.Where(track => track.GrowthLimit > track.BaseSize)];
            Grow(growable, free, track => track.GrowthLimit - track.BaseSize);
        }
    }

    /// <summary>
    /// Section 11.8: shares what is still free among the tracks whose maximum is <c>auto</c>.
    /// </summary>
    private static void StretchAutoTracks(GridAxis axis, float? stretchTo)
    {
        var free = stretchTo - axis.Size;
        if (free > 0)
        {
            List<GridTrack> automatic = [.. axis.Tracks.Where(track => track.Max == Breadth.Auto)];
            Grow(automatic, free.Value, _ => float.PositiveInfinity);
        }
    }

    /// <summary>Section 11.7: https://drafts.csswg.org/css-grid-1/#algo-flex-tracks</summary>
    private static void ExpandFlexibleTracks(GridAxis axis, List<ItemAxis> items)
    {
        var flexible = Array.FindAll(axis.Tracks, track => track.Max == Breadth.Flexible);
        if (flexible.Length == 0 || axis.Room <= axis.Size)
        {
            return;
        }

        var fraction = axis.Room is { } room
            ? FindSizeOfFr(axis.Tracks, room - (axis.Gap * (axis.OpenCount - 1)))
            : FindFrForContent(axis, items, flexible);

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
    private static double FindSizeOfFr(ArraySegment<GridTrack> tracks, float space)
    {
        var leftover = (double)space - tracks.Sum(track => track.Flex > 0 ? 0 : track.BaseSize);
        var factors = tracks.Sum(track => (double)track.Flex);

        // The spec starts over whenever a track's share is less than its base size, and treats that track as
        // inflexible. One pass does the same if those that are furthest beyond their share go first.
        var flexible = tracks.Where(track => track.Flex > 0);
        foreach (var track in flexible.OrderByDescending(track => track.BaseSize / track.Flex))
        {
            // Factors that sum to less than one fill only that part of the space.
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

    /// <summary>
    /// With indefinite free space, <c>1fr</c> is the most that any flexible track or item in one needs.
    /// </summary>
    private static double FindFrForContent(GridAxis axis, List<ItemAxis> items, GridTrack[] flexible)
    {
        var ofItems = items
            .Where(item => item.CrossesFlexibleTrack)
            .Select(item => FindSizeOfFr(item.Tracks, item.MaxContent - (axis.Gap * (item.Span.Length - 1))));
        var ofTracks = flexible.Select(track => track.BaseSize / Math.Max(1.0, track.Flex));
        return ofItems.Concat(ofTracks).Max();
    }
}
