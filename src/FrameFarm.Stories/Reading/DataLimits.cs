using FrameFarm.Limits;

namespace FrameFarm.Stories.Reading;

internal static class DataLimits
{
    /// <summary>
    /// The limit that a reader is past, if any, with this many values read and the last at this depth.
    /// </summary>
    public static Limit? Passed(int depth, int values)
    {
        Ambient.Budget.Check();
        return depth > Ambient.Limits[Limit.DataDepth] ? Limit.DataDepth
            : values > Ambient.Limits[Limit.DataValues] ? Limit.DataValues
            : null;
    }

    /// <summary>Takes a table's rows until their values are too many.</summary>
    public static List<T> Gather<T>(IEnumerable<T> rows, Func<T, int> valuesIn, string path)
    {
        var values = 0L;
        return
        [
            .. rows.Select(row =>
                (values += Math.Max(1, valuesIn(row))) > Ambient.Limits[Limit.DataValues]
                    ? throw new StoryException(
                        new Diagnostic(path, Ambient.Limits.Refusal(Limit.DataValues).Message)
                    )
                    : row
            ),
        ];
    }
}
