namespace FrameFarm.Limits;

/// <summary>Serves the code that is not yet passed its limits. It goes when the last use has gone.</summary>
internal static class Ambient
{
    [ThreadStatic]
    private static Budget? _budget;

    public static LimitSet Process { get; set; } = LimitSet.Defaults;

    public static Budget Budget => _budget ?? new Budget(Process);

    public static LimitSet Limits => _budget?.Limits ?? Process;

    public static Budget? Swap(Budget? budget)
    {
        (budget, _budget) = (_budget, budget);
        return budget;
    }
}
