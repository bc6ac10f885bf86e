using System.Collections.Immutable;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>
/// SVG's own properties, kept as text. The SVG painter inherits them, as it must follow <c>use</c> elements
/// to do so.
/// </summary>
internal static class SvgProperties
{
    public static readonly PropertyGroup Group = Define();

    public static ImmutableSortedDictionary<string, string> Assemble(PropertyValues values)
    {
        var set = ComputedStyle.Initial.Svg;
        foreach (var longhand in Group.Longhands)
        {
            Add(longhand.Name, values[longhand]);
        }

        Add("paint-order", values[InkProperties.PaintOrder]);
        Add("filter", values[EffectProperties.Filter] as SvgReference);
        Add("clip-path", values[EffectProperties.ClipPath] as SvgReference);
        Add("mask", values.Layer<SvgReference?>(EffectProperties.Masks.Image, 0));
        foreach (var (name, target) in EffectProperties.Links(values))
        {
            Add(name, target);
        }

        return set;

        void Add(string name, object? value)
        {
            if (value is null)
            {
                return;
            }

            var text = value is SvgReference reference ? $"url({reference.Url})" : (string)value;
            set = set.Add(name, text);
        }
    }

    private static PropertyGroup Define()
    {
        var group = new PropertyGroup(StyleParts.Svg);
        var paint = AsText(ReadPaint);
        var color = AsText(reader => reader.ColorOrCurrent());
        var opacity = AsText(reader => reader.NumberOrPercent());
        var length = AsText(ReadLength);
        var lengthOrAuto = AsText(reader => reader.Keyword("auto") ?? ReadLength(reader));
        var marker = AsText(reader => reader.Keyword("none") ?? reader.Url());
        var anyWord = AsText(reader => reader.CustomIdent());
        var shift = AsText(reader => reader.Keyword("baseline", "sub", "super") ?? ReadLength(reader));
        var filterSpace = AsText(reader => reader.Keyword("auto", "srgb", "linearrgb"));

        Add("fill", "rgb(0, 0, 0)", paint);
        Add("stroke", "none", paint);
        Add("fill-opacity stroke-opacity stop-opacity flood-opacity", "1", opacity);
        Add("fill-rule clip-rule", "nonzero", Words("nonzero", "evenodd"));
        Add("stroke-width", "1px", length);
        Add("stroke-dashoffset x y cx cy r", "0px", length);
        Add("rx ry", "auto", lengthOrAuto);
        Add("stroke-dasharray", "none", AsText(ReadDashes));
        Add("stroke-linecap", "butt", Words("butt", "round", "square"));
        Add("stroke-linejoin", "miter", Words("miter", "round", "bevel"));
        Add("stroke-miterlimit", "4", AsText(reader => reader.Number(min: 0)));
        Add("marker-start marker-mid marker-end", "none", marker);
        Add("stop-color flood-color", "rgb(0, 0, 0)", color);
        Add("lighting-color", "rgb(255, 255, 255)", color);
        Add("vector-effect", "none", Words("none", "non-scaling-stroke"));
        Add("text-anchor", "start", Words("start", "middle", "end"));
        Add("dominant-baseline alignment-baseline shape-rendering", "auto", anyWord);
        Add("baseline-shift", "0px", shift);
        Add("mask-type", "luminance", Words("luminance", "alpha"));
        Add("color-interpolation-filters", "linearrgb", filterSpace);
        Add("d", "none", AsText(ReadPath));
        return group;

        void Add(string names, string initial, ValueKind kind)
        {
            foreach (var name in names.Split(' '))
            {
                group.Add(name, initial, kind);
            }
        }
    }

    /// <summary>A paint server's URL may be followed by a paint to fall back on.</summary>
    private static object? ReadPaint(ValueReader reader)
    {
        var server = reader.Url();
        return reader.Keyword("none", "context-fill", "context-stroke") ?? reader.ColorOrCurrent() ?? server;
    }

    /// <summary>In SVG, a length needs no unit.</summary>
    private static object? ReadLength(ValueReader reader) =>
        (object?)reader.Number() ?? reader.LengthOrPercent();

    /// <summary>Commas, spaces or both may part the lengths.</summary>
    private static object? ReadDashes(ValueReader reader) =>
        reader.Keyword("none")
        ?? (object?)reader.CommaSeparated<object>(each => each.Several<object>(ReadLength));

    private static string? ReadPath(ValueReader reader) =>
        reader.Keyword("none") ?? reader.Function((name, data) => name == "path" ? data.String() : null);
}
