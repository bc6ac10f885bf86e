using AngleSharp.Dom;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Selectors;

/// <summary>
/// Matches the lists inside a selector, such as those of <c>&amp;</c> and <c>:is()</c>, and remembers the
/// answers while that selector is matched. Each level of nesting may ask the next about every ancestor, which
/// would otherwise take exponential time.
/// </summary>
internal static class InnerMatches
{
    /// <summary>The default sheet's selectors are shared by all threads.</summary>
    [ThreadStatic]
    private static Dictionary<(List<Selector>, IElement), bool>? _known;

    /// <summary>The document may have changed since the last match.</summary>
    public static void Forget() => _known = null;

    public static bool Any(List<Selector> selectors, IElement element, Budget budget)
    {
        if (_known is not null && _known.TryGetValue((selectors, element), out var isMatched))
        {
            return isMatched;
        }

        budget.Check();
        var isWorthKeeping = false;
        isMatched = false;
        for (var i = 0; i < selectors.Count && !isMatched; i++)
        {
            isWorthKeeping |= selectors[i].Left is not null || selectors[i].HasInnerLists;
            isMatched = selectors[i].Pseudo is null && selectors[i].MatchesInside(element, anchor: null);
        }

        if (isWorthKeeping)
        {
            (_known ??= [])[(selectors, element)] = isMatched;
        }

        return isMatched;
    }
}
