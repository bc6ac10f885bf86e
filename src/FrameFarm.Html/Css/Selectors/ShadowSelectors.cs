using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Documents;

namespace FrameFarm.Html.Css.Selectors;

/// <summary>The selectors that cross the edge of a shadow tree.</summary>
/// <remarks>
/// See https://drafts.csswg.org/css-scoping-1/#selectors and https://www.w3.org/TR/css-shadow-parts-1/.
/// </remarks>
internal static class ShadowSelectors
{
    public static bool IsHost(IElement element, MatchScope scope) => element == scope.Shadow?.Host;

    /// <summary>What <c>:host()</c> asks.</summary>
    public static Condition HostThatIs(Selector compound) =>
        (element, scope) => IsHost(element, scope) && compound.Matches(element);

    /// <summary>What <c>:host-context()</c> asks.</summary>
    public static Condition HostInside(Selector compound) =>
        (element, scope) =>
        {
            for (
                var outer = IsHost(element, scope) ? element : null;
                outer is not null;
                outer = FlatTree.ParentOf(outer)
            )
            {
                if (compound.Matches(outer))
                {
                    return true;
                }
            }

            return false;
        };

    /// <summary>Whether a simple selector may be true of a host, seen from inside its tree.</summary>
    public static bool MayMatchHost(CssToken token, CssToken? next) =>
        token.Is('&')
        || (token.Is(':') && next?.Name is "host" or "host-context" or "scope" or "is" or "where");

    /// <param name="slot">All that comes before <c>::slotted()</c>.</param>
    public static Selector Slotted(Selector slot, Selector compound) =>
        Beyond(slot, Selector.SlottedKey, (element, _) => compound.Matches(element), compound.Specificity);

    /// <param name="host">All that comes before <c>::part()</c>.</param>
    public static Selector Part(Selector host, ValueList<CssToken> names)
    {
        return Beyond(host, Selector.PartKey, HasAll, specificity: 0);

        bool HasAll(IElement element, MatchScope scope) =>
            names.All(name =>
                AttributeSelectors.HasWord(element.GetAttribute("part"), name.Text, StringComparison.Ordinal)
            );
    }

    private static Selector Beyond(Selector origin, string key, Condition condition, int specificity)
    {
        return new Selector([condition, HasOrigin], default, Left: null)
        {
            Key = key,
            Specificity = Math.Min(
                origin.Specificity + specificity + Selector.TypeWeight,
                Selector.MaxSpecificity
            ),
        };

        bool HasOrigin(IElement element, MatchScope scope) =>
            scope.Shadow?.Origin is { } reached && origin.MatchesInside(reached, scope);
    }
}
