using FrameFarm.Bundles;

namespace FrameFarm.Compiling.Tracks;

/// <summary>Works with curves of straight lines, whose times are seconds from the story's start.</summary>
internal static class Envelopes
{
    /// <summary>
    /// In seconds: how finely a curve is followed, and how long a jump takes so that it does not click.
    /// </summary>
    public const double Step = 0.005;

    /// <summary>How far a simplified curve may stray. It is 66 dB under full volume.</summary>
    private const double Tolerance = 0.0005;

    /// <summary>The sound with its gain multiplied by a curve.</summary>
    public static Sound Under(this Sound sound, IReadOnlyList<GainPoint> curve)
    {
        if (curve.Count == 0)
        {
            return sound;
        }

        var points = InTimeOf(sound, curve);
        if (points.TrueForAll(point => point.Gain == 1))
        {
            return sound;
        }

        return sound with
        {
            Envelope = sound.Envelope is { Count: > 0 } own ? Simplified(Product(own, points)) : points,
        };
    }

    /// <summary>The part of a curve that a sound plays in, with its times as the sound counts them.</summary>
    public static List<GainPoint> InTimeOf(Sound sound, IReadOnlyList<GainPoint> curve) =>
        [.. Part(curve, sound.Start, sound.End, movedTo: sound.CutBefore)];

    public static IEnumerable<GainPoint> Part(
        IReadOnlyList<GainPoint> curve,
        double from,
        double until,
        double movedTo
    ) =>
        curve
            .Where(point => point.Time > from && point.Time < until)
            .Prepend(new GainPoint(from, GainPoint.Between(curve, from)))
            .Append(new GainPoint(until, GainPoint.Between(curve, until)))
            .Select(point => point with { Time = point.Time - from + movedTo });

    /// <summary>The times from one to another, both included, no more than a step apart.</summary>
    public static IEnumerable<double> Steps(double from, double until)
    {
        var count = Math.Max(1, (int)Math.Ceiling((until - from) / Step));
        return Enumerable.Range(0, count + 1).Select(step => double.Lerp(from, until, (double)step / count));
    }

    /// <summary>
    /// Leaves out the points that a straight line passes near enough, and any that is no later than the one
    /// before it.
    /// </summary>
    public static List<GainPoint> Simplified(IEnumerable<GainPoint> points)
    {
        const double Instant = 1e-7;
        var kept = new List<GainPoint>();

        // A line from the last but one must have a slope in this range, to pass all that is left out since.
        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var point in points.Where(point => kept.Count == 0 || point.Time > kept[^1].Time + Instant))
        {
            if (kept.Count > 1 && SlopeTo(point, kept[^2], 0) is var slope && slope >= least && slope <= most)
            {
                kept[^1] = point;
            }
            else
            {
                kept.Add(point);
                (least, most) = (double.NegativeInfinity, double.PositiveInfinity);
            }

            if (kept.Count > 1)
            {
                least = Math.Max(least, SlopeTo(point, kept[^2], -Tolerance));
                most = Math.Min(most, SlopeTo(point, kept[^2], Tolerance));
            }
        }

        return kept;
    }

    private static double SlopeTo(GainPoint point, GainPoint from, double offset) =>
        (point.Gain + offset - from.Gain) / (point.Time - from.Time);

    private static IEnumerable<GainPoint> Product(IReadOnlyList<GainPoint> one, List<GainPoint> other)
    {
        var corners = one.Concat(other).Select(point => point.Time).Order().ToList();
        foreach (var (from, until) in corners.Zip(corners.Skip(1)))
        {
            // The product of two slopes is not straight.
            var bends = Changes(one) && Changes(other);
            foreach (var time in bends ? Steps(from, until) : [from, until])
            {
                yield return new(time, GainPoint.Between(one, time) * GainPoint.Between(other, time));
            }

            bool Changes(IReadOnlyList<GainPoint> curve) =>
                GainPoint.Between(curve, from) != GainPoint.Between(curve, until);
        }
    }
}
