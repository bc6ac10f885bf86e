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
    public List<Selector>? ReadRule(ValueList<CssToken> tokens) => ReadAll(tokens, Outer);

    private static int Highest(List<Selector>? selectors) =>
        selectors is { Count: > 0 } ? selectors.Max(each => each.Specificity) : 0;

    /// <summary>A comma-separated list, which one invalid selector makes invalid.</summary>
    private static List<Selector>? ReadAll(
        ValueList<CssToken> tokens,
        Func<ValueList<CssToken>, Selector?> read
    )
    {
        var selectors = tokens.Split(',').ConvertAll(each => read(each)!);
        return selectors.Exists(selector => selector is null) ? null : selectors;
    }

    private static Combinator? CombinatorAt(ValueList<CssToken> tokens, int at)
    {
        if (at >= tokens.Count || tokens[at].Kind != CssTokenKind.Delimiter)
        {
            return null;
        }

        return tokens[at].Text switch
        {
            ">" => Combinator.Child,
            "+" => Combinator.NextSibling,
            "~" => Combinator.LaterSibling,
            _ => null,
        };
    }

    /// <summary>A compound selector runs up to the next white space or combinator.</summary>
    private static int EndOfCompound(ValueList<CssToken> tokens, int start)
    {
        for (var at = start; at < tokens.Count; at++)
        {
            if (CombinatorAt(tokens, at) is not null || (at > start && tokens[at].FollowsSpace))
            {
                return at;
            }
        }

        return tokens.Count;
    }

    /// <summary>
    /// The <see cref="Selector.Key"/> after one more simple selector. The rarest kind makes the best key.
    /// </summary>
    private static string BetterKey(string key, CssToken token, CssToken? next) =>
        token.Kind switch
        {
            CssTokenKind.Hash => $"#{token.Text}",
            CssTokenKind.Ident => token.Name,
            _ when token.Is('.') && !key.StartsWith('#') => $".{next!.Text}",
            _ => key,
        };

    /// <summary>An id must be an identifier, so it may start with a digit only by an escape.</summary>
    private static bool IsId(CssToken hash)
    {
        var hasEscape = hash.End - hash.Start > hash.Text.Length + 1;
        return hasEscape || !char.IsAsciiDigit(hash.Text[0]);
    }

    private static bool NamesScope(ValueList<CssToken> tokens) =>
        tokens.Zip(tokens.Skip(1)).Any(pair => pair.First.Is(':') && pair.Second.Is("scope"))
        || tokens.Any(token => NamesScope(token.Children));

    private static (Condition Condition, int Weight)? WithClassWeight(Condition? condition) =>
        condition is null ? null : (condition, Selector.ClassWeight);

    /// <summary>What <c>&amp;</c> asks. Outside any rule, it stands for the root.</summary>
    private bool IsParent(IElement element, MatchScope scope) =>
        parents is null ? PseudoClasses.IsRoot(element, scope) : scope.MatchesAny(parents, element, budget);

    /// <summary>
    /// One of a rule's own selectors. In a nested rule, an <c>&amp;</c> is implied before one that has none
    /// or that starts with a combinator: https://drafts.csswg.org/css-nesting-1/#syntax
    /// </summary>
    private Selector? Outer(ValueList<CssToken> tokens)
    {
        // Directly inside @scope, :scope does as well.
        var namesParent =
            tokens.Holds(token => token.Is('&')) || (parents == StyleScope.Parents && NamesScope(tokens));
        var isRelative = parents is not null && (!namesParent || CombinatorAt(tokens, 0) is not null);
        if (!isRelative)
        {
            return Complex(tokens, left: null);
        }

        var parent = new Selector([IsParent], default, Left: null)
        {
            Specificity = Highest(parents),
            MayMatchHost = true,
        };
        return Complex(tokens, parent);
    }

    /// <summary>A selector inside a pseudo-class, where no pseudo-element is allowed.</summary>
    private Selector? Inner(ValueList<CssToken> tokens) =>
        Complex(tokens, left: null) is { Pseudo: null } selector ? selector : null;

    /// <param name="left">
    /// What a relative selector, which may start with a combinator, is relative to.
    /// </param>
    private Selector? Complex(ValueList<CssToken> tokens, Selector? left)
    {
        var at = 0;

        // No compound may follow a pseudo-element.
        for (var count = 1; left?.Pseudo is null; count++)
        {
            // Matching recurses once for each compound.
            budget.Limits.CheckSoFar(Limit.CssTerms, count);
            var combinator = left is null ? null : CombinatorAt(tokens, at);
            if (combinator is not null)
            {
                at++;
            }

            reach.Siblings |= combinator is Combinator.NextSibling or Combinator.LaterSibling;
            var end = EndOfCompound(tokens, at);
            if (end == at)
            {
                return null;
            }

            left = Compound(tokens.Span[at..end], combinator ?? Combinator.Descendant, left);
            at = end;
            if (left is null || at == tokens.Count)
            {
                return left;
            }
        }

        return null;
    }

    private Selector? Compound(ReadOnlySpan<CssToken> tokens, Combinator combinator, Selector? left)
    {
        if (
            tokens
            is [
                .. var origin,
                { Text: ":" },
                { Text: ":" },
                { Kind: CssTokenKind.Function, Name: "slotted" or "part" } last,
            ]
        )
        {
            return Compound(origin, combinator, left) is { Pseudo: null } owner
                ? InOtherTree(owner, last)
                : null;
        }

        var conditions = new List<Condition>();
        var specificity = left?.Specificity ?? 0;
        var key = "";
        string? pseudo = null;
        var hasInnerLists = false;
        var mayMatchHost = true;

        // "*|" allows any namespace, as no prefix does.
        if (tokens is [{ Text: "*" }, { Text: "|" }, _, ..])
        {
            tokens = tokens[2..];
        }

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
                specificity += Selector.TypeWeight;
                at += length;
                continue;
            }

            CssToken? next = null;
            if ((token.Is('.') || token.Is(':')) && at + 1 < tokens.Length)
            {
                at++;
                next = tokens[at];
            }

            // A type must come first, and only a pseudo-class may follow a pseudo-element.
            var isMisplaced =
                (token.Kind == CssTokenKind.Ident && at > 0) || (pseudo is not null && !token.Is(':'));
            if (isMisplaced || Simple(token, next) is not var (condition, weight))
            {
                return null;
            }

            conditions.Add(condition);
            mayMatchHost &= ShadowSelectors.MayMatchHost(token, next);
            hasInnerLists |= token.Is('&') || next?.Kind == CssTokenKind.Function;
            specificity = Math.Min(specificity + weight, Selector.MaxSpecificity);
            key = BetterKey(key, token, next);

            // The states of a pseudo-element, such as ::before:hover, never come about.
            if (pseudo is not null)
            {
                pseudo = PseudoElements.NeverShown;
            }
        }

        return new([.. conditions], combinator, left)
        {
            Specificity = specificity,
            Key = key,
            Pseudo = pseudo,
            HasInnerLists = hasInnerLists,
            MayMatchHost = mayMatchHost && conditions.Count > 0,
        };
    }

    private Selector? InOtherTree(Selector origin, CssToken function)
    {
        if (function.Name == "part")
        {
            reach.Attributes.Add("part");
            return function.Children.IsEmpty ? null : ShadowSelectors.Part(origin, function.Children);
        }

        return Inner(function.Children) is { Left: null } compound
            ? ShadowSelectors.Slotted(origin, compound)
            : null;
    }

    private (Condition Condition, int Weight)? Host(
        ValueList<CssToken> arguments,
        Func<Selector, Condition> make
    ) =>
        Inner(arguments) is { Left: null } compound
            ? (make(compound), Selector.ClassWeight + compound.Specificity)
            : null;

    /// <param name="next">The name or function that follows a dot or a colon.</param>
    private (Condition Condition, int Weight)? Simple(CssToken token, CssToken? next) =>
        (token.Kind, next) switch
        {
            (CssTokenKind.Ident, _) => (HasType(token.Text), Selector.TypeWeight),
            (CssTokenKind.Hash, _) when IsId(token) => (HasId(token.Text), Selector.IdWeight),
            (CssTokenKind.Brackets, _) => WithClassWeight(AttributeSelectors.Read(token.Children, reach)),
            (_, { Kind: CssTokenKind.Ident }) when token.Is('.') => WithClassWeight(HasClass(next.Text)),
            (_, { Kind: CssTokenKind.Ident }) => WithClassWeight(PseudoClasses.Find(next.Name, reach)),
            (_, { Kind: CssTokenKind.Function }) when token.Is(':') => Functional(next.Name, next.Children),
            _ when token.Is('&') => (IsParent, Highest(parents)),
            _ => null,
        };

    private static Condition HasType(string type) =>
        (element, _) => element.LocalName.Equals(type, StringComparison.OrdinalIgnoreCase);

    private Condition HasId(string id)
    {
        reach.Attributes.Add("id");
        return (element, _) => element.Id == id;
    }

    private Condition HasClass(string name)
    {
        reach.Attributes.Add("class");
        return (element, _) => AttributeSelectors.HasWord(element.ClassName, name, StringComparison.Ordinal);
    }

    private (Condition Condition, int Weight)? Functional(string name, ValueList<CssToken> arguments) =>
        name switch
        {
            "is" or "-webkit-any" => Is(arguments),
            "where" => (Is(arguments).Condition, 0),
            "not" => Not(arguments),
            "has" => Has(arguments),
            "host" => Host(arguments, ShadowSelectors.HostThatIs),
            "host-context" => Host(arguments, ShadowSelectors.HostInside),
            "nth-child" or "nth-last-child" or "nth-of-type" or "nth-last-of-type" => Nth(name, arguments),
            _ => WithClassWeight(PseudoClasses.Find(name, arguments, reach)),
        };

    private Condition AnyOf(List<Selector> selectors) =>
        (element, scope) => scope.MatchesAny(selectors, element, budget);

    /// <summary>
    /// Its list drops what is invalid: https://drafts.csswg.org/selectors-4/#forgiving-selector
    /// </summary>
    private (Condition Condition, int Weight) Is(ValueList<CssToken> arguments)
    {
        var valid = arguments.Split(',').Select(Inner).OfType<Selector>().ToList();
        return (AnyOf(valid), Highest(valid));
    }

    private (Condition Condition, int Weight)? Not(ValueList<CssToken> arguments)
    {
        if (ReadAll(arguments, Inner) is not { } barred)
        {
            return null;
        }

        return ((element, scope) => !scope.MatchesAny(barred, element, budget), Highest(barred));
    }

    /// <summary>
    /// It may hold neither a pseudo-element nor another <c>:has()</c>:
    /// https://drafts.csswg.org/selectors-4/#relational
    /// </summary>
    private (Condition Condition, int Weight)? Has(ValueList<CssToken> arguments)
    {
        reach.Everywhere = true;
        var anchor = new Selector([(element, scope) => element == scope.Anchor], default, Left: null);
        if (ReadAll(arguments, each => Complex(each, anchor)) is not { } relatives)
        {
            return null;
        }

        var hasPseudoElement = relatives.Exists(each => each.Pseudo is not null);
        if (hasPseudoElement || arguments.Holds(token => token.IsFunction("has")))
        {
            return null;
        }

        return (HasAny, Highest(relatives));

        bool HasAny(IElement element, MatchScope scope)
        {
            foreach (var relative in relatives)
            {
                if (HasRelative(element, relative, scope.WithAnchor(element)))
                {
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>
    /// Tries every element that the selector's first combinator could lead to from the anchor.
    /// </summary>
    private bool HasRelative(IElement anchor, Selector selector, MatchScope scope)
    {
        // The leftmost compound is the anchor itself.
        var first = selector;
        while (first.Left!.Left is not null)
        {
            first = first.Left;
        }

        var looksInside = first.Combinator is Combinator.Descendant or Combinator.Child;
        var start = looksInside ? anchor.FirstElementChild : anchor.NextElementSibling;
        for (var next = start; next is not null; next = next.NextElementSibling)
        {
            budget.Check();
            foreach (var candidate in next.DescendantsAndSelf<IElement>())
            {
                if (selector.MatchesInside(candidate, scope))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private (Condition Condition, int Weight)? Nth(string name, ValueList<CssToken> arguments)
    {
        var isOfType = name.EndsWith("type", StringComparison.Ordinal);
        var formulaLength = arguments.TakeWhile(token => isOfType || !token.Is("of")).Count();
        var hasFilter = formulaLength < arguments.Count;
        var filter = hasFilter ? ReadAll(arguments.Slice((formulaLength + 1)..), Inner) : null;
        if (hasFilter && filter is null)
        {
            return null;
        }

        if (SiblingPosition.Read(arguments.Slice(..formulaLength)) is not { } position)
        {
            return null;
        }

        reach.Siblings |= hasFilter;
        position = position with
        {
            IsFromEnd = name.Contains("last", StringComparison.Ordinal),
            IsOfType = isOfType,
            Filter = filter is null ? null : AnyOf(filter),
        };
        return (position.Holds, Selector.ClassWeight + Highest(filter));
    }
}
