using AngleSharp.Dom;
using FrameFarm.Limits;

namespace FrameFarm.Compiling.Selectors;

/// <summary>
/// Finds elements inside another as jQuery's <c>find</c> does. It indexes them once, so a changed document
/// needs a new one.
/// </summary>
/// <param name="isDisplayed">Answers <c>:visible</c> and <c>:hidden</c>.</param>
internal sealed class ElementFinder(IElement root, Func<IElement, bool> isDisplayed, Budget budget)
{
    private readonly List<IElement> _all = [.. root.Descendants<IElement>()];
    private ILookup<string?, IElement>? _byId;

    /// <summary>The matches, in document order.</summary>
    /// <exception cref="Animation.AnimationException">The text is not a selector.</exception>
    public IReadOnlyList<IElement> Find(string selector) =>
        Find(new JQueryParser(selector, isDisplayed, budget).Parse());

    public IReadOnlyList<IElement> Find(List<List<SelectorStep>> alternatives)
    {
        if (alternatives is [var only])
        {
            return Follow(only);
        }

        var matches = alternatives.SelectMany(Follow).ToHashSet();
        return [.. _all.Where(matches.Contains)];
    }

    public static IReadOnlyList<IElement> Narrow(
        IReadOnlyList<IElement> elements,
        SelectorStep step,
        Budget budget
    )
    {
        foreach (var filter in step.Filters)
        {
            budget.Check();
            elements = [.. filter(elements)];
        }

        return elements;
    }

    private IReadOnlyList<IElement> Follow(List<SelectorStep> steps)
    {
        IReadOnlyList<IElement> found = [root];
        foreach (var step in steps)
        {
            var before = found.ToHashSet();
            var related = Candidates(step).Where(element => Follows(element, step.Combinator, before));
            found = Narrow([.. related], step, budget);
        }

        return found;
    }

    private IEnumerable<IElement> Candidates(SelectorStep step)
    {
        if (step.Id is null)
        {
            return _all;
        }

        _byId ??= _all.ToLookup(element => element.Id);
        return _byId[step.Id];
    }

    /// <summary>Whether a combinator leads to an element from one that the step before has found.</summary>
    private bool Follows(IElement element, char combinator, HashSet<IElement> before)
    {
        var mustBeAdjacent = combinator is '>' or '+';
        for (var other = Back(element); other is not null; other = Back(other))
        {
            budget.Check();
            if (before.Contains(other))
            {
                return true;
            }

            if (mustBeAdjacent)
            {
                break;
            }
        }

        return false;

        IElement? Back(IElement from) =>
            combinator is '+' or '~' ? from.PreviousElementSibling : from.ParentElement;
    }
}
