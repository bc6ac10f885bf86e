using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>The <c>not</c>, <c>and</c> and <c>or</c> of conditional rules. Null is unknown.</summary>
/// <remarks>
/// The operators of <c>bool?</c> have the three-valued logic of
/// https://www.w3.org/TR/mediaqueries-4/#evaluating.
/// </remarks>
internal static class Conditions
{
    public static bool? Evaluate(ValueList<CssToken> tokens, Func<CssToken, bool?> test)
    {
        if (tokens is [var not, var negated] && not.Is("not"))
        {
            return !Operand(negated, test);
        }

        // Operands and operators take turns, so their number is odd.
        if (tokens.Count % 2 == 0)
        {
            return null;
        }

        var result = Operand(tokens[0], test);
        for (var i = 1; i < tokens.Count; i += 2)
        {
            // "and" and "or" may not be mixed without brackets.
            var operation = tokens[1].Name;
            if (operation is not ("and" or "or") || !tokens[i].Is(operation))
            {
                return null;
            }

            var operand = Operand(tokens[i + 1], test);
            result = operation == "and" ? result & operand : result | operand;
        }

        return result;
    }

    private static bool? Operand(CssToken token, Func<CssToken, bool?> test) =>
        token.Kind switch
        {
            CssTokenKind.Parentheses when IsCondition(token.Children) => Evaluate(token.Children, test),
            CssTokenKind.Parentheses or CssTokenKind.Function => test(token),
            _ => null,
        };

    /// <summary>Tells a nested condition from a single feature, such as <c>width: 10px</c>.</summary>
    private static bool IsCondition(ValueList<CssToken> tokens) =>
        tokens
            is [
                { Kind: CssTokenKind.Parentheses }
                or { Name: "not" or "selector" or "style" or "at-rule" },
                ..,
            ];
}
