using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Selectors;

/// <summary>
/// The parts of a document that a <c>@scope</c> rule styles: each from a root down to its limits.
/// </summary>
/// <remarks>See https://drafts.csswg.org/css-cascade-6/#scoped-styles.</remarks>
/// <param name="Roots">Null where the root is the parent of <see cref="Owner"/>.</param>
internal sealed record StyleScope(List<Selector>? Roots, List<Selector> Limits)
{
    /// <summary>
    /// What the rules inside are nested in, and so what their <c>&amp;</c> is: <c>:where(:scope)</c>.
    /// </summary>
    public static List<Selector> Parents { get; } =
    [new Selector([PseudoClasses.IsScope], default, Left: null) { MayMatchHost = true }];

    /// <summary>The element that brings the sheet. Without one, the implied root is the document's.</summary>
    public IElement? Owner { get; init; }

    public StyleScope? Outer { get; init; }

    /// <summary>Reads <c>[(roots)] [to (limits)]</c>. Null if that is not valid.</summary>
    /// <param name="parents">The selectors that the rule is nested in, if any.</param>
    public static StyleScope? Read(
        ValueList<CssToken> prelude,
        List<Selector>? parents,
        SelectorReach reach,
        Budget budget
    )
    {
        List<Selector>? roots = null;
        if (prelude is [{ Kind: CssTokenKind.Parentheses } start, ..])
        {
            roots = new SelectorParser(reach, budget, parents).ReadRule(start.Children);
            prelude = prelude.Slice(1..);
            if (!AreElements(roots))
            {
                return null;
            }
        }

        var limits = prelude switch
        {
            [] => [],
            [{ Name: "to" }, { Kind: CssTokenKind.Parentheses } end] => new SelectorParser(
                reach,
                budget,
                Parents
            ).ReadRule(end.Children),
            _ => null,
        };
        return AreElements(limits) ? new StyleScope(roots, limits!) : null;
    }

    /// <summary>
    /// How many generations lie between the element and the nearest root under which the selector matches it.
    /// Null if there is no such root.
    /// </summary>
    public int? Proximity(Selector selector, IElement element, ShadowContext? shadow, Budget budget)
    {
        var line = new List<IElement>();
        for (
            var next = element;
            next is not null;
            next = next == shadow?.Host ? null : next.ParentElement ?? shadow?.Host
        )
        {
            line.Add(next);
        }

        foreach (var hops in RootsAlong(line, shadow, budget))
        {
            if (selector.Matches(element, shadow, line[hops]))
            {
                return hops;
            }
        }

        return null;
    }

    private static bool AreElements(List<Selector>? selectors) =>
        selectors?.TrueForAll(selector => selector.Pseudo is null) == true;

    /// <summary>
    /// The places of the roots that have the first element in their scope, the nearest first.
    /// </summary>
    /// <param name="line">An element and its ancestors.</param>
    private List<int> RootsAlong(List<IElement> line, ShadowContext? shadow, Budget budget)
    {
        var outerRoots = Outer?.RootsAlong(line, shadow, budget);
        return [.. Enumerable.Range(0, line.Count).Where(hops => IsRoot(hops) && !IsCutOff(hops))];

        bool IsRoot(int hops) =>
            outerRoots?.Exists(outer => outer >= hops && Starts(line[hops], line[outer]))
            ?? Starts(line[hops], outer: null);

        bool IsCutOff(int hops) => line.Take(hops + 1).Any(inner => MatchAny(Limits, inner, line[hops]));

        bool Starts(IElement element, IElement? outer) =>
            Roots is null ? element == (Owner?.ParentElement ?? line[^1]) : MatchAny(Roots, element, outer);

        bool MatchAny(List<Selector> selectors, IElement element, IElement? root)
        {
            budget.Check();
            return selectors.Exists(selector => selector.Matches(element, shadow, root));
        }
    }
}
