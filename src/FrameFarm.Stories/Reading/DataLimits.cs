using FrameFarm.Limits;

namespace FrameFarm.Stories.Reading;

internal static class DataLimits
{
    /// <summary>The limit that a reader is past, if any, with this many values read and the last at this depth.</summary>
    public static Limit? Passed(int depth, int values)
    {
        Budget.Check();
        return depth > Limit.DataDepth.Value ? Limit.DataDepth : values > Limit.DataValues.Value ? Limit.DataValues : null;
    }
}
