using FrameFarm.Html.Fonts;
using FrameFarm.Html.Images;
using FrameFarm.Html.Style;
using SkiaSharp;

#pragma warning disable CS9113, CA1822 // Signatures only, until layout fills them in.
namespace FrameFarm.Html.Layout;

/// <summary>Turns the styled tree into boxes, keeping those whose elements have not changed.</summary>
internal sealed class LayoutEngine(SKSize viewport, FontLibrary fonts, PictureLibrary pictures, Warnings warnings)
{
    /// <summary>The root element's box, measured from the viewport, or null if it is not displayed.</summary>
    public BlockBox? Layout(StyledElement root) => throw new NotImplementedException();
}
