using FrameFarm.Animation.Expressions;

namespace FrameFarm.Animation.Curves;

/// <summary>ABeamer's oscillators, in the order of its numbers for them.</summary>
internal static class StandardOscillators
{
    public static void AddTo(Registry<Func<IParameters, Curve>> oscillators)
    {
        oscillators.Add("harmonic", Harmonic);
        oscillators.Add("damped", Damped);
        oscillators.Add("pulsar", Pulsar);
    }

    private static DampedOscillator Damped(IParameters given)
    {
        // What ABeamer calls the frequency is the length of a swing.
        var period = given.NonZero("frequency", 0.1);
        var friction = given.NonZero("friction", 0.1);
        return new DampedOscillator(period, friction, Rectifier(given));
    }

    private static Curve Harmonic(IParameters given)
    {
        var cycles = given.NonZero("cycles", 1);
        var shift = given.Number("shift", 0);
        var rectify = Rectifier(given);
        return Curve.Of(t => rectify(Math.Sin(Math.Tau * (t + shift) * cycles)));
    }

    private static Curve Pulsar(IParameters given)
    {
        var midpoint = given.NonZero("midpoint", 0.5);
        var spread = given.NonZero("spread", 0.1);
        var type = given.Choice("type", "normal", "sine", "random", "positiveRandom");
        return Curve.Of(Pulse);

        double Pulse(double t, Scope scope)
        {
            if (t <= midpoint - spread || t >= midpoint + spread)
            {
                return 0;
            }

            // From 0 to 2, with 1 at the midpoint.
            var phase = (t - (midpoint - spread)) / spread;
            return type switch
            {
                "normal" => (Math.Exp(Math.Min(phase, 2 - phase)) - 1) / (Math.E - 1),
                "sine" => Math.Sin(Math.PI * phase),
                "random" => (scope.NextRandom() * 2) - 1,
                _ => scope.NextRandom(),
            };
        }
    }

    /// <summary>
    /// The parameter's spelling is ABeamer's, and so is the rule that <c>clip</c> acts as <c>abs</c>.
    /// </summary>
    private static Func<double, double> Rectifier(IParameters given) =>
        given.Choice("negativeHander", "none", "clip", "abs") == "none" ? value => value : Math.Abs;
}
