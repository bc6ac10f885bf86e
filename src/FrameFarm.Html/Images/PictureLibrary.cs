using AngleSharp.Dom;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Style;
using SkiaSharp;

#pragma warning disable CS9113, CA1822 // Until SVG lands.
namespace FrameFarm.Html.Images;

/// <summary>The pictures of one page.</summary>
internal sealed class PictureLibrary(PageSource source, Resources resources, FontLibrary fonts, Warnings warnings) : IDisposable
{
    private readonly Dictionary<string, Picture?> _files = [];
    private readonly Dictionary<IElement, (string Written, Picture? Picture)> _shown = [];
    private readonly Dictionary<IElement, Picture> _drawings = [];

    public static bool IsReplaced(IElement element) =>
        element.LocalName is "img" or "svg" or "canvas" or "video" or "iframe" or "object" or "embed";

    /// <summary>What a replaced element shows now, or null if that is nothing. Cheap enough to ask for every frame.</summary>
    public Picture? For(StyledElement styled)
    {
        var element = styled.Element;
        switch (element.LocalName)
        {
            case "svg":
                return null;
            case "canvas":
                return new CanvasPicture(element, _drawings.GetValueOrDefault(element));
            case "iframe":
                warnings.Warn(Places.Of(element), "An iframe is left empty. Put its content in the page itself.");
                return null;
            case "video":
                warnings.Warn(Places.Of(element), "A video does not play, and shows only its poster.");
                return Linked(element, "poster");
            default:
                return Linked(element, element.LocalName == "object" ? "data" : "src");
        }
    }

    /// <summary>Null, with an error among the warnings, if the image is missing or broken.</summary>
    public Picture? Load(UrlImage image)
    {
        if (!_files.TryGetValue(image.Url, out var picture))
        {
            _files[image.Url] = picture = Read(image);
        }

        return picture;
    }

    /// <summary>The bounds of the elements inside an inline SVG, each with the matrix that takes it to the content box.</summary>
    public IEnumerable<(IElement Element, SKRect Bounds, SKMatrix Matrix)> InnerBoxes(StyledElement svg, SKSize contentSize) => [];

    /// <summary>Puts a drawing in a canvas element, or with null takes it out.</summary>
    public void SetDrawing(IElement canvas, Picture? drawing)
    {
        if (drawing is null)
        {
            _drawings.Remove(canvas);
        }
        else
        {
            _drawings[canvas] = drawing;
        }
    }

    public void Dispose()
    {
    }

    private Picture? Linked(IElement element, string attribute)
    {
        var written = element.GetAttribute(attribute) ?? "";
        if (_shown.TryGetValue(element, out var shown) && shown.Written == written)
        {
            return shown.Picture;
        }

        if (element.HasAttribute("srcset") || element.ParentElement?.LocalName == "picture")
        {
            warnings.Warn(Places.Of(element), "srcset is not supported, so src is shown. Name the image that you want in src.");
        }

        var url = Resources.Resolve("", written);
        var picture = url.Length == 0 ? null : Load(new UrlImage(url, Places.Of(element)));
        _shown[element] = (written, picture);
        return picture;
    }

    private BitmapPicture? Read(UrlImage image)
    {
        if (resources.Read(image.Url) is not { } bytes)
        {
            Fail(image.Url.StartsWith("data:", StringComparison.OrdinalIgnoreCase)
                ? "is not a valid data URL. Encode it again."
                : "was not found. Check its name and folder.");
            return null;
        }

        if (!BitmapFile.TryOpen(bytes, out var file, out var problem))
        {
            Fail(problem);
            return null;
        }

        if (file.IsAnimated)
        {
            warnings.Warn(image.Place, $"The image {Resources.Describe(image.Url)} is animated, and only its first frame is shown.");
        }

        return new BitmapPicture(file, () => Fail("is damaged. Copy or export it again."));

        void Fail(string problem) => warnings.Error(image.Place, $"The image {Resources.Describe(image.Url)} {problem}");
    }
}
