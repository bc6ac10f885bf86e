using System.Xml;
using AngleSharp.Dom;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Images;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Text;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Replaced;

/// <summary>The pictures of one page.</summary>
internal sealed class PictureLibrary(
    PageSource source,
    Resources resources,
    FontLibrary fonts,
    StyledCopies copies,
    Warnings warnings,
    Budget budget
) : IDisposable
{
    /// <summary>
    /// Decoding a long image sequence beforehand would hold up the start. Damage further on fails its own
    /// frame.
    /// </summary>
    private const float MostPixelsVerified = 50e6f;

    private readonly SourceSet _sources = new(new SKSize(source.Width, source.Height), warnings, budget);
    private readonly Dictionary<string, Picture?> _files = [];
    private readonly Dictionary<IElement, (ImageSource Source, Picture? Picture)> _shown = [];
    private readonly Dictionary<IElement, Picture> _drawings = [];
    private readonly Queue<BitmapPicture> _unverified = [];
    private readonly HashSet<BitmapFile> _bitmaps = [];
    private float _pixelsVerified;

    private SvgReader Svg => field ??= NewSvgReader();

    public IClipSource? Clips { get; set; }

    public static bool IsReplaced(IElement element) =>
        element.LocalName is "img" or "svg" or "canvas" or "video" or "iframe" or "object" or "embed";

    /// <summary>
    /// What a replaced element shows now, or null if that is nothing. Cheap enough to ask for every frame.
    /// </summary>
    public Picture? For(StyledElement styled)
    {
        var element = styled.Element;
        switch (element.LocalName)
        {
            case "svg":
                return Svg.ReadInline(styled);
            case "img":
                return Linked(element, _sources.Choose(element));
            case "canvas":
                return new CanvasPicture(element, _drawings.GetValueOrDefault(element));
            case "iframe":
                warnings.Warn(
                    Places.Of(element),
                    "An iframe is left empty. Put its content in the page itself."
                );
                return null;
            case "video":
                return Clips?.FrameOf(element)
                    ?? Linked(element, new ImageSource(element.GetAttribute("poster") ?? ""));
            default:
                var attribute = element.LocalName == "object" ? "data" : "src";
                return Linked(element, new ImageSource(element.GetAttribute(attribute) ?? ""));
        }
    }

    /// <summary>Null, with an error among the warnings, if the image is missing or broken.</summary>
    public Picture? Load(UrlImage image)
    {
        if (!_files.TryGetValue(image.Url, out var picture))
        {
            picture = Read(image);
            _files[image.Url] = picture;
        }

        return picture;
    }

    /// <summary>
    /// The bounds of the elements inside an inline SVG, each with the matrix that takes it to the content
    /// box.
    /// </summary>
    public IEnumerable<(IElement Element, SKRect Bounds, SKMatrix Matrix)> InnerBoxes(
        StyledElement svg,
        SKSize contentSize
    ) => Svg.ReadInline(svg).InnerBoxes(contentSize);

    /// <summary>
    /// A box's content, seen through the SVG elements that its <c>filter</c> and <c>clip-path</c> point to.
    /// </summary>
    public Drawing? ApplySvgEffects(StyledElement styled, Drawing content, SKRect borderBox) =>
        Svg.ApplyEffects(styled, content, borderBox);

    /// <summary>Looks for damage in the bitmaps read since the last call.</summary>
    public void Verify()
    {
        while (_pixelsVerified < MostPixelsVerified && _unverified.TryDequeue(out var bitmap))
        {
            bitmap.Verify();
            _pixelsVerified += (bitmap.Width * bitmap.Height) ?? 0;
        }
    }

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

    public void Forget(IElement element) => _shown.Remove(element);

    public void Dispose()
    {
        Clips?.Dispose();
        DecodedBitmaps.Shared.Release(_bitmaps);
    }

    private SvgReader NewSvgReader()
    {
        var window = new SKSize(source.Width, source.Height);
        return new SvgReader(new SvgHost(window, fonts, warnings, Load, Places.Of, budget), copies);
    }

    /// <summary>
    /// The picture that an element names: the same object for as long as it names the same.
    /// </summary>
    private Picture? Linked(IElement element, ImageSource image)
    {
        if (_shown.TryGetValue(element, out var shown) && shown.Source == image)
        {
            return shown.Picture;
        }

        var url = Resources.Resolve("", image.Url);
        var picture = url.Length == 0 ? null : Load(new UrlImage(url, Places.Of(element)));
        if (picture is not null && image.Density != 1)
        {
            picture = new DensePicture(picture, image.Density);
        }

        if (image.Url.Contains(".svg#", StringComparison.OrdinalIgnoreCase))
        {
            warnings.Warn(
                Places.Of(element),
                "What follows # is ignored, and the whole file shown. Show a part with <svg><use href>."
            );
        }

        _shown[element] = (image, picture);
        return picture;
    }

    private Picture? Read(UrlImage image)
    {
        try
        {
            return Open(image);
        }
        catch (LimitException error) when (error.Place is null)
        {
            throw error.At($"{image.Place}: {Resources.Describe(image.Url)}");
        }
    }

    private Picture? Open(UrlImage image)
    {
        if (resources.Read(image.Url) is not { } bytes)
        {
            ReportBroken(image, resources.Explain(image.Url) ?? Resources.NotFound);
            return null;
        }

        return SvgFile.LooksLikeXml(bytes.Span) ? OpenSvg(image, bytes) : OpenBitmap(image, bytes);
    }

    private SvgPicture? OpenSvg(UrlImage image, ReadOnlyMemory<byte> bytes)
    {
        try
        {
            return new SvgFile(Resources.Describe(image.Url), warnings, budget).Read(bytes, fonts, Load);
        }
        catch (XmlException mistake)
        {
            ReportBroken(image, $"is not a well-formed SVG. {mistake.Message}");
            return null;
        }
    }

    private BitmapPicture? OpenBitmap(UrlImage image, ReadOnlyMemory<byte> bytes)
    {
        if (!BitmapFile.TryOpen(bytes, budget.Limits, out var file, out var problem))
        {
            ReportBroken(image, problem);
            return null;
        }

        if (file.IsAnimated)
        {
            warnings.Mistake(
                image.Place,
                $"The image {Resources.Describe(image.Url)} is animated, "
                    + "and only its first frame is shown. A <video> plays a GIF."
            );
        }

        var bitmap = new BitmapPicture(file, () =>
            ReportBroken(image, "is damaged. Copy or export it again.")
        );
        _bitmaps.Add(file);
        _unverified.Enqueue(bitmap);
        return bitmap;
    }

    private void ReportBroken(UrlImage image, string problem) =>
        warnings.Error(image.Place, $"The image {Resources.Describe(image.Url)} {problem}");
}
