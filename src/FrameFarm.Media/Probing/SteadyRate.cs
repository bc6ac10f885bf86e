namespace FrameFarm.Media.Probing;

/// <summary>
/// The rate that a clip was recorded at, where its times have since been rounded: to Matroska's milliseconds,
/// say, or to QuickTime's 600ths. A copy into another container keeps the rounding under a finer clock, so
/// only the times themselves tell of it.
/// </summary>
/// <param name="Rounding">By how many seconds a time may be off.</param>
internal sealed record SteadyRate(double PerSecond, double Rounding)
{
    /// <summary>In seconds. A coarser clock counts whole frames or a GIF's delays, and is exact.</summary>
    private const double MostRounding = 0.002;

    private const double Microsecond = 1e-6;

    /// <summary>Null if the times are exact, or most of them keep to no usual rate.</summary>
    /// <param name="times">In order, in seconds from the first.</param>
    public static SteadyRate? Of(IReadOnlyList<double> times)
    {
        var steps = times.Zip(times.Skip(1), (time, next) => next - time).Order().ToList();
        var median = steps.ElementAtOrDefault(steps.Count / 2);
        var most = Math.Min(MostRounding, median / 4) + Microsecond;

        // Rounding makes the steps of one frame differ a little. Those over dropped frames differ by far
        // more.
        var usual = steps.FindAll(step => Math.Abs(step - median) <= most);
        if (usual.Count == 0 || usual[^1] - usual[0] < Microsecond)
        {
            return null;
        }

        var rounding = Math.Min(usual[^1] - usual[0] + Microsecond, most);
        var best = RatesNear(1 / usual.Average())
            .Select(rate => new SteadyRate(rate, rounding))
            .MaxBy(rate => times.Count(rate.Fits));
        return best is not null && 2 * times.Count(best.Fits) > times.Count ? best : null;
    }

    /// <summary>
    /// The time that was rounded to this one. One that lies between two frames stays as it is.
    /// </summary>
    public double Exact(double time) => Fits(time) ? Nearest(time) : time;

    /// <summary>Whole rates come first, since a short clip fits both 30 and 29.97.</summary>
    private static IEnumerable<double> RatesNear(double measured)
    {
        const double Ntsc = 1000.0 / 1001;
        var whole = Math.Round(measured);
        double[] rates = [whole, whole * Ntsc, Math.Round(2 * measured) / 2, whole - 1, whole + 1];
        return rates.Where(rate => rate > 0);
    }

    private double Nearest(double time) => Math.Round(time * PerSecond) / PerSecond;

    private bool Fits(double time) => Math.Abs(time - Nearest(time)) <= Rounding;
}
