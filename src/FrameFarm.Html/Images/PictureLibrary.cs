using AngleSharp.Dom;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Style;

#pragma warning disable CS9113, CA1822 // Signatures only, until the image readers fill them in.
namespace FrameFarm.Html.Images;

/// <summary>The pictures of one page.</summary>
internal sealed class PictureLibrary(PageSource source, Resources resources, FontLibrary fonts, Warnings warnings) : IDisposable
{
    public static bool IsReplaced(IElement element) => element.LocalName is "img" or "svg" or "canvas" or "video";

    /// <summary>What a replaced element shows now, or null if that is nothing.</summary>
    public Picture? For(StyledElement element) => null;

    /// <summary>Null, with an error among the warnings, if the image is missing or broken.</summary>
    public Picture? Load(UrlImage image) => null;

    /// <summary>Puts a drawing in a canvas element, or with null takes it out.</summary>
    public void SetDrawing(IElement canvas, Picture? drawing)
    {
    }

    public void Dispose()
    {
    }
}
