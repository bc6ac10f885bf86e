using AngleSharp.Dom;

namespace FrameFarm.Compiling.Selectors;

/// <summary>
/// Finds elements inside another as jQuery's <c>find</c> does. It indexes them once, so a changed document
/// needs a new one.
/// </summary>
/// <param name="isDisplayed">Answers <c>:visible</c> and <c>:hidden</c>.</param>
internal sealed class ElementFinder(IElement root, Func<IElement, bool> isDisplayed)
{
    private readonly List<IElement> _all = [.. root.Descendants<IElement>()];
    private ILookup<string?, IElement>? _byId;

    /// <summary>The matches, in document order.</summary>
    /// <exception cref="Animation.AnimationException">The text is not a selector.</exception>
    public IReadOnlyList<IElement> Find(string selector) =>
        Find(new JQueryParser(selector, isDisplayed).Parse());

    public IReadOnlyList<IElement> Find(List<List<SelectorStep>> alternatives) =>
        alternatives is [var only]
            ? Follow(only)
            : [.. _all.Where(alternatives.SelectMany(Follow).ToHashSet().Contains)];

    public static IReadOnlyList<IElement> Narrow(IReadOnlyList<IElement> elements, SelectorStep step) =>
        step.Filters.Aggregate(elements, (kept, filter) => [.. filter(kept)]);

    private IReadOnlyList<IElement> Follow(List<SelectorStep> steps)
    {
        IReadOnlyList<IElement> found = [root];
        foreach (var step in steps)
        {
            var before = found.ToHashSet();
            var candidates = step.Id is null
                ? _all
                : (_byId ??= _all.ToLookup(element => element.Id))[step.Id];
            found = Narrow([.. candidates.Where(element => Follows(element, step.Combinator, before))], step);
        }

        return found;
    }

    private static bool Follows(IElement element, char combinator, HashSet<IElement> before)
    {
        IElement? other = element;
        do
        {
            other = combinator is '+' or '~' ? other.PreviousElementSibling : other.ParentElement;
        } while (other is not null && combinator is ' ' or '~' && !before.Contains(other));
        return other is not null && before.Contains(other);
    }
}
