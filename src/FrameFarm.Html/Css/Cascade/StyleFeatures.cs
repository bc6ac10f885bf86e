using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// Answers <c>style()</c> for a container. As in Chromium, only custom properties can be asked for. Null is
/// unknown.
/// </summary>
/// <remarks>See https://drafts.csswg.org/css-conditional-5/#style-container.</remarks>
internal sealed class StyleFeatures(ElementState container, VariableResolver variables, ValueContext context)
{
    public bool? Test(CssToken function)
    {
        // What is inside the function is a feature or a whole condition, as it would be inside brackets.
        var inBrackets = new CssToken(CssTokenKind.Parentheses, "") { Children = function.Children };
        return Conditions.Evaluate([inBrackets], Feature);
    }

    private static bool IsName(CssToken token) =>
        token.Kind == CssTokenKind.Ident && BlockParser.IsCustom(token.Text);

    private bool? Feature(CssToken brackets) =>
        brackets.Children switch
        {
            [var name] when IsName(name) => !Has(name.Text, [CssToken.Ident("initial")]),
            [var name, { Text: ":" }, ..] all => IsName(name) ? Has(name.Text, all.Slice(2..)) : null,
            var range => Range(range),
        };

    private bool Has(string name, ValueList<CssToken> written)
    {
        var wanted = variables.ValueIfDeclared(container, name, written, context);
        return variables.Find(container, name)?.ToCss() == wanted?.ToCss();
    }

    /// <summary>
    /// As in <c>0 &lt; --level &lt;= 3</c>. Quantities of different types compare as false.
    /// </summary>
    private bool? Range(ValueList<CssToken> tokens)
    {
        var reader = new ValueReader(tokens, context);
        var left = Operand(reader);
        bool? result = reader.AtEnd ? null : true;
        while (!reader.AtEnd)
        {
            var operation = QueryFeatures.ReadComparison(reader);
            if (operation.Length == 0)
            {
                return null;
            }

            var right = Operand(reader);
            result &= Compare(left, operation, right);
            left = right;
        }

        return result;
    }

    private static bool? Compare(CssQuantity? left, string operation, CssQuantity? right)
    {
        if (left is not { } a || right is not { } b)
        {
            return false;
        }

        var areAlike = a.Dimension == b.Dimension && a.IsRelative == b.IsRelative;
        var hasBareZero = a == CssQuantity.Number(0) || b == CssQuantity.Number(0);
        return areAlike || hasBareZero
            ? QueryFeatures.Compare(a.Percent ?? a.Value, operation, b.Percent ?? b.Value)
            : false;
    }

    private CssQuantity? Operand(ValueReader reader)
    {
        if (reader.Next is not { } token)
        {
            return null;
        }

        reader.Position++;
        var value = IsName(token)
            ? variables.Find(container, token.Text)
            : variables.Substitute(container, [token]);
        return value is [var only] ? new Calculation(reader, CssQuantity.WholeBasis).Evaluate(only) : null;
    }
}
