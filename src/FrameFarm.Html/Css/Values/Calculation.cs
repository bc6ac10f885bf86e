using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Values;

/// <summary>
/// Evaluates numeric tokens and math functions: https://drafts.csswg.org/css-values-4/#math
/// </summary>
/// <param name="whole">What 100% is, or null where percentages are not allowed.</param>
internal readonly struct Calculation(ValueReader outer, CssQuantity? whole)
{
    public CssQuantity? Evaluate(CssToken token) =>
        token.Kind switch
        {
            CssTokenKind.Number => CssQuantity.Number(token.Number),
            CssTokenKind.Percentage => whole?.Times(token.Number / 100),
            CssTokenKind.Dimension => Units.Find(token.Name, outer.Context)?.Times(token.Number),
            CssTokenKind.Ident when outer.Channels?.TryGetValue(token.Name, out var channel) == true =>
                CssQuantity.Number(channel),
            CssTokenKind.Function => Call(token.Name, token.Children),
            _ => null,
        };

    /// <summary>
    /// Applies a function whose operands and result have one dimension. Percentages put it off until layout.
    /// </summary>
    private static CssQuantity? Combine(string operation, CssQuantity[] operands)
    {
        if (operands.Any(operand => operand.Dimension != operands[0].Dimension))
        {
            return null;
        }

        if (operands.Any(operand => operand.IsRelative))
        {
            return MathFormula.Defer(operation, new(operands));
        }

        var values = Array.ConvertAll(operands, operand => operand.Value);
        return new CssQuantity(operands[0].Dimension, MathFormula.Apply(operation, values));
    }

    /// <summary>The sign, and the trigonometric and exponential functions.</summary>
    private static CssQuantity? OfNumbers(string name, CssQuantity[] operands) =>
        (name, operands) switch
        {
            ("sign", [var a]) => CssQuantity.Number(double.IsNaN(a.Value) ? a.Value : Math.Sign(a.Value)),
            ("sin" or "cos" or "tan", [{ Dimension: Dimension.Angle } a]) => OfNumbers(name, [Radians(a)]),
            ("atan2", [var y, var x]) when y.Dimension == x.Dimension => Angle(Math.Atan2(y.Value, x.Value)),
            _ when operands.Any(operand => operand.Dimension != Dimension.Number) => null,
            ("sin", [var a]) => CssQuantity.Number(Math.Sin(a.Value)),
            ("cos", [var a]) => CssQuantity.Number(Math.Cos(a.Value)),
            ("tan", [var a]) => CssQuantity.Number(Math.Tan(a.Value)),
            ("asin", [var a]) => Angle(Math.Asin(a.Value)),
            ("acos", [var a]) => Angle(Math.Acos(a.Value)),
            ("atan", [var a]) => Angle(Math.Atan(a.Value)),
            ("sqrt", [var a]) => CssQuantity.Number(Math.Sqrt(a.Value)),
            ("exp", [var a]) => CssQuantity.Number(Math.Exp(a.Value)),
            ("pow", [var a, var b]) => CssQuantity.Number(Math.Pow(a.Value, b.Value)),
            ("log", [var a]) => CssQuantity.Number(Math.Log(a.Value)),
            ("log", [var a, var b]) => CssQuantity.Number(Math.Log(a.Value, b.Value)),
            _ => null,
        };

    private static CssQuantity Angle(double radians) =>
        new(Dimension.Angle, double.RadiansToDegrees(radians));

    private static CssQuantity Radians(CssQuantity angle) =>
        CssQuantity.Number(double.DegreesToRadians(angle.Value));

    /// <summary>One side must be a plain number, as no quantity here has a squared unit.</summary>
    private static CssQuantity? Multiply(CssQuantity left, CssQuantity right) =>
        (left.Dimension, right.Dimension) switch
        {
            (_, Dimension.Number) => left.Times(right.Value),
            (Dimension.Number, _) => right.Times(left.Value),
            _ => null,
        };

    private static CssQuantity? Divide(CssQuantity left, CssQuantity right)
    {
        if (right.Dimension == Dimension.Number)
        {
            return left.Times(1 / right.Value);
        }

        var unitsCancel = left.Dimension == right.Dimension && !left.IsRelative && !right.IsRelative;
        return unitsCancel ? CssQuantity.Number(left.Value / right.Value) : null;
    }

    private static bool IsMath(string name) =>
        name switch
        {
            "calc" or "-webkit-calc" or "min" or "max" or "clamp" => true,
            "round" or "mod" or "rem" or "abs" or "sign" => true,
            "sin" or "cos" or "tan" or "asin" or "acos" or "atan" or "atan2" => true,
            "hypot" or "sqrt" or "exp" or "pow" or "log" => true,
            _ => false,
        };

    private static bool IsRoundingStrategy(CssToken token) =>
        token is { Kind: CssTokenKind.Ident, Name: "nearest" or "up" or "down" or "to-zero" };

    /// <summary>
    /// Plus and minus need white space on both sides, which tells them from a number's sign.
    /// </summary>
    private static bool TakePlusOrMinus(ValueReader reader) =>
        reader.Next is { FollowsSpace: true }
        && (reader.Take('+') || reader.Take('-'))
        && reader.Next is { FollowsSpace: true };

    private CssQuantity? Call(string name, ValueList<CssToken> tokens)
    {
        if (!IsMath(name))
        {
            return null;
        }

        var arguments = tokens.Split(',');
        var strategy = "nearest";
        if (name == "round" && arguments is [[var word], _, ..] && IsRoundingStrategy(word))
        {
            strategy = word.Name;
            arguments.RemoveAt(0);
        }

        var operands = new CssQuantity[arguments.Count];
        for (var i = 0; i < operands.Length; i++)
        {
            if (Sum(arguments[i]) is not { } operand)
            {
                return null;
            }

            operands[i] = operand;
        }

        return (name, operands.Length) switch
        {
            ("calc" or "-webkit-calc", 1) => operands[0],
            ("min" or "max" or "hypot", _) => Combine(name, operands),
            ("abs", 1) or ("mod" or "rem", 2) or ("clamp", 3) => Combine(name, operands),
            ("round", 1) => Combine(strategy, [operands[0], CssQuantity.Number(1)]),
            ("round", 2) => Combine(strategy, operands),
            _ => operands.Any(operand => operand.IsRelative) ? null : OfNumbers(name, operands),
        };
    }

    /// <summary>The grammar's <c>&lt;calc-sum&gt;</c>, which must take all the tokens.</summary>
    private CssQuantity? Sum(ValueList<CssToken> tokens)
    {
        var reader = outer.Over(tokens);
        var sum = Product(reader);
        while (sum is { } left && reader.Next is { } sign)
        {
            if (!TakePlusOrMinus(reader))
            {
                return null;
            }

            if (Product(reader) is not { } right || right.Dimension != left.Dimension)
            {
                return null;
            }

            sum = left.Plus(sign.Is('-') ? right.Times(-1) : right);

            // Terms that cannot be added up yet make a formula that is as deep as it is long.
            outer.Context.Limits.Check(Limit.CssTerms, sum?.Formula is null ? 0 : tokens.Count);
        }

        return sum;
    }

    /// <summary>The grammar's <c>&lt;calc-product&gt;</c>.</summary>
    private CssQuantity? Product(ValueReader reader)
    {
        var start = reader.Position;
        var product = Operand(reader);
        while (product is { } left && reader.Next is { } sign && (reader.Take('*') || reader.Take('/')))
        {
            var depth = left.Formula is null ? 0 : reader.Position - start;
            outer.Context.Limits.CheckSoFar(Limit.CssTerms, depth);
            if (Operand(reader) is not { } right)
            {
                return null;
            }

            product = sign.Is('*') ? Multiply(left, right) : Divide(left, right);
        }

        return product;
    }

    /// <summary>The grammar's <c>&lt;calc-value&gt;</c>.</summary>
    private CssQuantity? Operand(ValueReader reader)
    {
        if (reader.Next is not { } token)
        {
            return null;
        }

        reader.Position++;
        return (token.Kind, token.Name) switch
        {
            (CssTokenKind.Parentheses, _) => Sum(token.Children),
            (CssTokenKind.Ident, "pi") => CssQuantity.Number(Math.PI),
            (CssTokenKind.Ident, "e") => CssQuantity.Number(Math.E),
            (CssTokenKind.Ident, "infinity") => CssQuantity.Number(double.PositiveInfinity),
            (CssTokenKind.Ident, "-infinity") => CssQuantity.Number(double.NegativeInfinity),
            (CssTokenKind.Ident, "nan") => CssQuantity.Number(double.NaN),
            _ => Evaluate(token),
        };
    }
}
