using AngleSharp.Dom;
using FrameFarm.Html;
using FrameFarm.Html.Images;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Chromium.Snapshots;

/// <summary>
/// Makes images of what FrameFarm itself shows in an element, such as a chart or a clip's frame.
/// </summary>
/// <param name="scale">How many pixels a frame has for each CSS pixel.</param>
internal sealed class SnapshotPictures(Page page, double scale)
{
    /// <summary>
    /// The image only goes through a pipe, so its size matters less than the time that it takes.
    /// </summary>
    private static readonly SKPngEncoderOptions Quickly = new(SKPngEncoderFilterFlags.Sub, zLibLevel: 1);

    private Dictionary<IElement, (Picture Source, SnapshotPicture Image)> _former = [];
    private Dictionary<IElement, (Picture Source, SnapshotPicture Image)> _current = [];

    public void BeginFrame() => (_former, _current) = (_current, []);

    /// <summary>Null if the element shows nothing, or a file that a browser reads for itself.</summary>
    public SnapshotPicture? In(IElement element)
    {
        if (
            element.LocalName is not ("canvas" or "video" or "iframe")
            || page.PictureIn(element) is not { } picture
        )
        {
            return null;
        }

        // A clip has no more detail to give at a larger scale.
        var density = element.LocalName == "video" ? 1 : Math.Max(1, scale);
        var isKnown = _former.TryGetValue(element, out var known) && known.Source.Equals(picture);
        _current[element] = isKnown ? known : (picture, ImageOf(picture, density));
        return _current[element].Image;
    }

    private SnapshotPicture ImageOf(Picture picture, double density)
    {
        var natural = picture.SizeOrDefault.ToSizeI();
        var width = Math.Max(1, Math.Round(natural.Width * density));
        var height = Math.Max(1, Math.Round(natural.Height * density));
        page.Budget.Limits.Check(Limit.ImagePixels, width * height);

        var format = new SKImageInfo((int)width, (int)height, SKColorType.Bgra8888, SKAlphaType.Premul);
        using var surface = SKSurface.Create(format);
        picture.Draw(surface.Canvas, format.Rect, pixelated: false);
        using var pixels = surface.PeekPixels();
        using var png = pixels.Encode(Quickly)!;
        var url = $"data:image/png;base64,{Convert.ToBase64String(png.Span)}";
        return new SnapshotPicture(url, natural.Width, natural.Height);
    }
}
