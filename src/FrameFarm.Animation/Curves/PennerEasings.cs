namespace FrameFarm.Animation.Curves;

/// <summary>
/// Robert Penner's easings. Each family is defined by how it eases in; the other two forms mirror that.
/// </summary>
internal static class PennerEasings
{
    /// <summary>Makes Back go 10% past its end.</summary>
    private const double Overshoot = 1.70158;

    /// <summary>The same for easeInOutBack, each half of which covers only half the way.</summary>
    private const double InOutOvershoot = Overshoot * 1.525;

    // The share of the time that one swing of Elastic takes.
    private const double ElasticPeriod = 0.3;
    private const double InOutElasticPeriod = 0.45;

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
        AddFamily("Elastic", t => Elastic(t, ElasticPeriod), t => Elastic(t, InOutElasticPeriod));
        AddFamily("Back", t => Back(t, Overshoot), t => Back(t, InOutOvershoot));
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
        // The fall takes one unit of time and the bounces 1, 1/2 and 1/4, each a quarter as high as the last.
        const double Units = 2.75;
        var (apex, height) = (t * Units) switch
        {
            < 1 => (0, 0),
            < 2 => (1.5, 0.75),
            < 2.5 => (2.25, 0.9375),
            _ => (2.625, 0.984375),
        };
        var offset = t - (apex / Units);
        return (Units * Units * offset * offset) + height;
    }
}
