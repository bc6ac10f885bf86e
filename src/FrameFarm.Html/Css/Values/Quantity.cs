using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

internal enum Dimension : byte { Number, Length, Angle, Time, Resolution, Flex }

/// <summary>A number in the canonical unit of its dimension (px, deg, s, dppx, fr), with any part that awaits a basis.</summary>
internal readonly record struct Quantity(Dimension Dimension, double Value, double? Percent = null, LengthFormula? Formula = null)
{
    /// <summary>Chromium's layout holds no length beyond this.</summary>
    public const double Limit = 33_554_428;

    public static Quantity WholeBasis => new(Dimension.Length, 0, 100);

    public bool IsRelative => Percent is not null || Formula is not null;

    public static Quantity Number(double value) => new(Dimension.Number, value);

    public static Quantity Pixels(double value) => new(Dimension.Length, value);

    public static Quantity Of(Length length) =>
        new(Dimension.Length, length.Pixels, length.IsRelative ? length.Percent : null, length.Formula);

    /// <summary>Makes a result safe to lay out with: NaN is zero, and infinity is merely large.</summary>
    public static float Finite(double value) => double.IsNaN(value) ? 0 : (float)Math.Clamp(value, -Limit, Limit);

    public Quantity Plus(Quantity other) => Formula is null && other.Formula is null
        ? new(Dimension, Value + other.Value, IsRelative || other.IsRelative ? (Percent ?? 0) + (other.Percent ?? 0) : null)
        : MathFormula.Defer("+", [this, other]);

    public Quantity Times(double factor) =>
        Formula is null ? new(Dimension, Value * factor, Percent * factor) : MathFormula.Defer("*", [this, Number(factor)]);

    public double Resolve(float basis) => Formula?.Resolve(basis) ?? Value + ((Percent ?? 0) * basis / 100);

    public Length ToLength() => new(IsRelative ? LengthKind.Relative : LengthKind.Fixed, Finite(Value), Finite(Percent ?? 0), Formula);
}

/// <summary>An operation on lengths that waits for the basis of their percentages.</summary>
internal sealed record MathFormula(string Operation, ValueList<Quantity> Operands) : LengthFormula
{
    /// <summary>The clamp that a property which takes no negative length puts round a math function.</summary>
    public const string NotNegative = "not-negative";

    public static Quantity Defer(string operation, ValueList<Quantity> operands) =>
        new(Dimension.Length, 0, null, new MathFormula(operation, operands));

    /// <summary>Applies an operation whose result has the dimension of its operands.</summary>
    public static double Apply(string operation, double[] values) => operation switch
    {
        "+" => values[0] + values[1],
        "*" => values[0] * values[1],
        NotNegative => Math.Max(values[0], 0),
        "min" => values.Aggregate(Math.Min),
        "max" => values.Aggregate(Math.Max),
        "clamp" => Math.Max(values[0], Math.Min(values[1], values[2])),
        "abs" => Math.Abs(values[0]),
        "hypot" => Math.Sqrt(values.Sum(value => value * value)),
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

        return Quantity.Finite(Apply(Operation, values));
    }

    private static double Round(string strategy, double steps) => strategy switch
    {
        "up" => Math.Ceiling(steps),
        "down" => Math.Floor(steps),
        "to-zero" => Math.Truncate(steps),
        _ => Math.Floor(steps + 0.5),
    };
}
