using FrameFarm.Html.Collections;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

/// <summary>An operation on lengths that waits for the basis of their percentages.</summary>
internal sealed record MathFormula(string Operation, ValueList<CssQuantity> Operands) : LengthFormula
{
    /// <summary>
    /// The clamp that a property which takes no negative length puts round a math function.
    /// </summary>
    public const string NotNegative = "not-negative";

    public static CssQuantity Defer(string operation, ValueList<CssQuantity> operands) =>
        new(Dimension.Length, 0, null, new MathFormula(operation, operands));

    /// <summary>Applies an operation whose result has the dimension of its operands.</summary>
    public static double Apply(string operation, double[] values) =>
        operation switch
        {
            "+" => values[0] + values[1],
            "*" => values[0] * values[1],
            NotNegative => Math.Max(values[0], 0),
            "min" => values.Aggregate(Math.Min),
            "max" => values.Aggregate(Math.Max),

            // Where the bounds cross, the lower one wins.
            "clamp" => Math.Max(values[0], Math.Min(values[1], values[2])),
            "abs" => Math.Abs(values[0]),
            "hypot" => Math.Sqrt(values.Sum(value => value * value)),

            // The result of mod() has the sign of the divisor, and that of rem() the sign of the dividend.
            "mod" => values[0] - (values[1] * Math.Floor(values[0] / values[1])),
            "rem" => values[0] % values[1],
            _ => Round(operation, values[0] / Math.Abs(values[1])) * Math.Abs(values[1]),
        };

    public override float Resolve(float basis)
    {
        var values = new double[Operands.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Operands[i].Resolve(basis);
        }

        return CssQuantity.Finite(Apply(Operation, values));
    }

    /// <summary>https://drafts.csswg.org/css-values-4/#round-func</summary>
    private static double Round(string strategy, double steps) =>
        strategy switch
        {
            "up" => Math.Ceiling(steps),
            "down" => Math.Floor(steps),
            "to-zero" => Math.Truncate(steps),
            _ => Math.Floor(steps + 0.5),
        };
}
