using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Selectors;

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
        if (
            !"=~|^$*".Contains(operation)
            || rest[(operation == '=' ? 0 : 1)..]
                is not [
                    { Text: "=" },
                    { Kind: CssTokenKind.Ident or CssTokenKind.String, Text: var wanted },
                    .. var flag,
                ]
            || flag is not ([] or [{ Name: "i" or "s" }])
        )
        {
            return null;
        }

        // HTML compares the values of these attributes without regard to case.
        var ignoresCase =
            flag is [{ Name: "i" }]
            || (
                flag.IsEmpty && name is "type" or "dir" or "lang" or "align" or "valign" or "rel" or "target"
            );
        var comparison = ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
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

    public static bool Compare(string value, char operation, string wanted, StringComparison comparison) =>
        operation switch
        {
            '=' => value.Equals(wanted, comparison),
            '|' => value.StartsWith(wanted, comparison)
                && (value.Length == wanted.Length || value[wanted.Length] == '-'),
            _ when wanted.Length == 0 => false,
            '~' => HasWord(value, wanted, comparison),
            '^' => value.StartsWith(wanted, comparison),
            '$' => value.EndsWith(wanted, comparison),
            _ => value.Contains(wanted, comparison),
        };
}
