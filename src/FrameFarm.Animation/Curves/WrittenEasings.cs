namespace FrameFarm.Animation.Curves;

/// <summary>
/// The easings that take arguments, and CSS's names for some of them: <c>cubic-bezier()</c>, <c>steps()</c>, <c>spring()</c>.
/// </summary>
public static class WrittenEasings
{
    /// <summary>Null if the text is not one of these.</summary>
    /// <exception cref="AnimationException">It is one, with wrong arguments.</exception>
    public static Func<double, double>? Parse(string text) =>
        text.Split(['(', ',', ')'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["ease"] => Bezier(0.25, 0.1, 0.25, 1),
            ["ease-in"] => Bezier(0.42, 0, 1, 1),
            ["ease-out"] => Bezier(0, 0, 0.58, 1),
            ["ease-in-out"] => Bezier(0.42, 0, 0.58, 1),
            ["step-start"] => Steps(1, "start"),
            ["step-end"] => Steps(1, "end"),
            ["cubic-bezier", .. var given] => Numbers(given) is [>= 0 and <= 1 and var x1, var y1, >= 0 and <= 1 and var x2, var y2]
                ? Bezier(x1, y1, x2, y2)
                : throw new AnimationException("Write cubic-bezier(x1, y1, x2, y2), with each x from 0 to 1."),
            ["steps", var count] => Steps(JsNumber.ParseFloat(count), "end"),
            ["steps", var count, var jump] => Steps(JsNumber.ParseFloat(count), jump),
            ["spring"] => Spring(100, 10, 1),
            ["spring", .. var given] => Numbers(given) switch
            {
                [> 0 and var stiffness, > 0 and var damping] => Spring(stiffness, damping, 1),
                [> 0 and var stiffness, > 0 and var damping, > 0 and var mass] => Spring(stiffness, damping, mass),
                _ => throw new AnimationException("Write spring(stiffness, damping) or spring(stiffness, damping, mass), all above 0."),
            },
            _ => null,
        };

    private static double[]? Numbers(string[] texts) =>
        Array.ConvertAll(texts, text => JsNumber.ParseFloat(text)) is var numbers && numbers.All(double.IsFinite) ? numbers : null;

    private static Func<double, double> Bezier(double x1, double y1, double x2, double y2) => t =>
    {
        if (t is <= 0 or >= 1)
        {
            return t;
        }

        // x only ever rises along the curve, so halving finds the point.
        var (low, high) = (0.0, 1.0);
        for (var halving = 0; halving < 40; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) = Cubic(x1, x2, middle) < t ? (middle, high) : (low, middle);
        }

        return Cubic(y1, y2, low);

        static double Cubic(double a, double b, double s) => (3 * (1 - s) * s * (((1 - s) * a) + (s * b))) + (s * s * s);
    };

    private static Func<double, double> Steps(double count, string jump)
    {
        var (lead, jumps) = jump switch
        {
            "end" or "jump-end" => (0, count),
            "start" or "jump-start" => (1, count),
            "jump-both" => (1, count + 1),
            "jump-none" => (0, count - 1),
            _ => (0, 0),
        };
        return double.IsInteger(count) && count >= 1 && jumps >= 1
            ? t => Math.Min(1, (Math.Floor((t * count) + 1e-9) + lead) / jumps)
            : throw new AnimationException("Write steps(n) with a whole n, or add one of start, end, jump-both and jump-none.");
    }

    /// <summary>A mass let go from rest. Its time is stretched so that it has all but settled at the end of the animation.</summary>
    private static Func<double, double> Spring(double stiffness, double damping, double mass)
    {
        const double Settled = 7;
        var ratio = damping / (2 * Math.Sqrt(stiffness * mass));
        var root = Math.Sqrt(Math.Abs(1 - (ratio * ratio)));
        Func<double, double> distance = ratio switch
        {
            < 0.999 => t =>
                Math.Exp(-Settled * t) * (Math.Cos(Settled * t * root / ratio) + (ratio / root * Math.Sin(Settled * t * root / ratio))),
            <= 1.001 => t => Math.Exp(-Settled * t) * (1 + (Settled * t)),
            _ => t => Overdamped(Settled * t, (ratio + root) * (ratio + root)),
        };
        var left = distance(1);
        return t => 1 - distance(t) + (left * t);

        static double Overdamped(double time, double faster) => ((faster * Math.Exp(-time)) - Math.Exp(-faster * time)) / (faster - 1);
    }
}
