using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Elements;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Building;

/// <summary>
/// What SVG adds to <c>offset-path</c>: elements that follow a path, and shapes that are one.
/// </summary>
internal static class OffsetPaths
{
    /// <summary>
    /// The outline of the shape that an element's <c>offset-path</c> points to, if it does.
    /// </summary>
    public static SKPath? LinkedBy(SvgElement element, SvgContext context)
    {
        if (element.Style.Transform.Offset?.Path is not LinkedShape link)
        {
            return null;
        }

        var shape = context.Definitions.Find(
            element,
            link.Url,
            "path",
            "rect",
            "circle",
            "ellipse",
            "line",
            "polyline",
            "polygon"
        );
        return shape is null ? null : Shapes.OutlineOf(shape.Value.Element, context).Path;
    }
}
