using FrameFarm.Html.Documents;

namespace FrameFarm.Html.Svg.Elements;

/// <summary>Warns of what a browser would draw and this engine does not.</summary>
internal static class Unsupported
{
    public static void Check(SvgElement element)
    {
        var problem = element.Name switch
        {
            "animate" or "animatetransform" or "animatemotion" or "set" =>
                "SMIL animation is not played. Animate the element with CSS or in the story.",
            "foreignobject" when element.Attribute("requiredExtensions") is null =>
                "HTML inside SVG is not drawn. Use <text>, or lay the HTML over the SVG.",
            _ when element.Attribute("writing-mode") is ['t' or 'v', ..] =>
                "Vertical text is set horizontally. Rotate it with a transform.",
            "lineargradient"
            or "radialgradient"
            or "mask" when element["color-interpolation"] == "linearRGB" =>
                "color-interpolation is not supported, so colours are mixed in sRGB.",
            not "svg" when !element.Style.Effects.Masks.IsEmpty && element.Source.IsSvg() =>
                "A CSS mask image is ignored inside an SVG. Use a <mask> element.",
            "svg" when element.Attribute("transform") is not null && !element.Source.ParentElement.IsSvg() =>
                "The transform attribute of an outer <svg> is ignored. Set the transform in CSS, or on a <g> inside.",
            _ => null,
        };
        if (problem is not null)
        {
            element.Warn(problem);
        }
    }
}
