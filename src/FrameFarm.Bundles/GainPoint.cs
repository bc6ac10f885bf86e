namespace FrameFarm.Bundles;

/// <summary>A point of a sound's envelope.</summary>
/// <param name="Time">In seconds.</param>
internal readonly record struct GainPoint(double Time, double Gain)
{
    /// <summary>Before the first point and after the last, the gain stays as it is there.</summary>
    public static double Between(IReadOnlyList<GainPoint> points, double time)
    {
        // Halves the list until the time is between two neighbours.
        var (low, high) = (0, points.Count - 1);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = points[middle].Time <= time ? (middle, high) : (low, middle);
        }

        var (from, to) = (points[low], points[high]);
        var share = to.Time > from.Time ? Math.Clamp((time - from.Time) / (to.Time - from.Time), 0, 1) : 0;
        return double.Lerp(from.Gain, to.Gain, share);
    }
}
