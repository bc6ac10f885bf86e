using FrameFarm.Html.Documents;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Svg;

/// <summary>
/// Finds SVG elements anywhere in a styled document, since one SVG may use what another defines.
/// </summary>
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

        // An id can change without a new layout, so what the index says is checked too.
        if (_indexed != (root, root.LayoutVersion) || _found.GetValueOrDefault(id)?.Element.Id != id)
        {
            _found.Clear();
            Index(root);
            _indexed = (root, root.LayoutVersion);
        }

        return _found.GetValueOrDefault(id);
    }

    private void Index(StyledElement element)
    {
        if (element.Element.IsSvg() && element.Element.Id is { Length: > 0 } id)
        {
            // Of several elements with one id, the first counts.
            _found.TryAdd(id, element);
        }

        foreach (var child in element.Children.OfType<StyledElement>())
        {
            Index(child);
        }
    }
}
