namespace FrameFarm.Animation.Curves;

/// <summary>The easing <c>spring</c>, or <c>spring(stiffness, damping)</c> with an optional mass.</summary>
internal static class Spring
{
    /// <summary>
    /// How many time constants the animation lasts. After 7, under a thousandth of the swing is left.
    /// </summary>
    private const double Settled = 7;

    /// <summary>Null if the text is not a spring.</summary>
    /// <exception cref="AnimationException">It is one, with wrong arguments.</exception>
    public static Func<double, double>? Parse(string text)
    {
        const StringSplitOptions Tidy =
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        if (text.Split(['(', ',', ')'], Tidy) is not ["spring", .. var arguments])
        {
            return null;
        }

        var numbers = Array.ConvertAll(arguments, argument => JsNumber.ParseFloat(argument));
        return numbers switch
        {
            [] => Of(stiffness: 100, damping: 10, mass: 1),
            [> 0, > 0] => Of(numbers[0], numbers[1], mass: 1),
            [> 0, > 0, > 0] => Of(numbers[0], numbers[1], numbers[2]),
            _ => throw new AnimationException(
                "Write spring(stiffness, damping) or spring(stiffness, damping, mass), all above 0."
            ),
        };
    }

    /// <summary>
    /// A mass let go from rest. Its time is stretched so that it has all but settled at the end of the
    /// animation.
    /// </summary>
    private static Func<double, double> Of(double stiffness, double damping, double mass)
    {
        var ratio = damping / (2 * Math.Sqrt(stiffness * mass));
        var root = Math.Sqrt(Math.Abs(1 - (ratio * ratio)));

        // Near a damping ratio of 1, the other two solutions would divide by almost nothing.
        Func<double, double> distance = ratio switch
        {
            < 0.999 => t => Underdamped(t, ratio, root),
            <= 1.001 => CriticallyDamped,
            _ => t => Overdamped(t, (ratio + root) * (ratio + root)),
        };

        // What is left at the end is spread over the whole time, so that the easing ends on 1.
        var left = distance(1);
        return t => 1 - distance(t) + (left * t);
    }

    private static double Underdamped(double t, double ratio, double root)
    {
        var angle = Settled * t * root / ratio;
        return Math.Exp(-Settled * t) * (Math.Cos(angle) + (ratio / root * Math.Sin(angle)));
    }

    private static double CriticallyDamped(double t) => Math.Exp(-Settled * t) * (1 + (Settled * t));

    /// <param name="faster">How many times faster the second of its two decays is than the first.</param>
    private static double Overdamped(double t, double faster)
    {
        var time = Settled * t;
        return ((faster * Math.Exp(-time)) - Math.Exp(-faster * time)) / (faster - 1);
    }
}
