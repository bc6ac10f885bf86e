namespace FrameFarm.Animation;

internal static class SortedFrames
{
    /// <summary>The index of the last of some ascending frames that is not after this one, or -1.</summary>
    public static int LastAtOrBefore(this List<int> frames, int frame) =>
        frames.BinarySearch(frame) is var found && found >= 0 ? found : ~found - 1;
}
