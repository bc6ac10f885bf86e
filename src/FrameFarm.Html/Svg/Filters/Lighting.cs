using FrameFarm.Html.Svg.Elements;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Filters;

/// <summary>The primitives that light the input's alpha as if it were the height of a surface.</summary>
/// <remarks>See https://www.w3.org/TR/filter-effects-1/#feDiffuseLightingElement</remarks>
internal sealed class Lighting
{
    /// <summary>
    /// In degrees from its axis. A cone this wide is no limit, as a spot light shines only forwards.
    /// </summary>
    private const float WidestCone = 90;

    /// <summary>SVG 1.1 gives <c>specularExponent</c> the range from one to this.</summary>
    private const float GreatestExponent = 128;

    private readonly SKMatrix _units;
    private readonly SKColor _color;
    private readonly bool _isDiffuse;
    private readonly float _height;
    private readonly float _strength;
    private readonly float _shine;

    private Lighting(SvgElement element, SKMatrix units, SKColor color)
    {
        _units = units;
        _color = color;
        _isDiffuse = element.Name == "fediffuselighting";
        _height = element.Number("surfaceScale") ?? 1;
        _strength = Math.Max(0, element.Number(_isDiffuse ? "diffuseConstant" : "specularConstant") ?? 1);
        _shine = Exponent(element);
    }

    /// <param name="units">From the numbers that place a light to user units.</param>
    public static SKImageFilter? Create(
        SvgElement element,
        SKMatrix units,
        SKColor color,
        SKImageFilter? input
    )
    {
        var lighting = new Lighting(element, units, color);
        var light = element.Elements.FirstOrDefault(child =>
            child.Name.EndsWith("light", StringComparison.Ordinal)
        );
        return light?.Name switch
        {
            "fedistantlight" => lighting.Distant(light, input),
            "fepointlight" => lighting.Point(light, input),
            "fespotlight" => lighting.Spot(light, input),
            _ => SKImageFilter.CreateEmpty(),
        };
    }

    private static float Exponent(SvgElement element) =>
        Math.Clamp(element.Number("specularExponent") ?? 1, 1, GreatestExponent);

    private SKImageFilter? Distant(SvgElement light, SKImageFilter? input)
    {
        var azimuth = float.DegreesToRadians(light.Number("azimuth") ?? 0);
        var elevation = float.DegreesToRadians(light.Number("elevation") ?? 0);
        var (sinAround, cosAround) = MathF.SinCos(azimuth);
        var (sinUp, cosUp) = MathF.SinCos(elevation);
        var direction = new SKPoint3(cosAround * cosUp, sinAround * cosUp, sinUp);
        return _isDiffuse
            ? SKImageFilter.CreateDistantLitDiffuse(direction, _color, _height, _strength, input)
            : SKImageFilter.CreateDistantLitSpecular(direction, _color, _height, _strength, _shine, input);
    }

    private SKImageFilter? Point(SvgElement light, SKImageFilter? input)
    {
        var place = Locate(light, "x", "y", "z");
        return _isDiffuse
            ? SKImageFilter.CreatePointLitDiffuse(place, _color, _height, _strength, input)
            : SKImageFilter.CreatePointLitSpecular(place, _color, _height, _strength, _shine, input);
    }

    private SKImageFilter? Spot(SvgElement light, SKImageFilter? input)
    {
        var from = Locate(light, "x", "y", "z");
        var to = Locate(light, "pointsAtX", "pointsAtY", "pointsAtZ");
        var degrees = light.Number("limitingConeAngle") ?? 0;
        var cone = degrees == 0 ? WidestCone : Math.Min(WidestCone, Math.Abs(degrees));
        var focus = Exponent(light);
        return _isDiffuse
            ? SKImageFilter.CreateSpotLitDiffuse(from, to, focus, cone, _color, _height, _strength, input)
            : SKImageFilter.CreateSpotLitSpecular(
                from,
                to,
                focus,
                cone,
                _color,
                _height,
                _strength,
                _shine,
                input
            );
    }

    private SKPoint3 Locate(SvgElement light, string x, string y, string z)
    {
        var flat = _units.MapPoint(light.Number(x) ?? 0, light.Number(y) ?? 0);

        // Depth has no axis in the box, so it is scaled as a percentage of the diagonal is.
        var depth = (light.Number(z) ?? 0) * _units.MapVector(1, 1).Length / MathF.Sqrt(2);
        return new SKPoint3(flat.X, flat.Y, depth);
    }
}
