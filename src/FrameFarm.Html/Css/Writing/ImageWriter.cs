using FrameFarm.Html.Colors;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using static FrameFarm.Html.Css.Writing.EffectWriter;

namespace FrameFarm.Html.Css.Writing;

/// <summary>Writes URLs and gradients, leaving out each part that has its default value.</summary>
internal static class ImageWriter
{
    public static string Write(CssImage image)
    {
        if (image is not Gradient gradient)
        {
            return $"url({Tokens.Quote(((UrlImage)image).Url)})";
        }

        var (name, geometry) = gradient switch
        {
            LinearGradient linear => ("linear", Direction(linear)),
            RadialGradient radial => ("radial", Words(Extent(radial), At(radial.Center))),
            ConicGradient conic => ("conic", Words(Start(conic), At(conic.Center))),
            _ => ("", ""),
        };
        var usual = gradient.Stops.All(stop => stop.Modern is null) ? ColorSpace.Srgb : ColorSpace.Oklab;
        var space = gradient.Space == usual ? "" : $"in {ColorGrammar.NameOf(gradient.Space)}";
        var hue = gradient.Hue == HueDirection.Shorter ? "" : $"{ValueWriter.Write(gradient.Hue)} hue";
        var preface = Words(geometry, space, hue);
        var arguments = gradient.Stops.Select(Stop).Prepend(preface).Where(argument => argument.Length > 0);
        var prefix = gradient.Repeats ? "repeating-" : "";
        return $"{prefix}{name}-gradient({string.Join(", ", arguments)})";
    }

    private static string Direction(LinearGradient linear)
    {
        if (!linear.ToCorner)
        {
            return linear.Degrees == 180 ? "" : $"{Tokens.Format(linear.Degrees)}deg";
        }

        var across = linear.Degrees < 180 ? "right" : "left";
        var down = linear.Degrees is > 90 and < 270 ? "bottom" : "top";
        return $"to {across} {down}";
    }

    private static string Start(ConicGradient conic) =>
        conic.FromDegrees == 0 ? "" : $"from {Tokens.Format(conic.FromDegrees)}deg";

    private static string Extent(RadialGradient radial)
    {
        if (radial.Extent == RadialExtent.Explicit)
        {
            return ValueWriter.Write(radial.IsCircle ? radial.Radii.X : radial.Radii);
        }

        var shape = radial.IsCircle ? "circle" : "";
        var extent = radial.Extent == RadialExtent.FarthestCorner ? "" : ValueWriter.Write(radial.Extent);
        return Words(shape, extent);
    }

    private static string Stop(GradientStop stop) =>
        Words(
            stop.Exact is { } color ? ColorGrammar.ToCss(color) : "",
            stop.Position.IsAuto ? "" : ValueWriter.Write(stop.Position)
        );
}
