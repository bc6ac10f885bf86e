using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Selectors;

/// <summary>Reads selectors as Selectors Level 4 and CSS Nesting say.</summary>
/// <remarks>
/// Unlike AngleSharp's, it notes what the selectors look at, so that an edit restyles only what it can reach.
/// </remarks>
/// <param name="parents">
/// The selectors of the rule that these are nested in, for which <c>&amp;</c> stands.
/// </param>
internal sealed class SelectorParser(SelectorReach reach, Budget budget, List<Selector>? parents = null)
{
    /// <summary>Null if any of the selectors is invalid.</summary>
    public List<Selector>? ReadRule(ValueList<CssToken> tokens) => ReadAll(tokens, each =>
        {
            var isRelative =
                parents is not null
                && (!each.Holds(token => token.Is('&')) || CombinatorAt(each, 0) is not null);
            return Complex(
                each,
                isRelative ? new Selector([IsParent], default, null) { Specificity = Highest(parents) } : null
            );
        });

    private static int Highest(List<Selector>? selectors) =>
        selectors is { Count: > 0 } ? selectors.Max(each => each.Specificity) : 0;

    private static List<Selector>? ReadAll(
        ValueList<CssToken> tokens,
        Func<ValueList<CssToken>, Selector?> read
    )
    {
        var selectors = tokens.Split(',').ConvertAll(each => read(each)!);
        return selectors.Exists(selector => selector is null) ? null : selectors;
    }

    private static Combinator? CombinatorAt(ValueList<CssToken> tokens, int at) =>
        at >= tokens.Count ? null
        : tokens[at].Is('>') ? Combinator.Child
        : tokens[at].Is('+') ? Combinator.NextSibling
        : tokens[at].Is('~') ? Combinator.LaterSibling
        : null;

    private bool HasRelative(IElement anchor, Selector selector)
    {
        var first = selector;
        while (first.Left!.Left is not null)
        {
            first = first.Left;
        }

        var start = first.Combinator is Combinator.Descendant or Combinator.Child
            ? anchor.FirstElementChild
            : anchor.NextElementSibling;
        for (var next = start; next is not null; next = next.NextElementSibling)
        {
            budget.Check();
            if (
                next.DescendantsAndSelf<IElement>()
                    .Any(candidate => selector.MatchesInside(candidate, anchor))
            )
            {
                return true;
            }
        }

        return false;
    }

    private bool IsParent(IElement element, IElement? anchor) =>
        parents is null ? element.ParentElement is null : InnerMatches.Any(parents, element, budget);

    private Selector? Inner(ValueList<CssToken> tokens) =>
        Complex(tokens, null) is { Pseudo: null } selector ? selector : null;

    /// <param name="left">
    /// What a relative selector, which may start with a combinator, is relative to.
    /// </param>
    private Selector? Complex(ValueList<CssToken> tokens, Selector? left)
    {
        var at = 0;
        for (var count = 1; left?.Pseudo is null; count++)
        {
            // Matching recurses once for each compound.
            budget.Limits.CheckSoFar(Limit.CssTerms, count);
            var combinator = left is null ? null : CombinatorAt(tokens, at);
            at += combinator is null ? 0 : 1;
            reach.Siblings |= combinator is Combinator.NextSibling or Combinator.LaterSibling;
            var start = at;
            while (
                at < tokens.Count
                && CombinatorAt(tokens, at) is null
                && (at == start || !tokens[at].FollowsSpace)
            )
            {
                at++;
            }

            left =
                at > start
                    ? Compound(tokens.Span[start..at], combinator ?? Combinator.Descendant, left)
                    : null;
            if (left is null || at == tokens.Count)
            {
                return left;
            }
        }

        return null;
    }

    private Selector? Compound(ReadOnlySpan<CssToken> tokens, Combinator combinator, Selector? left)
    {
        var conditions = new List<Condition>();
        var specificity = left?.Specificity ?? 0;
        var key = "";
        var pseudo = default(string);
        var hasInnerLists = false;
        tokens = tokens is [{ Text: "*" }, { Text: "|" }, _, ..] ? tokens[2..] : tokens;
        for (var at = 0; at < tokens.Length; at++)
        {
            var token = tokens[at];
            if (at == 0 && token.Is('*'))
            {
                continue;
            }

            if (token.Is(':') && PseudoElements.Read(tokens[(at + 1)..]) is var (name, length))
            {
                pseudo = pseudo is null ? name : PseudoElements.NeverShown;
                specificity = specificity + Selector.TypeWeight;
                at = at + length;
                continue;
            }

            var next = (token.Is('.') || token.Is(':')) && at + 1 < tokens.Length ? tokens[++at] : null;
            if (
                (token.Kind == CssTokenKind.Ident && at > 0)
                || (pseudo is not null && !token.Is(':'))
                || Simple(token, next) is not var (condition, weight)
            )
            {
                return null;
            }

            conditions.Add(condition);
            hasInnerLists |= token.Is('&') || next?.Kind == CssTokenKind.Function;
            specificity = Math.Min(specificity + weight, int.MaxValue / 4);
            pseudo = pseudo is null ? null : PseudoElements.NeverShown;
            key =
                token.Kind == CssTokenKind.Hash ? $"#{token.Text}"
                : token.Is('.') && !key.StartsWith('#') ? $".{next!.Text}"
                : token.Kind == CssTokenKind.Ident ? token.Name
                : key;
        }

        return new([.. conditions], combinator, left)
        {
            Specificity = specificity,
            Key = key,
            Pseudo = pseudo,
            HasInnerLists = hasInnerLists,
        };
    }

    private (Condition Condition, int Weight)? Simple(CssToken token, CssToken? next)
    {
        switch (token.Kind)
        {
            case CssTokenKind.Ident:
                return (
                    (element, _) => element.LocalName.Equals(token.Text, StringComparison.OrdinalIgnoreCase),
                    Selector.TypeWeight
                );
            case CssTokenKind.Hash
                when !char.IsAsciiDigit(token.Text[0]) || token.End - token.Start > token.Text.Length + 1:
                reach.Attributes.Add("id");
                return ((element, _) => element.Id == token.Text, Selector.IdWeight);
            case CssTokenKind.Brackets:
                return AttributeSelectors.Read(token.Children, reach) is { } condition
                    ? (condition, Selector.ClassWeight)
                    : null;
            case CssTokenKind.Delimiter when token.Is('.') && next?.Kind == CssTokenKind.Ident:
                reach.Attributes.Add("class");
                return (
                    (element, _) =>
                        AttributeSelectors.HasWord(element.ClassName, next.Text, StringComparison.Ordinal),
                    Selector.ClassWeight
                );
            case CssTokenKind.Delimiter when token.Is(':') && next?.Kind == CssTokenKind.Ident:
                return PseudoClasses.Find(next.Name, reach) is { } state
                    ? (state, Selector.ClassWeight)
                    : null;
            case CssTokenKind.Delimiter when token.Is(':') && next?.Kind == CssTokenKind.Function:
                return Functional(next.Name, next.Children);
            default:
                return token.Is('&') ? (IsParent, Highest(parents)) : null;
        }
    }

    private (Condition Condition, int Weight)? Functional(string name, ValueList<CssToken> arguments)
    {
        switch (name)
        {
            case "is" or "where" or "-webkit-any":
                var valid = arguments.Split(',').Select(Inner).OfType<Selector>().ToList();
                return (
                    (element, _) => InnerMatches.Any(valid, element, budget),
                    name == "where" ? 0 : Highest(valid)
                );
            case "not":
                return ReadAll(arguments, Inner) is { } barred
                    ? ((element, _) => !InnerMatches.Any(barred, element, budget), Highest(barred))
                    : null;
            case "has":
                reach.Everywhere = true;
                var relatives = ReadAll(arguments, each =>
                    Complex(each, new Selector([ReferenceEquals], default, null))
                );
                return
                    relatives is null
                    || relatives.Exists(each => each.Pseudo is not null)
                    || arguments.Holds(token => token.IsFunction("has"))
                    ? null
                    : (
                        (element, _) => relatives.Exists(relative => HasRelative(element, relative)),
                        Highest(relatives)
                    );
            case "nth-child" or "nth-last-child" or "nth-of-type" or "nth-last-of-type":
                return Nth(name, arguments);
            default:
                return PseudoClasses.Find(name, arguments, reach) is { } condition
                    ? (condition, Selector.ClassWeight)
                    : null;
        }
    }

    private (Condition Condition, int Weight)? Nth(string name, ValueList<CssToken> arguments)
    {
        var isOfType = name.EndsWith("type", StringComparison.Ordinal);
        var formula = arguments.TakeWhile(token => isOfType || !token.Is("of")).Count();
        var filter = formula < arguments.Count ? ReadAll(arguments.Slice((formula + 1)..), Inner) : null;
        if (
            (filter is null && formula < arguments.Count)
            || SiblingPosition.Read(arguments.Slice(..formula)) is not { } position
        )
        {
            return null;
        }

        reach.Siblings |= filter is not null;
        position = position with
        {
            IsFromEnd = name.Contains("last", StringComparison.Ordinal),
            IsOfType = isOfType,
            Filter = filter is null ? null : sibling => InnerMatches.Any(filter, sibling, budget),
        };
        return (position.Holds, Selector.ClassWeight + Highest(filter));
    }
}
