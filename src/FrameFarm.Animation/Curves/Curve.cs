using FrameFarm.Animation.Expressions;

namespace FrameFarm.Animation.Curves;

/// <summary>
/// Reshapes a track's progress. Easings and oscillators are both curves, and either can stand for the other.
/// </summary>
public abstract class Curve
{
    /// <summary>Gives its input back.</summary>
    public static Curve Linear { get; } = Of(t => t);

    /// <summary>False only if <see cref="At"/> is known to leave its scope alone.</summary>
    internal virtual bool UsesScope => true;

    /// <summary>A curve that depends on the progress alone.</summary>
    public static Curve Of(Func<double, double> function) => new Plain(function);

    /// <summary>A curve that also reads the scope, for a formula or a random number.</summary>
    public static Curve Of(Func<double, Scope, double> function) => new Stateless(function);

    /// <summary>A curve that evaluates an expression of <c>t</c>.</summary>
    internal static Curve OfExpression(Func<Scope, Value> expression)
    {
        return new Stateless(Evaluate);

        double Evaluate(double t, Scope scope)
        {
            scope.Input = t;
            return expression(scope).ToNumber();
        }
    }

    /// <summary>The curve's value at the progress <paramref name="t"/>.</summary>
    /// <param name="t">The progress, usually from 0 to 1.</param>
    /// <param name="step">The frame, counted from the start of the track.</param>
    public abstract double At(double t, int step, Scope scope);

    /// <summary>
    /// Gives the curve for one track, whose inputs are listed step by step. A curve that remembers its
    /// earlier inputs works through them here, once, so that <see cref="At"/> can be asked for any step in
    /// any order.
    /// </summary>
    public virtual Curve Along(IEnumerable<double> inputs) => this;

    private sealed class Plain(Func<double, double> function) : Curve
    {
        internal override bool UsesScope => false;

        public override double At(double t, int step, Scope scope) => function(t);
    }

    private sealed class Stateless(Func<double, Scope, double> function) : Curve
    {
        public override double At(double t, int step, Scope scope) => function(t, scope);
    }
}
