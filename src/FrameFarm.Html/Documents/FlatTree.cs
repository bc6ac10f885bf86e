using AngleSharp.Dom;

namespace FrameFarm.Html.Documents;

/// <summary>
/// The tree that is styled and laid out: a shadow tree stands in for its host's children, and those go where
/// its slots are.
/// </summary>
/// <remarks>See https://drafts.csswg.org/css-scoping-1/#flattening.</remarks>
internal static class FlatTree
{
    /// <summary>Null for a node of the document's own tree.</summary>
    public static IShadowRoot? ShadowTreeOf(INode node)
    {
        while (node.Parent is { } parent && node is not IShadowRoot)
        {
            node = parent;
        }

        return node as IShadowRoot;
    }

    public static IEnumerable<INode> ChildrenOf(IElement element)
    {
        if (element.ShadowRoot is { } shadow)
        {
            return shadow.ChildNodes;
        }

        return AssignedTo(element) is { Count: > 0 } assigned ? assigned : element.ChildNodes;
    }

    /// <summary>Null for the root, and for an element that has no place in the flat tree.</summary>
    public static IElement? ParentOf(IElement element)
    {
        if (element.ParentElement is not { } parent)
        {
            return (element.Parent as IShadowRoot)?.Host;
        }

        if (parent.ShadowRoot is not null)
        {
            return SlotOf(element);
        }

        return AssignedTo(parent) is { Count: > 0 } ? null : parent;
    }

    /// <summary>The slot that shows a child of a shadow host, if any does.</summary>
    public static IElement? SlotOf(INode node) =>
        node.ParentElement?.ShadowRoot is { } shadow ? FirstSlot(shadow, SlotNameOf(node)) : null;

    private static string SlotNameOf(INode node) => (node as IElement)?.GetAttribute("slot") ?? "";

    private static string NameOf(IElement slot) => slot.GetAttribute("name") ?? "";

    private static IElement? FirstSlot(IShadowRoot shadow, string name) =>
        shadow
            .Descendants<IElement>()
            .FirstOrDefault(each => each.LocalName == "slot" && NameOf(each) == name);

    /// <summary>Null for anything but the first slot of its name in a shadow tree.</summary>
    private static List<INode>? AssignedTo(IElement slot)
    {
        if (
            slot.LocalName != "slot"
            || ShadowTreeOf(slot) is not { } shadow
            || FirstSlot(shadow, NameOf(slot)) != slot
        )
        {
            return null;
        }

        return [.. shadow.Host.ChildNodes.Where(node => SlotNameOf(node) == NameOf(slot))];
    }
}
