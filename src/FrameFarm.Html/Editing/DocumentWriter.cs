using AngleSharp.Dom;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Replaced;
using FrameFarm.Limits;

namespace FrameFarm.Html.Editing;

/// <summary>
/// Changes a document for good, a node at a time, as a script does. Unlike a <c>Build</c>, it leaves the
/// edits in force, and has only what it touches styled again.
/// </summary>
/// <param name="onChange">Is told of each change.</param>
internal sealed class DocumentWriter(
    StyleEngine styles,
    PictureLibrary pictures,
    SmilEdits smil,
    Action onChange
)
{
    /// <param name="value">Null removes it.</param>
    public void SetAttribute(IElement element, string name, string? value)
    {
        if (value is null)
        {
            element.RemoveAttribute(name);
        }
        else
        {
            element.SetAttribute(name, value);
        }

        if (name == "style")
        {
            styles.NoteScriptedStyle(element);
        }

        styles.AttributeChanged(element, name);
        onChange();
    }

    public void SetText(IText node, string text)
    {
        node.Data = text;
        NoteChildrenOf(node.Parent);
    }

    /// <summary>
    /// Children that it has already stay the same nodes, so they keep their styles and boxes.
    /// </summary>
    /// <exception cref="LimitException">The elements would nest too deeply.</exception>
    public void SetChildren(INode parent, IReadOnlyList<INode> children)
    {
        var wanted = children.ToHashSet();
        foreach (var former in parent.ChildNodes.Where(node => !wanted.Contains(node)).ToList())
        {
            parent.RemoveChild(former);
        }

        var depth = parent.Ancestors().Count();
        foreach (var (index, child) in children.Index())
        {
            var present = index < parent.ChildNodes.Length ? parent.ChildNodes[index] : null;
            if (present != child)
            {
                CheckDepth(child, depth);
                smil.NoteNew(child);
                var formerParent = child.Parent;
                parent.InsertBefore(child, present);
                NoteChildrenOf(formerParent);
            }
        }

        NoteChildrenOf(parent);
    }

    public INode AttachShadow(IElement host)
    {
        var root = host.AttachShadow();
        styles.ShadowAttached(host);
        onChange();
        return root;
    }

    /// <summary>Frees what is kept for an element that will never be shown again.</summary>
    public void Forget(IElement element) => pictures.Forget(element);

    /// <summary>
    /// The DOM walks itself by recursion, long before the cascade would refuse a deep tree.
    /// </summary>
    private void CheckDepth(INode node, int depth)
    {
        styles.Budget.Limits.CheckSoFar(Limit.ElementDepth, depth);
        foreach (var child in node.ChildNodes.OfType<IElement>())
        {
            CheckDepth(child, depth + 1);
        }
    }

    private void NoteChildrenOf(INode? parent)
    {
        if ((parent as IElement ?? (parent as IShadowRoot)?.Host) is { } element)
        {
            styles.ChildrenChanged(element);
            onChange();
        }
    }
}
