using AngleSharp.Dom;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Svg;

/// <summary>Finds SVG elements anywhere in a styled document, since one SVG may use what another defines.</summary>
internal sealed class ElementsById
{
    private readonly Dictionary<string, StyledElement> _found = [];
    private (StyledElement Root, int Version)? _indexed;

    /// <param name="from">Any element of the document.</param>
    public StyledElement? Find(StyledElement from, string id)
    {
        var root = from;
        while (root.Parent is { } parent)
        {
            root = parent;
        }

        if (_indexed != (root, root.LayoutVersion) || _found.GetValueOrDefault(id)?.Element.Id != id)
        {
            _found.Clear();
            Index(root);
            _indexed = (root, root.LayoutVersion);
        }

        return _found.GetValueOrDefault(id) ?? (root.Element.Owner?.GetElementById(id) is { } hidden && IsSvg(hidden) ? Unstyled(hidden) : null);
    }

    private static bool IsSvg(IElement element) => element.NamespaceUri == NamespaceNames.SvgUri;

    /// <summary>The cascade skips what is inside a hidden HTML element, which is where sheets of symbols are often kept.</summary>
    private static StyledElement Unstyled(IElement element)
    {
        var styled = new StyledElement(element);
        foreach (var node in element.ChildNodes.Where(node => node is IElement or IText))
        {
            StyledNode child = node is IElement inner ? Unstyled(inner) : new StyledText(node.TextContent);
            child.Parent = styled;
            styled.Children.Add(child);
        }

        return styled;
    }

    private void Index(StyledElement element)
    {
        if (IsSvg(element.Element) && element.Element.Id is { Length: > 0 } id)
        {
            _found.TryAdd(id, element);
        }

        foreach (var child in element.Children.OfType<StyledElement>())
        {
            Index(child);
        }
    }
}
