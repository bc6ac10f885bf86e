using AngleSharp.Dom;
using FrameFarm.Html.Css.Selectors;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// Finds the author's rules for an element of a document with shadow trees, each with sheets of its own.
/// </summary>
internal sealed class ShadowRules(DocumentSheets sheets, Budget budget)
{
    /// <summary>Goes from the innermost tree that can style the element to the outermost.</summary>
    public void Collect(IElement element, List<RuleEntry> matches)
    {
        byte context = 0;
        if (element.ShadowRoot is { } own)
        {
            Add(own, key: "", origin: null);
        }

        foreach (var slot in SlotsOf(element).Take(byte.MaxValue / 2).Reverse())
        {
            Add(FlatTree.ShadowTreeOf(slot), Selector.SlottedKey, slot);
        }

        var tree = FlatTree.ShadowTreeOf(element);
        Add(tree, key: null, origin: null);
        if (tree is not null && element.HasAttribute("part"))
        {
            Add(FlatTree.ShadowTreeOf(tree.Host), Selector.PartKey, tree.Host);
        }

        void Add(IShadowRoot? from, string? key, IElement? origin)
        {
            var first = matches.Count;
            var shadow = new ShadowContext(from?.Host, origin);
            if (key is null)
            {
                sheets.RulesOf(from).Collect(element, matches, budget, shadow);
            }
            else
            {
                sheets.RulesOf(from).Collect(key, element, matches, budget, shadow);
            }

            for (var index = first; index < matches.Count; index++)
            {
                matches[index] = matches[index] with { Context = context };
            }

            context++;
        }
    }

    /// <summary>A slot may itself be shown in a slot, further in.</summary>
    private static IEnumerable<IElement> SlotsOf(IElement element)
    {
        for (var slot = FlatTree.SlotOf(element); slot is not null; slot = FlatTree.SlotOf(slot))
        {
            yield return slot;
        }
    }
}
