using FrameFarm.Html.Colors;
using FrameFarm.Html.Svg.Elements;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Building;

/// <summary>A gradient's stops, reduced to what Skia blends: straight sRGB.</summary>
internal static class GradientStops
{
    /// <summary>Enough straight pieces to follow a blend that turns sharply where it leaves sRGB.</summary>
    private const int Pieces = 64;

    public static bool IsStop(SvgElement child) => child.Name == "stop";

    public static (SKColorF[] Colors, float[] Offsets) Of(SvgElement gradient)
    {
        List<Stop> stops = [];
        var furthest = 0f;
        foreach (var element in gradient.Elements.Where(IsStop))
        {
            // No stop comes before an earlier one.
            furthest = Math.Max(furthest, element.Share("offset") ?? 0);
            var (color, opacity) = element.Color("stop", SKColors.Black, gradient);
            stops.Add(new Stop(furthest, color, opacity));
        }

        // In Chromium, one colour that is not a legacy one makes the whole gradient blend in Oklab.
        if (stops.Exists(stop => !stop.Color.IsLegacy))
        {
            stops = [stops[0], .. stops.Zip(stops.Skip(1), InOklab).SelectMany(pieces => pieces)];
        }

        return ([.. stops.Select(stop => stop.Clipped)], [.. stops.Select(stop => stop.Offset)]);

        // Unlike those of CSS, the colours of SVG's gradients are not premultiplied.
        IEnumerable<Stop> InOklab(Stop from, Stop to)
        {
            gradient.Host.Budget.Check();
            var (first, last) = (from.Color with { Alpha = 1 }, to.Color with { Alpha = 1 });
            for (var piece = 1f; piece <= Pieces; piece++)
            {
                var share = piece / Pieces;
                yield return new Stop(
                    float.Lerp(from.Offset, to.Offset, share),
                    CssColor.Mix(first, last, share, ColorSpace.Oklab, HueDirection.Shorter),
                    float.Lerp(from.Clipped.Alpha, to.Clipped.Alpha, share)
                );
            }
        }
    }

    private sealed record Stop(float Offset, CssColor Color, float Opacity)
    {
        public SKColorF Clipped { get; } = Color.ToSkia(Opacity);
    }
}
