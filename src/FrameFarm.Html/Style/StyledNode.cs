using AngleSharp.Dom;

namespace FrameFarm.Html.Style;

internal enum PseudoElement : byte
{
    None,
    Before,
    After,
    Marker,
    FirstLine,
    FirstLetter,
    DetailsContent,
}

/// <summary>The most that has to be done again after a change of style.</summary>
internal enum StyleChange : byte
{
    None,
    Paint,
    Layout,
}

/// <summary>
/// A node of the tree that the cascade hands to layout: the document, with generated content and computed
/// styles.
/// </summary>
internal abstract class StyledNode
{
    public StyledElement? Parent { get; set; }
}

/// <summary>Text as written: white space is not yet collapsed, nor the case transformed.</summary>
internal sealed class StyledText(string text) : StyledNode
{
    public string Text { get; } = text;
}

/// <summary>
/// An element or pseudo-element. It stays the same object from one update to the next, so that boxes can be
/// kept.
/// </summary>
/// <param name="element">For a pseudo-element, the element that it belongs to.</param>
internal sealed class StyledElement(IElement element, PseudoElement pseudo = PseudoElement.None) : StyledNode
{
    public IElement Element { get; } = element;

    public PseudoElement Pseudo { get; } = pseudo;

    public ComputedStyle Style { get; set; } = ComputedStyle.Initial;

    /// <summary>
    /// The product of its <c>zoom</c> and that round it. The style has it multiplied in; a picture does not.
    /// </summary>
    public float Zoom { get; set; } = 1;

    /// <summary>It is a control whose first part holds the rest, as a track holds its thumb.</summary>
    public bool HasWrapper { get; set; }

    /// <summary>
    /// Marker, before, the children, after. Empty under <c>display: none</c>, and whole inside an <c>svg</c>.
    /// </summary>
    public List<StyledNode> Children { get; } = [];

    /// <summary>
    /// Grows whenever something that layout reads has changed in this element or anywhere inside it.
    /// </summary>
    public int LayoutVersion { get; private set; }

    /// <summary>Whether it is the other element, or anywhere inside it.</summary>
    public bool IsWithin(StyledElement other) => this == other || Parent?.IsWithin(other) == true;

    public void InvalidateLayout()
    {
        for (var node = this; node is not null; node = node.Parent)
        {
            node.LayoutVersion++;
        }
    }
}
