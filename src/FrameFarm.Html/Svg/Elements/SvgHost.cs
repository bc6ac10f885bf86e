using AngleSharp.Dom;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Images;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Elements;

/// <summary>All that an SVG can reach of the page or the file that it is in.</summary>
/// <param name="Window">What viewport units are shares of.</param>
/// <param name="PlaceOf">Names an element for a warning.</param>
internal sealed record SvgHost(
    SKSize Window,
    FontLibrary Fonts,
    Warnings Warnings,
    Func<UrlImage, Picture?> Load,
    Func<IElement, string> PlaceOf,
    Budget Budget
)
{
    /// <summary>The SVG is an image file, and not written in the page.</summary>
    public bool IsFile { get; init; }

    public IForeignLayout? ForeignLayout { get; init; }

    /// <summary>Gives the frame of an animated image that an element shows now.</summary>
    public Func<Picture?, IElement, Picture?> FrameOf { get; init; } = (picture, _) => picture;
}
