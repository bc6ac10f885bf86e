using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Scene;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Building;

/// <summary>HTML inside an SVG: https://www.w3.org/TR/SVG2/embedded.html#ForeignObjectElement</summary>
internal static class ForeignObjects
{
    /// <summary>
    /// Among the builder's uses, it says that the HTML is laid out anew for each viewport, so that its
    /// drawing for one does not tell the pixels for another. It has no identity, which leaves no fingerprint.
    /// </summary>
    public static object AnySize { get; } = new();

    public static SvgNode? Build(SceneBuilder builder, SvgElement element, SvgContext context)
    {
        // A browser leaves it out of what a use element shows.
        if (element.Foreign is not { } content || context.IsCopy)
        {
            return null;
        }

        var width = Math.Max(0, context.Width(element) ?? 0);
        var height = Math.Max(0, context.Height(element) ?? 0);
        var area = SKRect.Create(context.Point(element, "x", "y"), new SKSize(width, height));
        var drawing = content.At(area.Size);
        builder.Uses.Add(drawing ?? (object)"blank");
        if (SvgContext.HasRelativeSize(element))
        {
            builder.Uses.Add(AnySize);
        }

        var html = new HtmlNode(drawing, () => content.BoxesAt(area.Size))
        {
            Reach = drawing?.Bounds ?? default,
        };
        var corner = SKMatrix.CreateTranslation(area.Left, area.Top);
        return new GroupNode([html], corner, element.ClipsOverflow ? area : null, SKRect.Create(area.Size));
    }
}
