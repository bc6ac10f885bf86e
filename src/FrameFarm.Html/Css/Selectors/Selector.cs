using AngleSharp.Dom;

namespace FrameFarm.Html.Css.Selectors;

internal enum Combinator : byte
{
    Descendant,
    Child,
    NextSibling,
    LaterSibling,
}

/// <summary>One condition on an element.</summary>
/// <param name="anchor">The element that the enclosing <c>:has()</c> is asked of.</param>
internal delegate bool Condition(IElement element, IElement? anchor);

/// <summary>
/// A compound selector, and through <paramref name="Left"/> all of the complex selector that it ends.
/// </summary>
/// <param name="Combinator">How it is joined to <paramref name="Left"/>.</param>
internal sealed record Selector(Condition[] Conditions, Combinator Combinator, Selector? Left)
{
    /// <summary>Each count has ten bits, so that specificities add and compare as numbers.</summary>
    public const int TypeWeight = 1,
        ClassWeight = 1 << 10,
        IdWeight = 1 << 20;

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

    public bool Matches(IElement element)
    {
        InnerMatches.Forget();
        return MatchesInside(element, anchor: null);
    }

    /// <summary>As part of the match of a selector that this one is nested in.</summary>
    public bool MatchesInside(IElement element, IElement? anchor) =>
        Match(element, anchor) == Outcome.Matches;

    /// <summary>Telling how widely a match failed keeps backtracking from taking exponential time.</summary>
    private Outcome Match(IElement element, IElement? anchor)
    {
        foreach (var condition in Conditions)
        {
            if (!condition(element, anchor))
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
            var outcome = Left.Match(other, anchor);
            if (
                outcome is Outcome.Matches or Outcome.FailsForAllAncestors
                || Combinator == Combinator.NextSibling
            )
            {
                return outcome;
            }

            if (Combinator == Combinator.Child || (!climbs && outcome == Outcome.FailsForAllSiblings))
            {
                return Outcome.FailsForAllSiblings;
            }
        }

        return climbs ? Outcome.FailsForAllAncestors : Outcome.FailsForAllSiblings;

        IElement? Step(IElement from) => climbs ? from.ParentElement : from.PreviousElementSibling;
    }
}
