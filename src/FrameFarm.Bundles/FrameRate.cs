namespace FrameFarm.Bundles;

/// <summary>Frames a second, as an exact fraction.</summary>
internal readonly record struct FrameRate(int Numerator, int Denominator)
{
    public double PerSecond => (double)Numerator / Denominator;

    /// <summary>
    /// Ticks a second for an MP4 track: a frame lasts a whole number of them, and there are as many as
    /// players expect.
    /// </summary>
    internal int Timescale => Numerator * Math.Max(1, 30_000 / Numerator);

    public override string ToString() => FormattableString.Invariant($"{Numerator}/{Denominator}");

    /// <summary>When a frame starts, to the nearest tick of a clock.</summary>
    internal long TicksAt(long frame, int ticksPerSecond)
    {
        var ticksTimesNumerator = (Int128)frame * Denominator * ticksPerSecond;

        // Adding half of the divisor rounds to the nearest. Both sides are doubled to keep that half whole.
        return (long)(((2 * ticksTimesNumerator) + Numerator) / (2L * Numerator));
    }
}
