using CsCheck;

namespace FrameFarm.Testing;

/// <summary>
/// Checks the same samples on every run. CsCheck's own seed fixes only the first, and leaves the rest to
/// chance.
/// </summary>
internal static class Seeded
{
    public static void ForSamples<T>(this Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(stream: 1, seed: 1);
        Assert.All(
            [.. Enumerable.Range(0, count).Select(index => cases.Generate(random, null, out _))],
            check
        );
    }

    public static void ForSamples<T1, T2, T3, T4>(
        this Gen<(T1, T2, T3, T4)> cases,
        int count,
        Action<T1, T2, T3, T4> check
    ) => cases.ForSamples(count, sample => check(sample.Item1, sample.Item2, sample.Item3, sample.Item4));
}
