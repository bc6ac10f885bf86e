namespace FrameFarm.Animation.Curves;

/// <summary>The easing <c>spring</c>, or <c>spring(stiffness, damping)</c> with an optional mass.</summary>
internal static class Spring
{
    /// <summary>Null if the text is not a spring.</summary>
    /// <exception cref="AnimationException">It is one, with wrong arguments.</exception>
    public static Func<double, double>? Parse(string text) =>
        text.Split(
            ['(', ',', ')'],
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        ) switch
        {
            ["spring"] => Of(100, 10, 1),
            ["spring", .. var given] => Array.ConvertAll(given, number => JsNumber.ParseFloat(number)) switch
            {
                [> 0 and var stiffness, > 0 and var damping] => Of(stiffness, damping, 1),
                [> 0 and var stiffness, > 0 and var damping, > 0 and var mass] => Of(
                    stiffness,
                    damping,
                    mass
                ),
                _ => throw new AnimationException(
                    "Write spring(stiffness, damping) or spring(stiffness, damping, mass), all above 0."
                ),
            },
            _ => null,
        };

    /// <summary>
    /// A mass let go from rest. Its time is stretched so that it has all but settled at the end of the
    /// animation.
    /// </summary>
    private static Func<double, double> Of(double stiffness, double damping, double mass)
    {
        const double Settled = 7;
        var ratio = damping / (2 * Math.Sqrt(stiffness * mass));
        var root = Math.Sqrt(Math.Abs(1 - (ratio * ratio)));
        Func<double, double> distance = ratio switch
        {
            < 0.999 => t =>
                Math.Exp(-Settled * t)
                * (
                    Math.Cos(Settled * t * root / ratio)
                    + (ratio / root * Math.Sin(Settled * t * root / ratio))
                ),
            <= 1.001 => t => Math.Exp(-Settled * t) * (1 + (Settled * t)),
            _ => t => Overdamped(Settled * t, (ratio + root) * (ratio + root)),
        };
        var left = distance(1);
        return t => 1 - distance(t) + (left * t);

        static double Overdamped(double time, double faster) =>
            ((faster * Math.Exp(-time)) - Math.Exp(-faster * time)) / (faster - 1);
    }
}
