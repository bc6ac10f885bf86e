using AngleSharp.Dom;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Style;

#pragma warning disable CS9113, CA1822 // Signatures only, until the cascade fills them in.
namespace FrameFarm.Html.Css.Cascade;

/// <summary>Keeps the styled tree true to a document, restyling only what it is told has changed.</summary>
internal sealed class StyleEngine(IDocument document, PageSource source, Resources resources, FontLibrary fonts, Warnings warnings)
{
    /// <summary>The <c>html</c> element, as of the last <see cref="Update"/>.</summary>
    public StyledElement Root => throw new NotImplementedException();

    /// <summary>Whether a browser would take this declaration, supported here or not.</summary>
    public static bool Accepts(string property, string value) => throw new NotImplementedException();

    /// <summary>Lays declarations, later ones winning, over the element's style attribute, in place of those laid before.</summary>
    public void SetOverrides(IElement element, ReadOnlySpan<(string Property, string Value)> declarations) =>
        throw new NotImplementedException();

    public void AttributeChanged(IElement element, string name) => throw new NotImplementedException();

    public void ChildrenChanged(IElement element) => throw new NotImplementedException();

    /// <summary>Anything in the document may have changed.</summary>
    public void DocumentChanged() => throw new NotImplementedException();

    /// <summary>Restyles, and calls <see cref="StyledElement.InvalidateLayout"/> on each element that needs it.</summary>
    public StyleChange Update() => throw new NotImplementedException();

    /// <summary>Null for an element that is not in the styled tree, as inside <c>display: none</c>.</summary>
    public StyledElement? Find(IElement element) => throw new NotImplementedException();

    /// <summary>As <c>element.style[property]</c> gives it: empty if not set.</summary>
    public string InlineValue(IElement element, string property) => throw new NotImplementedException();

    /// <summary>As <c>getComputedStyle</c> gives it for an element that has no box.</summary>
    public string ComputedValue(IElement element, string property) => throw new NotImplementedException();
}
