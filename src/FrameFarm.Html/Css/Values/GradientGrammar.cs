using FrameFarm.Html.Collections;
using FrameFarm.Html.Colors;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

/// <summary>
/// The arguments of the gradient functions: https://drafts.csswg.org/css-images-4/#gradients
/// </summary>
internal static class GradientGrammar
{
    private const double DegreesPerPercent = 3.6;

    private static readonly Keywords Extents = Keywords.InOrder(
        typeof(RadialExtent),
        "farthest-corner|cover farthest-side closest-corner closest-side|contain"
    );

    /// <param name="name">The function's name, without <c>-webkit-</c> or <c>repeating-</c>.</param>
    public static Gradient? Read(string name, ValueReader reader, bool isPrefixed)
    {
        // The interpolation method may come before or after the geometry.
        var method = reader.InterpolationMethod();
        Gradient? gradient = name switch
        {
            "linear-gradient" => Linear(reader, isPrefixed),
            "radial-gradient" => isPrefixed ? PrefixedRadial(reader) : Radial(reader),
            _ => Conic(reader),
        };
        method ??= reader.InterpolationMethod();

        var needsComma = reader.Position > 0;
        if (gradient is null || (needsComma && !reader.Take(',')))
        {
            return null;
        }

        if (Stops(reader, isAngular: gradient is ConicGradient) is not var (stops, areLegacy))
        {
            return null;
        }

        // Legacy colours keep blending in sRGB: https://drafts.csswg.org/css-color-4/#interpolation-space
        var space = method?.Space ?? (areLegacy ? ColorSpace.Srgb : ColorSpace.Oklab);
        var hue = method?.Hue ?? HueDirection.Shorter;
        return gradient with { Stops = stops, Space = space, NamesSpace = method is not null, Hue = hue };
    }

    /// <summary>
    /// The prefixed form names the side it starts from, and measures angles anticlockwise from the right.
    /// </summary>
    private static LinearGradient? Linear(ValueReader reader, bool isPrefixed)
    {
        if (reader.Angle() is { } degrees)
        {
            return new(isPrefixed ? 90 - degrees : degrees, ToCorner: false);
        }

        var saysTo = !isPrefixed && reader.Take("to");
        var across = reader.Keyword("left", "right");
        var down = reader.Keyword("top", "bottom");
        across ??= reader.Keyword("left", "right");
        if (across is null && down is null)
        {
            // With no direction, a gradient runs downwards.
            return saysTo ? null : new(180, ToCorner: false);
        }

        var angle = AngleTowards(across, down);
        var isCorner = across is not null && down is not null;
        if (isPrefixed)
        {
            return new((angle + 180) % 360, isCorner);
        }

        return saysTo ? new(angle, isCorner) : null;
    }

    /// <summary>Clockwise from the top. A corner's angle is that in a square box.</summary>
    private static int AngleTowards(string? across, string? down) =>
        (across, down) switch
        {
            (null, "top") => 0,
            ("right", "top") => 45,
            ("right", null) => 90,
            ("right", _) => 135,
            (null, _) => 180,
            (_, "bottom") => 225,
            (_, null) => 270,
            _ => 315,
        };

    private static RadialGradient? Radial(ValueReader reader)
    {
        var shape = reader.Keyword("circle", "ellipse");
        var extent = (RadialExtent?)Extents.Read(reader);
        var radii = extent is null ? reader.Several<Length>(each => each.LengthOrPercent(min: 0)) : null;
        shape ??= reader.Keyword("circle", "ellipse");
        if (reader.Center() is not { } center)
        {
            return null;
        }

        switch (radii)
        {
            case null:
                return new(shape == "circle", extent ?? RadialExtent.FarthestCorner, Radii: default, center);
            case [{ IsFixed: true } radius] when shape != "ellipse":
                return new(IsCircle: true, RadialExtent.Explicit, new(radius, radius), center);
            case [var x, var y] when shape != "circle":
                return new(IsCircle: false, RadialExtent.Explicit, new(x, y), center);
            default:
                return null;
        }
    }

    /// <summary>The prefixed form has the centre first, and a comma after it.</summary>
    private static RadialGradient? PrefixedRadial(ValueReader reader)
    {
        var center = reader.Point();
        var afterCenter = reader.Position;
        if (center is not null)
        {
            reader.Take(',');
        }

        var beforeShape = reader.Position;
        var gradient = Radial(reader);

        // If no shape followed, that comma was the one before the stops.
        if (reader.Position == beforeShape)
        {
            reader.Position = afterCenter;
        }

        return gradient is null ? null : gradient with { Center = center ?? LengthPair.Center };
    }

    private static ConicGradient? Conic(ValueReader reader)
    {
        var start = reader.Take("from") ? reader.Angle() : 0;
        return start is { } degrees && reader.Center() is { } center ? new(degrees, center) : null;
    }

    /// <summary>
    /// A position without a colour is a transition hint, which must lie between two colours.
    /// </summary>
    /// <remarks>https://drafts.csswg.org/css-images-4/#color-stop-syntax</remarks>
    private static (ValueList<GradientStop> Stops, bool AreLegacy)? Stops(ValueReader reader, bool isAngular)
    {
        var stops = new List<GradientStop>();
        var areLegacy = true;
        do
        {
            var color = reader.Color();
            var position = StopPosition(reader, isAngular);
            var followsColor = stops is [.., { Color: not null }];
            if (color is null && (position is null || !followsColor))
            {
                return null;
            }

            areLegacy &= color?.IsLegacy != false;
            var modern = color is { } exact ? ModernColor.Of(exact) : null;
            stops.Add(new(color?.ToSkia(), position ?? Length.Auto) { Modern = modern });

            // A colour with two positions is two stops.
            if (color is not null && StopPosition(reader, isAngular) is { } second)
            {
                stops.Add(stops[^1] with { Position = second });
            }
        } while (reader.Take(','));

        if (stops[^1].Color is null)
        {
            return null;
        }

        // A lone stop is valid, and painting needs two.
        if (stops.Count == 1)
        {
            stops.Add(stops[0]);
        }

        return ([.. stops], areLegacy);
    }

    /// <summary>An angle is kept as a percentage of a full turn.</summary>
    private static Length? StopPosition(ValueReader reader, bool isAngular)
    {
        if (!isAngular)
        {
            return reader.LengthOrPercent();
        }

        var fullTurn = new CssQuantity(Dimension.Angle, 360);
        if (reader.Scalar(Dimension.Angle, whole: fullTurn) is not { } degrees)
        {
            return null;
        }

        return Length.FromPercent((float)(degrees / DegreesPerPercent));
    }
}
