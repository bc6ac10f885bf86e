namespace FrameFarm.Animation;

/// <summary>
/// SplitMix64. Unlike <see cref="Random"/>, it can branch by a key, and no version of .NET can change its
/// numbers.
/// </summary>
internal struct SeededRandom(ulong seed)
{
    /// <summary>
    /// 2^64 divided by the golden ratio. This and the numbers in <see cref="Mix"/> are SplitMix64's own.
    /// </summary>
    private const ulong Increment = 0x9E3779B97F4A7C15;

    /// <summary>As many as a double holds exactly.</summary>
    private const int FractionBits = 53;

    private readonly ulong _seed = seed;
    private ulong _drawn;

    /// <summary>
    /// A sequence that depends on the seed and the key, but not on how many numbers were drawn from this one.
    /// </summary>
    public readonly SeededRandom Branch(long key) => new(Mix(Mix(_seed + Increment) ^ (ulong)key));

    /// <summary>At least 0 and less than 1.</summary>
    public double Next()
    {
        _drawn++;
        var bits = Mix(_seed + (_drawn * Increment));
        return (bits >> (64 - FractionBits)) / (double)(1UL << FractionBits);
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
