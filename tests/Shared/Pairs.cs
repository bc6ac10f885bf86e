namespace FrameFarm.Testing;

/// <summary>
/// Pairs what a test expects with what it got. <c>Zip</c> would stop at the end of the shorter list, and so
/// pass a result that is cut short or empty.
/// </summary>
internal static class Pairs
{
    public static IEnumerable<(TFirst First, TSecond Second)> ZipExactly<TFirst, TSecond>(
        this IReadOnlyCollection<TFirst> first,
        IReadOnlyCollection<TSecond> second
    )
    {
        Assert.Equal(first.Count, second.Count);
        return first.Zip(second);
    }

    /// <summary>How far each byte of one picture is from the same byte of the other.</summary>
    public static IEnumerable<int> DistancesFrom(this byte[] first, byte[] second) =>
        first.ZipExactly(second).Select(pair => Math.Abs(pair.First - pair.Second));
}
