using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Colors;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

/// <summary>The <c>&lt;image&gt;</c> type: URLs and gradients.</summary>
internal static class ImageGrammar
{
    private static readonly Keywords Extents = Keywords.InOrder(
        typeof(RadialExtent),
        "farthest-corner|cover farthest-side closest-corner closest-side|contain"
    );

    /// <summary>A <see cref="CssImage"/>, or a keyword if there is nothing to draw.</summary>
    public static object? ImageOrNone(this ValueReader reader) =>
        reader.Keyword("none")
        ?? (reader.Url() is { } url ? Located(reader, url) : reader.Function(Generated));

    private static object Located(ValueReader reader, string url) =>
        url switch
        {
            "" => "none",
            ['#', ..] => EffectGrammar.Reference(reader, url),
            _ => new UrlImage(
                Resources.Resolve(reader.Context.Place.Source.Folder, url),
                reader.Context.Place.ToString()
            ),
        };

    private static object? Generated(string name, ValueReader reader)
    {
        var isPrefixed = RemovePrefix(ref name, "-webkit-");
        var repeats = RemovePrefix(ref name, "repeating-");
        switch (name)
        {
            case "linear-gradient" or "radial-gradient" or "conic-gradient":
                return ReadGradient(name, reader, isPrefixed) is { } gradient
                    ? gradient with
                    {
                        Repeats = repeats,
                    }
                    : null;
            case "image-set":
                return ImageSet(reader);
            case "gradient" or "cross-fade" or "paint":
                reader.TakeRest();
                return reader.Unsupported($"{(isPrefixed ? "-webkit-" : "")}{name}()", "none");
            default:
                return null;
        }
    }

    private static bool RemovePrefix(ref string name, string prefix)
    {
        var found = name.StartsWith(prefix, StringComparison.Ordinal);
        name = found ? name[prefix.Length..] : name;
        return found;
    }

    /// <summary>Chooses as a screen of one pixel to the CSS pixel would.</summary>
    private static object? ImageSet(ValueReader reader)
    {
        var options = reader.CommaSeparated<(object Image, float Density)>(each =>
        {
            var image = each.String() is { } url ? Located(each, url) : each.ImageOrNone();
            var density = each.Scalar(Dimension.Resolution);
            each.Function((name, arguments) => name == "type" ? arguments.String() : null);
            return image is null ? null : (image, density ?? each.Scalar(Dimension.Resolution) ?? 1);
        });
        return options?.MinBy(option => Math.Abs(option.Density - 1)) switch
        {
            (var image, 1) => image,
            var (image, _) => reader.Unsupported("image-set() without a 1x image", image),
            _ => null,
        };
    }

    private static Gradient? ReadGradient(string name, ValueReader reader, bool isPrefixed)
    {
        var method = reader.InterpolationMethod();
        var gradient = name switch
        {
            "linear-gradient" => Linear(reader, isPrefixed),
            "radial-gradient" => isPrefixed ? PrefixedRadial(reader) : Radial(reader),
            _ => (Gradient?)Conic(reader),
        };
        method ??= reader.InterpolationMethod();
        if (
            gradient is null
            || (reader.Position > 0 && !reader.Take(','))
            || Stops(reader, gradient is ConicGradient) is not var (stops, areLegacy)
        )
        {
            return null;
        }

        var space = method?.Space ?? (areLegacy ? ColorSpace.Srgb : ColorSpace.Oklab);
        var blend = space switch
        {
            <= ColorSpace.Oklch => (BlendSpace)space,
            ColorSpace.XyzD50 or ColorSpace.XyzD65 => BlendSpace.SrgbLinear,
            _ => reader.Unsupported("blending in a wide-gamut space", BlendSpace.Srgb),
        };
        return gradient with { Stops = stops, Space = blend, Hue = method?.Hue ?? HueDirection.Shorter };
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
            return saysTo ? null : new(180, ToCorner: false);
        }

        var angle = (across, down) switch
        {
            (null, _) => down == "top" ? 0 : 180,
            ("right", _) => down is null ? 90
            : down == "top" ? 45
            : 135,
            _ => down is null ? 270
            : down == "top" ? 315
            : 225,
        };
        return saysTo || isPrefixed
            ? new((angle + (isPrefixed ? 180 : 0)) % 360, across is not null && down is not null)
            : null;
    }

    private static RadialGradient? Radial(ValueReader reader)
    {
        var shape = reader.Keyword("circle", "ellipse");
        var extent = (RadialExtent?)Extents.Read(reader);
        var radii = extent is null ? reader.Several<Length>(each => each.LengthOrPercent(min: 0)) : null;
        shape ??= reader.Keyword("circle", "ellipse");
        return (radii, reader.Center()) switch
        {
            (null, { } center) => new(
                shape == "circle",
                extent ?? RadialExtent.FarthestCorner,
                default,
                center
            ),
            ([{ IsFixed: true } radius], { } center) when shape != "ellipse" => new(
                true,
                RadialExtent.Explicit,
                new(radius, radius),
                center
            ),
            ([var x, var y], { } center) when shape != "circle" => new(
                false,
                RadialExtent.Explicit,
                new(x, y),
                center
            ),
            _ => null,
        };
    }

    /// <summary>The prefixed form has the centre first, and a comma after it.</summary>
    private static RadialGradient? PrefixedRadial(ValueReader reader)
    {
        var center = reader.Point();
        var afterCenter = reader.Position;
        var beforeShape = center is not null && reader.Take(',') ? reader.Position : afterCenter;
        var gradient = Radial(reader);
        reader.Position = reader.Position == beforeShape ? afterCenter : reader.Position;
        return gradient is null ? null : gradient with { Center = center ?? LengthPair.Center };
    }

    private static ConicGradient? Conic(ValueReader reader) =>
        (reader.Take("from") ? reader.Angle() : 0) is { } from && reader.Center() is { } center
            ? new(from, center)
            : null;

    private static (ValueList<GradientStop> Stops, bool AreLegacy)? Stops(ValueReader reader, bool isAngular)
    {
        var stops = new List<GradientStop>();
        var areLegacy = true;
        do
        {
            var color = reader.Color();
            var position = StopPosition(reader, isAngular);
            if (color is null && (position is null || stops is [] or [.., { Color: null }]))
            {
                return null;
            }

            areLegacy &= color?.IsLegacy != false;
            stops.Add(new(color?.ToSkia(), position ?? Length.Auto));
            if (color is not null && StopPosition(reader, isAngular) is { } second)
            {
                stops.Add(stops[^1] with { Position = second });
            }
        } while (reader.Take(','));
        return stops[^1].Color is null ? null : (stops is [var only] ? [only, only] : [.. stops], areLegacy);
    }

    private static Length? StopPosition(ValueReader reader, bool isAngular)
    {
        if (!isAngular)
        {
            return reader.LengthOrPercent();
        }

        return reader.Scalar(Dimension.Angle, new(Dimension.Angle, 360)) is { } degrees
            ? Length.FromPercent((float)(degrees / 3.6))
            : null;
    }
}
