using AngleSharp.Dom;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Selectors;

/// <summary>
/// What the parts of a selector share while it is matched against one element. It lives on the stack, so
/// threads can share selectors, and nothing that it remembers outlasts a change to the document.
/// </summary>
internal readonly ref struct MatchScope
{
    private readonly ref Dictionary<(List<Selector>, IElement), bool>? _known;

    /// <param name="known">
    /// A variable for the answers of inner lists. It stays null until one is worth keeping.
    /// </param>
    public MatchScope(
        ref Dictionary<(List<Selector>, IElement), bool>? known,
        IElement? anchor,
        ShadowContext? shadow,
        IElement? root
    )
    {
        _known = ref known;
        Anchor = anchor;
        Shadow = shadow;
        Root = root;
    }

    /// <summary>The element that the enclosing <c>:has()</c> is asked of.</summary>
    public IElement? Anchor { get; }

    /// <summary>Null in a document without shadow trees.</summary>
    public ShadowContext? Shadow { get; }

    /// <summary>What <c>:scope</c> is inside a <c>@scope</c> rule.</summary>
    public IElement? Root { get; }

    public MatchScope WithAnchor(IElement? anchor) => new(ref _known, anchor, Shadow, Root);

    /// <summary>
    /// Matches a list inside the selector, such as that of <c>&amp;</c> or <c>:is()</c>. Each level of
    /// nesting may ask the next about every ancestor, which would take exponential time if answers were not
    /// remembered.
    /// </summary>
    public bool MatchesAny(List<Selector> selectors, IElement element, Budget budget)
    {
        if (_known is not null && _known.TryGetValue((selectors, element), out var answer))
        {
            return answer;
        }

        budget.Check();
        var inner = WithAnchor(null);
        var isWorthKeeping = false;
        var isMatched = false;
        for (var i = 0; i < selectors.Count && !isMatched; i++)
        {
            var selector = selectors[i];

            // One plain compound is quicker to match again than to look up.
            isWorthKeeping |= selector.Left is not null || selector.HasInnerLists;
            isMatched = selector.Pseudo is null && selector.MatchesInside(element, inner);
        }

        if (isWorthKeeping)
        {
            _known ??= [];
            _known[(selectors, element)] = isMatched;
        }

        return isMatched;
    }
}
