using FrameFarm.Limits;
using FrameFarm.Stories;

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

    /// <summary>Takes a table's rows until their values are too many.</summary>
    public static List<T> Gather<T>(IEnumerable<T> rows, Func<T, int> valuesIn, string path, LimitSet limits)
    {
        var gathered = new List<T>();
        var values = 0L;
        foreach (var row in rows)
        {
            values += Math.Max(1, valuesIn(row));
            if (values > limits[Limit.DataValues])
            {
                throw new StoryException(new Diagnostic(path, limits.Refusal(Limit.DataValues).Message));
            }

            gathered.Add(row);
        }

        return gathered;
    }
}
