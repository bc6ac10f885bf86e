namespace FrameFarm.Bundles;

/// <summary>How and when a file's sound is played in a film. Times are in seconds.</summary>
/// <param name="Start">In the film.</param>
/// <param name="End">In the film.</param>
internal sealed record Sound(double Start, double End)
{
    public const double SlowestRate = 1.0 / 16;
    public const double FastestRate = 16;

    /// <summary>Where in the file it starts, and starts again if it loops.</summary>
    public double TrimStart { get; init; }

    /// <summary>Where in the file it ends, if not at the end of its sound.</summary>
    public double? TrimEnd { get; init; }

    public bool Loops { get; init; }

    /// <summary>Its speed. The pitch stays.</summary>
    public double Rate { get; init; } = 1;

    public double Volume { get; init; } = 1;

    public double FadeIn { get; init; }

    public double FadeOut { get; init; }

    /// <summary>
    /// Multiplies the volume, along straight lines between its points, which are in order. Its times count
    /// from where the sound would start if nothing were cut off.
    /// </summary>
    public IReadOnlyList<GainPoint>? Envelope { get; init; }

    /// <summary>From -1, the left, to 1. It goes over time as the <see cref="Envelope"/> does.</summary>
    public IReadOnlyList<GainPoint>? Pan { get; init; }

    /// <summary>The largest sample of any mix that it is part of, if not full scale.</summary>
    public double? Ceiling { get; init; }

    /// <summary>
    /// How much of it has been cut off before <see cref="Start"/>, where the film shows only a part of the
    /// story.
    /// </summary>
    public double CutBefore { get; init; }

    public double CutAfter { get; init; }

    /// <summary>
    /// What is heard of it in a stretch of the film that is moved to another time, if anything.
    /// </summary>
    public Sound? Excerpt(double from, double until, double movedTo)
    {
        var start = Math.Max(Start, from);
        var end = Math.Min(End, until);
        if (start >= end)
        {
            return null;
        }

        return this with
        {
            Start = start - from + movedTo,
            End = end - from + movedTo,
            CutBefore = CutBefore + start - Start,
            CutAfter = CutAfter + End - end,
        };
    }

    /// <summary>The same sound, louder by a factor.</summary>
    public Sound Times(double gain) => this with { Volume = Volume * gain };

    internal double PanAt(double time) =>
        Pan is { Count: > 0 } points ? GainPoint.Between(points, time - Start + CutBefore) : 0;

    internal double GainAt(double time)
    {
        var played = time - Start + CutBefore;
        var gain = Volume * Ramp(played, FadeIn) * Ramp(End - time + CutAfter, FadeOut);
        return Envelope is { Count: > 0 } points ? gain * GainPoint.Between(points, played) : gain;
    }

    private static double Ramp(double distance, double length) =>
        length > 0 ? Math.Clamp(distance / length, 0, 1) : 1;
}
