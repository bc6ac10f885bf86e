using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Values;

/// <summary>Evaluates numeric tokens and math functions.</summary>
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

    private static CssQuantity? Combine(string operation, CssQuantity[] operands)
    {
        if (operands.Any(operand => operand.Dimension != operands[0].Dimension))
        {
            return null;
        }

        return operands.Any(operand => operand.IsRelative)
            ? MathFormula.Defer(operation, new(operands))
            : new CssQuantity(
                operands[0].Dimension,
                MathFormula.Apply(operation, [.. operands.Select(operand => operand.Value)])
            );
    }

    private static CssQuantity? OfNumbers(string name, CssQuantity[] operands) =>
        (name, operands) switch
        {
            ("sign", [var a]) => CssQuantity.Number(double.IsNaN(a.Value) ? a.Value : Math.Sign(a.Value)),
            ("sin" or "cos" or "tan", [{ Dimension: Dimension.Angle } a]) => OfNumbers(
                name,
                [CssQuantity.Number(double.DegreesToRadians(a.Value))]
            ),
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

    private static CssQuantity? Multiply(CssQuantity left, CssQuantity right) =>
        right.Dimension == Dimension.Number ? left.Times(right.Value)
        : left.Dimension == Dimension.Number ? right.Times(left.Value)
        : null;

    private static CssQuantity? Divide(CssQuantity left, CssQuantity right) =>
        right.Dimension == Dimension.Number ? left.Times(1 / right.Value)
        : left.Dimension == right.Dimension && !left.IsRelative && !right.IsRelative
            ? CssQuantity.Number(left.Value / right.Value)
        : null;

    private static bool IsMath(string name) =>
        name
            is "calc"
                or "-webkit-calc"
                or "min"
                or "max"
                or "clamp"
                or "round"
                or "mod"
                or "rem"
                or "abs"
                or "sign"
                or "hypot"
                or "sin"
                or "cos"
                or "tan"
                or "asin"
                or "acos"
                or "atan"
                or "atan2"
                or "sqrt"
                or "exp"
                or "pow"
                or "log";

    private CssQuantity? Call(string name, ValueList<CssToken> tokens)
    {
        if (!IsMath(name))
        {
            return null;
        }

        var arguments = tokens.Split(',');
        var strategy = "nearest";
        if (
            name == "round"
            && arguments
                is [
                    [{ Kind: CssTokenKind.Ident, Name: "nearest" or "up" or "down" or "to-zero" } word],
                    _,
                    ..,
                ]
        )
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
            ("min" or "max" or "hypot", _) or ("clamp", 3) or ("abs", 1) or ("mod" or "rem", 2) => Combine(
                name,
                operands
            ),
            ("round", 1) => Combine(strategy, [operands[0], CssQuantity.Number(1)]),
            ("round", 2) => Combine(strategy, operands),
            _ => operands.Any(operand => operand.IsRelative) ? null : OfNumbers(name, operands),
        };
    }

    private CssQuantity? Sum(ValueList<CssToken> tokens)
    {
        var reader = outer.Over(tokens);
        var sum = Product(reader);
        while (sum is { } left && reader.Next is { } sign)
        {
            var isOperator =
                sign.FollowsSpace
                && (reader.Take('+') || reader.Take('-'))
                && reader.Next?.FollowsSpace == true;
            sum =
                isOperator && Product(reader) is { } right && right.Dimension == left.Dimension
                    ? left.Plus(sign.Is('-') ? right.Times(-1) : right)
                    : null;

            // Terms that cannot be added up yet make a formula that is as deep as it is long.
            outer.Context.Limits.Check(Limit.CssTerms, sum?.Formula is null ? 0 : tokens.Count);
        }

        return sum;
    }

    private CssQuantity? Product(ValueReader reader)
    {
        var start = reader.Position;
        var product = Operand(reader);
        while (product is { } left && reader.Next is { } sign && (reader.Take('*') || reader.Take('/')))
        {
            outer.Context.Limits.CheckSoFar(
                Limit.CssTerms,
                left.Formula is null ? 0 : reader.Position - start
            );
            product =
                Operand(reader) is not { } right ? null
                : sign.Is('*') ? Multiply(left, right)
                : Divide(left, right);
        }

        return product;
    }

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
