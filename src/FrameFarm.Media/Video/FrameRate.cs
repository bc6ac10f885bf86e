namespace FrameFarm.Media.Video;

/// <summary>Frames a second, as an exact fraction.</summary>
public readonly record struct FrameRate(int Numerator, int Denominator)
{
    /// <summary>Ticks a second for an MP4 track: a frame lasts a whole number of them, and there are as many as players expect.</summary>
    internal int Timescale => Numerator * Math.Max(1, 30_000 / Numerator);

    public override string ToString() => FormattableString.Invariant($"{Numerator}/{Denominator}");

    internal long MicrosecondsAt(long frame) => (long)((((Int128)frame * Denominator * 2_000_000) + Numerator) / (2L * Numerator));
}
