namespace FrameFarm.Animation;

internal static class SortedFrames
{
    /// <summary>The index of the last of some ascending frames that is not after this one, or -1.</summary>
    public static int LastAtOrBefore<T>(this List<T> frames, T frame)
    {
        var found = frames.BinarySearch(frame);

        // A search that fails gives the complement of the index of the first later frame.
        return found >= 0 ? found : ~found - 1;
    }
}
