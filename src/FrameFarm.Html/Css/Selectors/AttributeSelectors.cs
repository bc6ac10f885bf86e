using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Selectors;

/// <summary>
/// Selectors such as <c>[lang|="en" i]</c>: https://drafts.csswg.org/selectors-4/#attribute-selectors
/// </summary>
internal static class AttributeSelectors
{
    public const string WhiteSpace = " \t\n\r\f";

    /// <param name="tokens">What is between the brackets.</param>
    public static Condition? Read(ValueList<CssToken> tokens, SelectorReach reach)
    {
        if (tokens.Span is not [{ Kind: CssTokenKind.Ident, Text: var name }, .. var rest])
        {
            return null;
        }

        reach.Attributes.Add(name);
        if (rest.IsEmpty)
        {
            return (element, _) => element.GetAttribute(name) is not null;
        }

        var operation = rest[0].Kind == CssTokenKind.Delimiter ? rest[0].Text[0] : ' ';
        if (operation is not ('=' or '~' or '|' or '^' or '$' or '*'))
        {
            return null;
        }

        // An operator such as ~= is two tokens.
        var fromEquals = operation == '=' ? rest : rest[1..];
        if (fromEquals is not [{ Text: "=" }, var operand, .. var flag])
        {
            return null;
        }

        if (operand.Kind is not (CssTokenKind.Ident or CssTokenKind.String))
        {
            return null;
        }

        if (ComparisonFor(name, flag) is not { } comparison)
        {
            return null;
        }

        var wanted = operand.Text;
        return (element, _) =>
            element.GetAttribute(name) is { } value && Compare(value, operation, wanted, comparison);
    }

    public static bool HasWord(ReadOnlySpan<char> words, string word, StringComparison comparison)
    {
        foreach (var range in words.SplitAny(WhiteSpace))
        {
            if (words[range].Equals(word, comparison))
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="operation">The operator's first character.</param>
    public static bool Compare(string value, char operation, string wanted, StringComparison comparison) =>
        operation switch
        {
            '=' => value.Equals(wanted, comparison),
            '|' => value.StartsWith(wanted, comparison)
                && (value.Length == wanted.Length || value[wanted.Length] == '-'),

            // The other operators never match an empty string.
            _ when wanted.Length == 0 => false,
            '~' => HasWord(value, wanted, comparison),
            '^' => value.StartsWith(wanted, comparison),
            '$' => value.EndsWith(wanted, comparison),
            _ => value.Contains(wanted, comparison),
        };

    /// <summary>Null if what follows the value is not the flag <c>i</c> or <c>s</c>.</summary>
    private static StringComparison? ComparisonFor(string attribute, ReadOnlySpan<CssToken> flag) =>
        flag switch
        {
            [{ Name: "i" }] => StringComparison.OrdinalIgnoreCase,
            [] when IgnoresCase(attribute) => StringComparison.OrdinalIgnoreCase,
            [] or [{ Name: "s" }] => StringComparison.Ordinal,
            _ => null,
        };

    /// <summary>The commonest of the attributes whose values HTML compares without regard to case.</summary>
    private static bool IgnoresCase(string attribute) =>
        attribute is "type" or "dir" or "lang" or "align" or "valign" or "rel" or "target";
}
