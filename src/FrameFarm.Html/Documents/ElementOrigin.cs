using AngleSharp.Dom;
using AngleSharp.Text;

namespace FrameFarm.Html.Documents;

/// <summary>Where an element is written, if that is not in the markup that its page was made from.</summary>
internal abstract class ElementOrigin : ISourceReference
{
    public abstract FilePlace Start { get; }

    /// <summary>It is nowhere in the page's own markup.</summary>
    public TextPosition Position => default;

    public static ElementOrigin? Of(IElement element) => element.SourceReference as ElementOrigin;

    public void GiveTo(IElement element) => ((Element)element).SourceReference = this;

    /// <summary>Names a place in a style element's text.</summary>
    /// <param name="line">From 0.</param>
    /// <param name="fromEnd">
    /// How far it is from its line's end. Scoping a sheet lengthens its selectors, which come first.
    /// </param>
    public abstract string PlaceInSheet(int line, int fromEnd);
}
