using FrameFarm.Html.Svg.Elements;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Filters;

/// <summary>The primitives that light the input's alpha as if it were the height of a surface.</summary>
internal static class Lighting
{
    public static SKImageFilter? Create(
        SvgElement element,
        SKMatrix units,
        SKColor color,
        SKImageFilter? input
    )
    {
        var isDiffuse = element.Name == "fediffuselighting";
        var height = element.Number("surfaceScale") ?? 1;
        var strength = Math.Max(0, element.Number(isDiffuse ? "diffuseConstant" : "specularConstant") ?? 1);
        var shine = Exponent(element);
        var light = element.Elements.FirstOrDefault(child =>
            child.Name.EndsWith("light", StringComparison.Ordinal)
        );
        switch (light?.Name)
        {
            case "fedistantlight":
                var (sinAround, cosAround) = MathF.SinCos(
                    float.DegreesToRadians(light.Number("azimuth") ?? 0)
                );
                var (sinUp, cosUp) = MathF.SinCos(float.DegreesToRadians(light.Number("elevation") ?? 0));
                var direction = new SKPoint3(cosAround * cosUp, sinAround * cosUp, sinUp);
                return isDiffuse
                    ? SKImageFilter.CreateDistantLitDiffuse(direction, color, height, strength, input)
                    : SKImageFilter.CreateDistantLitSpecular(
                        direction,
                        color,
                        height,
                        strength,
                        shine,
                        input
                    );
            case "fepointlight":
                return isDiffuse
                    ? SKImageFilter.CreatePointLitDiffuse(
                        Point("x", "y", "z"),
                        color,
                        height,
                        strength,
                        input
                    )
                    : SKImageFilter.CreatePointLitSpecular(
                        Point("x", "y", "z"),
                        color,
                        height,
                        strength,
                        shine,
                        input
                    );
            case "fespotlight":
                var from = Point("x", "y", "z");
                var to = Point("pointsAtX", "pointsAtY", "pointsAtZ");
                var cone = light.Number("limitingConeAngle") is { } degrees and not 0
                    ? Math.Min(90, Math.Abs(degrees))
                    : 90;
                return isDiffuse
                    ? SKImageFilter.CreateSpotLitDiffuse(
                        from,
                        to,
                        Exponent(light),
                        cone,
                        color,
                        height,
                        strength,
                        input
                    )
                    : SKImageFilter.CreateSpotLitSpecular(
                        from,
                        to,
                        Exponent(light),
                        cone,
                        color,
                        height,
                        strength,
                        shine,
                        input
                    );
            default:
                return SKImageFilter.CreateEmpty();
        }

        SKPoint3 Point(string x, string y, string z)
        {
            var flat = units.MapPoint(light.Number(x) ?? 0, light.Number(y) ?? 0);
            return new SKPoint3(
                flat.X,
                flat.Y,
                (light.Number(z) ?? 0) * units.MapVector(1, 1).Length / MathF.Sqrt(2)
            );
        }
    }

    private static float Exponent(SvgElement element) =>
        Math.Clamp(element.Number("specularExponent") ?? 1, 1, 128);
}
