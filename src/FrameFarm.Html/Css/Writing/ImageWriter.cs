using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using static FrameFarm.Html.Css.Writing.EffectWriter;

namespace FrameFarm.Html.Css.Writing;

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
            ConicGradient conic => (
                "conic",
                Words(
                    conic.FromDegrees == 0 ? "" : $"from {Tokens.Format(conic.FromDegrees)}deg",
                    At(conic.Center)
                )
            ),
            _ => ("", ""),
        };
        var preface = Words(
            geometry,
            gradient.Space == BlendSpace.Srgb ? "" : $"in {ValueWriter.Write(gradient.Space)}",
            gradient.Hue == HueDirection.Shorter ? "" : $"{ValueWriter.Write(gradient.Hue)} hue"
        );
        var arguments = gradient.Stops.Select(Stop).Prepend(preface).Where(argument => argument.Length > 0);
        return $"{(gradient.Repeats ? "repeating-" : "")}{name}-gradient({string.Join(", ", arguments)})";
    }

    private static string Direction(LinearGradient linear) =>
        linear switch
        {
            { ToCorner: true } => $"to {(linear.Degrees < 180 ? "right" : "left")} "
                + $"{(linear.Degrees is > 90 and < 270 ? "bottom" : "top")}",
            { Degrees: 180 } => "",
            _ => $"{Tokens.Format(linear.Degrees)}deg",
        };

    private static string Extent(RadialGradient radial) =>
        radial.Extent == RadialExtent.Explicit
            ? ValueWriter.Write(radial.IsCircle ? radial.Radii.X : radial.Radii)
            : Words(
                radial.IsCircle ? "circle" : "",
                radial.Extent == RadialExtent.FarthestCorner ? "" : ValueWriter.Write(radial.Extent)
            );

    private static string Stop(GradientStop stop) =>
        Words(
            stop.Color is { } color ? ColorGrammar.ToCss(color) : "",
            stop.Position.IsAuto ? "" : ValueWriter.Write(stop.Position)
        );
}
