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
    private readonly SourceSet _sources = new(
        new SKSize(source.Width, source.Height),
        resources,
        warnings,
        budget
    );
    private readonly Dictionary<string, Picture?> _files = [];
    private readonly Dictionary<IElement, (ImageSource Source, Picture? Picture)> _shown = [];
    private readonly Dictionary<IElement, Picture> _drawings = [];

    /// <summary>
    /// The picture of an SVG is kept from frame to frame, with the frames of the images in it.
    /// </summary>
    private readonly ImageClock _clockOfSvgs = new(warnings);
    private SvgReader? _svg;

    public SvgReader Svg => _svg ??= NewSvgReader();

    public ImageClock Clock { get; } = new(warnings);

    public PageBitmaps Bitmaps { get; } = new(budget);

    public IClipSource? Clips { get; set; }

    public ISvgOpener? SvgOpener { get; init; }

    public IForeignLayout? ForeignLayout { get; set; }

    public static bool IsReplaced(IElement element) =>
        element.LocalName is "img" or "svg" or "canvas" or "video" or "iframe" or "object" or "embed";

    /// <summary>
    /// What a replaced element shows now, or null if that is nothing. Cheap enough to ask for every frame.
    /// </summary>
    public Picture? For(StyledElement styled) => ZoomedPicture.Of(BeforeZoom(styled), styled.Zoom);

    private Picture? BeforeZoom(StyledElement styled)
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

    /// <summary>The frame of an image that an element shows now, as its background for instance.</summary>
    /// <param name="owner">Null for the page itself.</param>
    public Picture? Shown(UrlImage image, IElement? owner) =>
        ZoomedPicture.Of(Clock.FrameOf(Load(image), owner), image.Zoom);

    /// <summary>Moves animated images on, and tells whether the page must be painted again.</summary>
    /// <param name="ageOf">For how long the images of an element have been playing.</param>
    public bool ShowAt(Func<IElement?, double> ageOf)
    {
        var changesSvg = _clockOfSvgs.GoTo(ageOf);
        if (changesSvg)
        {
            _svg = null;
        }

        return Clock.GoTo(ageOf) || changesSvg;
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
    ) =>
        from inner in Svg.ReadInline(svg)
            .InnerBoxes(new SKSize(contentSize.Width / svg.Zoom, contentSize.Height / svg.Zoom))
        select (
            inner.Element,
            inner.Bounds,
            inner.Matrix.PostConcat(SKMatrix.CreateScale(svg.Zoom, svg.Zoom))
        );

    /// <summary>
    /// A box's content, seen through the SVG elements that its <c>filter</c> and <c>clip-path</c> point to.
    /// </summary>
    public Drawing? ApplySvgEffects(StyledElement styled, Drawing content, SKRect borderBox) =>
        Svg.ApplyEffects(styled, content, borderBox);

    /// <summary>Looks for damage in the bitmaps read since the last call.</summary>
    public void Verify() => Bitmaps.Verify();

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

    public void Forget(IElement element)
    {
        _shown.Remove(element);
        Clock.Forget(element);
    }

    public void Dispose()
    {
        Clips?.Dispose();
        Bitmaps.Dispose();
    }

    private SvgReader NewSvgReader()
    {
        var window = new SKSize(source.Width, source.Height);
        var host = new SvgHost(window, fonts, warnings, Load, Places.Of, budget)
        {
            FrameOf = _clockOfSvgs.FrameOf,
            ForeignLayout = ForeignLayout,
        };
        return new SvgReader(host, copies);
    }

    /// <summary>
    /// The picture that an element names: an equal one for as long as it shows the same.
    /// </summary>
    private Picture? Linked(IElement element, ImageSource image)
    {
        if (_shown.TryGetValue(element, out var shown) && shown.Source == image)
        {
            return Clock.FrameOf(shown.Picture, element);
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
        return Clock.FrameOf(picture, element);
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

    private Picture? OpenSvg(UrlImage image, ReadOnlyMemory<byte> bytes)
    {
        try
        {
            return SvgOpener?.Open(Resources.Describe(image.Url), bytes, LoadEmbedded);
        }
        catch (XmlException mistake)
        {
            ReportBroken(image, $"is not a well-formed SVG. {mistake.Message}");
            return null;
        }
    }

    private Picture? LoadEmbedded(UrlImage image)
    {
        var picture = Load(image);
        if (picture is { IsAnimated: true })
        {
            warnings.Warn(
                image.Place,
                "An animated image inside an SVG file shows only its first frame. Put the SVG in the page itself."
            );
        }

        return picture;
    }

    private Picture? OpenBitmap(UrlImage image, ReadOnlyMemory<byte> bytes)
    {
        try
        {
            return Bitmaps.Open(
                bytes,
                () => ReportBroken(image, "is damaged. Copy or export it again."),
                lack => warnings.Warn(image.Place, $"The image {Resources.Describe(image.Url)} {lack}")
            );
        }
        catch (InvalidDataException problem)
        {
            ReportBroken(image, problem.Message);
            return null;
        }
    }

    private void ReportBroken(UrlImage image, string problem) =>
        warnings.Error(image.Place, $"The image {Resources.Describe(image.Url)} {problem}");
}
