using AngleSharp.Dom;

namespace FrameFarm.Html.Css.Selectors;

internal enum Combinator : byte
{
    Descendant,
    Child,
    NextSibling,
    LaterSibling,
}

/// <summary>What one simple selector asks of an element.</summary>
internal delegate bool Condition(IElement element, MatchScope scope);

/// <summary>
/// A compound selector, and through <paramref name="Left"/> all of the complex selector that it ends.
/// </summary>
/// <param name="Combinator">How it is joined to <paramref name="Left"/>.</param>
internal sealed record Selector(Condition[] Conditions, Combinator Combinator, Selector? Left)
{
    /// <summary>
    /// Each of a specificity's three counts has ten bits, so that specificities add and compare as numbers.
    /// </summary>
    /// <remarks>https://drafts.csswg.org/selectors-4/#specificity-rules</remarks>
    public const int TypeWeight = 1;
    public const int ClassWeight = 1 << 10;
    public const int IdWeight = 1 << 20;

    /// <summary>Low enough that the sum of two specificities cannot overflow.</summary>
    public const int MaxSpecificity = int.MaxValue / 4;

    /// <summary>
    /// The <see cref="Key"/> of a selector that reaches into another tree, which no element has by itself.
    /// </summary>
    public const string SlottedKey = "::slotted";

    /// <inheritdoc cref="SlottedKey"/>
    public const string PartKey = "::part";

    private enum Outcome
    {
        Matches,
        Fails,
        FailsForAllSiblings,
        FailsForAllAncestors,
    }

    public int Specificity { get; init; }

    /// <summary>Whether its last compound may ask other selectors.</summary>
    public bool HasInnerLists { get; init; }

    /// <summary>The name of the pseudo-element that it selects, if any.</summary>
    public string? Pseudo { get; init; }

    /// <summary>
    /// What an element must have to match: <c>#id</c>, <c>.class</c> or a type in lower case. Empty for no
    /// such thing.
    /// </summary>
    public string Key { get; init; } = "";

    /// <summary>
    /// Seen from inside its shadow tree, a host has no type, class or attribute, so most compounds never
    /// match it: https://drafts.csswg.org/css-scoping-1/#host-element-in-tree
    /// </summary>
    public bool MayMatchHost { get; init; }

    /// <param name="root">That of the <c>@scope</c> rule that it is in.</param>
    public bool Matches(IElement element, ShadowContext? shadow = null, IElement? root = null)
    {
        Dictionary<(List<Selector>, IElement), bool>? known = null;
        return MatchesInside(element, new MatchScope(ref known, anchor: null, shadow, root));
    }

    /// <summary>As part of the match of a selector that this one is nested in.</summary>
    public bool MatchesInside(IElement element, MatchScope scope) => Match(element, scope) == Outcome.Matches;

    /// <summary>
    /// Matches from right to left. Telling how widely a match failed keeps backtracking from taking
    /// exponential time.
    /// </summary>
    private Outcome Match(IElement element, MatchScope scope)
    {
        var host = scope.Shadow?.Host;
        if (element == host && !MayMatchHost)
        {
            return Outcome.Fails;
        }

        foreach (var condition in Conditions)
        {
            if (!condition(element, scope))
            {
                return Outcome.Fails;
            }
        }

        if (Left is null)
        {
            return Outcome.Matches;
        }

        var climbs = Combinator is Combinator.Descendant or Combinator.Child;
        for (var other = Step(element); other is not null; other = Step(other))
        {
            var outcome = Left.Match(other, scope);
            var isSettled = outcome is Outcome.Matches or Outcome.FailsForAllAncestors;
            if (isSettled || Combinator == Combinator.NextSibling)
            {
                return outcome;
            }

            // Siblings have the same parent, so it fails them all.
            if (Combinator == Combinator.Child)
            {
                return Outcome.FailsForAllSiblings;
            }

            if (!climbs && outcome == Outcome.FailsForAllSiblings)
            {
                return outcome;
            }
        }

        // The candidates ran out, and an element further up, or further back, would have only fewer.
        return climbs ? Outcome.FailsForAllAncestors : Outcome.FailsForAllSiblings;

        // A shadow tree's selectors reach up to its host, and no further.
        IElement? Step(IElement from)
        {
            if (from == host)
            {
                return null;
            }

            return climbs ? from.ParentElement ?? host : from.PreviousElementSibling;
        }
    }
}
