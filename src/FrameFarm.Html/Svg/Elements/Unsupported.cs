using FrameFarm.Html.Documents;

namespace FrameFarm.Html.Svg.Elements;

/// <summary>Warns of what a browser would draw and this engine does not.</summary>
internal static class Unsupported
{
    public static void Check(SvgElement element)
    {
        if (ProblemOf(element) is { } problem)
        {
            element.Warn(problem);
        }
    }

    private static string? ProblemOf(SvgElement element)
    {
        var name = element.Name;
        // The vertical modes are tb, tb-rl, vertical-rl and vertical-lr.
        if (element.Attribute("writing-mode") is ['t' or 'v', ..])
        {
            return "Vertical text is set horizontally. Rotate it with a transform.";
        }

        var mixesColors = name is "lineargradient" or "radialgradient";
        if (mixesColors && element["color-interpolation"] == "linearRGB")
        {
            return "color-interpolation is not supported, so colours are mixed in sRGB.";
        }

        if (
            name != "svg"
            && element.Style.Effects.Masks is not ([] or [{ Image: null }])
            && element.Source.IsSvg()
        )
        {
            return "A CSS mask image is ignored inside an SVG. Use a <mask> element.";
        }

        var isOuter = name == "svg" && !element.Host.IsFile && !element.Source.ParentElement.IsSvg();
        if (isOuter && element.Attribute("transform") is not null)
        {
            return "The transform attribute of an outer <svg> is ignored. "
                + "Set the transform in CSS, or on a <g> inside.";
        }

        return null;
    }
}
