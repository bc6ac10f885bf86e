namespace FrameFarm.Animation;

/// <summary>
/// SplitMix64. Unlike <see cref="Random"/>, it can branch by a key, and no version of .NET can change its
/// numbers.
/// </summary>
internal struct SeededRandom(ulong seed)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private readonly ulong _seed = seed;
    private ulong _drawn;

    /// <summary>
    /// A sequence that depends on the seed and the key, but not on how many numbers were drawn from this one.
    /// </summary>
    public readonly SeededRandom Branch(long key) => new(Mix(Mix(_seed + Increment) ^ (ulong)key));

    /// <summary>At least 0 and less than 1.</summary>
    public double Next() => (Mix(_seed + (++_drawn * Increment)) >> 11) / (double)(1UL << 53);

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
