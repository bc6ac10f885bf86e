namespace FrameFarm.Animation.Curves;

/// <summary>
/// Robert Penner's easings. Each family is defined by how it eases in; the other two forms mirror that.
/// </summary>
internal static class PennerEasings
{
    private const double Overshoot = 1.70158;

    public static void AddTo(Registry<Func<double, double>> easings)
    {
        easings.Add("linear", t => t);
        AddFamily("Quad", t => t * t);
        AddFamily("Cubic", t => t * t * t);
        AddFamily("Quart", t => t * t * t * t);
        AddFamily("Quint", t => t * t * t * t * t);
        AddFamily("Sine", t => 1 - Math.Cos(t * Math.PI / 2));
        AddFamily("Expo", t => t == 0 ? 0 : Math.Pow(2, 10 * (t - 1)));
        AddFamily("Circ", t => 1 - Math.Sqrt(1 - (t * t)));
        AddFamily("Elastic", t => Elastic(t, 0.3), t => Elastic(t, 0.45));
        AddFamily("Back", t => Back(t, Overshoot), t => Back(t, Overshoot * 1.525));
        AddFamily("Bounce", t => 1 - Bounce(1 - t));

        void AddFamily(string family, Func<double, double> easeIn, Func<double, double>? firstHalf = null)
        {
            var half = firstHalf ?? easeIn;
            easings.Add("easeIn" + family, easeIn);
            easings.Add("easeOut" + family, t => 1 - easeIn(1 - t));
            easings.Add("easeInOut" + family, t => t < 0.5 ? half(2 * t) / 2 : 1 - (half(2 - (2 * t)) / 2));
        }
    }

    private static double Elastic(double t, double period) =>
        t is 0 or 1 ? t : -Math.Pow(2, 10 * (t - 1)) * Math.Sin((t - 1 - (period / 4)) * Math.Tau / period);

    private static double Back(double t, double overshoot) => t * t * (((overshoot + 1) * t) - overshoot);

    /// <summary>A fall, then three ever smaller parabolas.</summary>
    private static double Bounce(double t)
    {
        var (apex, height) = (t * 2.75) switch
        {
            < 1 => (0, 0),
            < 2 => (1.5, 0.75),
            < 2.5 => (2.25, 0.9375),
            _ => (2.625, 0.984375),
        };
        var offset = t - (apex / 2.75);
        return (7.5625 * offset * offset) + height;
    }
}
