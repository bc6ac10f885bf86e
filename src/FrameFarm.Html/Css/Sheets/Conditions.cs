using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>The <c>not</c>, <c>and</c> and <c>or</c> of conditional rules. Null is unknown.</summary>
internal static class Conditions
{
    public static bool? Evaluate(ValueList<CssToken> tokens, Func<CssToken, bool?> test)
    {
        if (tokens is [var not, var negated] && not.Is("not"))
        {
            return !Operand(negated, test);
        }

        var result = tokens.Count % 2 == 1 ? Operand(tokens[0], test) : null;
        for (var i = 1; i + 1 < tokens.Count; i += 2)
        {
            if (
                tokens.Count % 2 == 0
                || tokens[1].Name is not ("and" or "or")
                || !tokens[i].Is(tokens[1].Name)
            )
            {
                return null;
            }

            result = tokens[i].Is("and")
                ? result & Operand(tokens[i + 1], test)
                : result | Operand(tokens[i + 1], test);
        }

        return result;
    }

    private static bool? Operand(CssToken token, Func<CssToken, bool?> test) =>
        token switch
        {
            {
                Kind: CssTokenKind.Parentheses,
                Children: [{ Kind: CssTokenKind.Parentheses } or { Name: "not" or "selector" }, ..]
            } => Evaluate(token.Children, test),
            { Kind: CssTokenKind.Parentheses or CssTokenKind.Function } => test(token),
            _ => null,
        };
}
