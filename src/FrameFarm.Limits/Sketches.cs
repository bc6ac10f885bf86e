using System.Runtime.CompilerServices;

namespace FrameFarm.Limits;

/// <summary>
/// A thumbnail need not have a frame's very pixels, so its bitmaps may be sketched, in little memory. The
/// wish goes with the limits, which are what reaches a page from whoever opens it.
/// </summary>
internal static class Sketches
{
    private static readonly ConditionalWeakTable<LimitSet, object?> Wishing = [];

    /// <summary>The same limits, under which bitmaps are sketched.</summary>
    public static LimitSet Under(LimitSet limits)
    {
        var copy = LimitSet.Of(limit => limits[limit]);
        Wishing.Add(copy, null);
        return copy;
    }

    public static bool AreWanted(LimitSet limits) => Wishing.TryGetValue(limits, out _);
}
