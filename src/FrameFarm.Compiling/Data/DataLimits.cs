using FrameFarm.Limits;

namespace FrameFarm.Compiling.Data;

internal static class DataLimits
{
    /// <summary>
    /// The limit that a reader is past, if any, with this many values read and the last at this depth.
    /// </summary>
    public static Limit? Passed(Budget budget, int depth, int values)
    {
        budget.Check();
        if (depth > budget.Limits[Limit.DataDepth])
        {
            return Limit.DataDepth;
        }

        return values > budget.Limits[Limit.DataValues] ? Limit.DataValues : null;
    }
}
