using System.Collections.Immutable;
using FrameFarm.Html.Collections;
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
        return set;

        void Add(string name, object? value) =>
            set = value is null
                ? set
                : set.Add(name, value is SvgReference reference ? $"url({reference.Url})" : (string)value);
    }

    private static PropertyGroup Define()
    {
        var group = new PropertyGroup(StyleParts.Svg);
        var paint = AsText(ReadPaint);
        var length = AsText(ReadLength);
        var lengthOrAuto = AsText(reader => reader.Keyword("auto") ?? ReadLength(reader));
        var rule = Words("nonzero", "evenodd");
        Add("fill", "rgb(0, 0, 0)", paint);
        Add("stroke", "none", paint);
        Add(
            "fill-opacity stroke-opacity stop-opacity flood-opacity",
            "1",
            AsText(reader => reader.NumberOrPercent())
        );
        Add("fill-rule clip-rule", "nonzero", rule);
        Add("stroke-width", "1px", length);
        Add("stroke-dashoffset x y cx cy r", "0px", length);
        Add("rx ry", "auto", lengthOrAuto);
        Add(
            "stroke-dasharray",
            "none",
            AsText(reader => reader.Keyword("none") ?? (object?)ReadDashes(reader))
        );
        Add("stroke-linecap", "butt", Words("butt", "round", "square"));
        Add("stroke-linejoin", "miter", Words("miter", "round", "bevel"));
        Add("stroke-miterlimit", "4", AsText(reader => reader.Number(min: 0)));
        Add(
            "marker-start marker-mid marker-end",
            "none",
            AsText(reader => reader.Keyword("none") ?? reader.Url())
        );
        Add("stop-color flood-color", "rgb(0, 0, 0)", AsText(reader => reader.ColorOrCurrent()));
        Add("lighting-color", "rgb(255, 255, 255)", AsText(reader => reader.ColorOrCurrent()));
        Add("vector-effect", "none", Words("none", "non-scaling-stroke"));
        Add("text-anchor", "start", Words("start", "middle", "end"));
        Add(
            "dominant-baseline alignment-baseline shape-rendering",
            "auto",
            AsText(reader => reader.CustomIdent())
        );
        Add(
            "baseline-shift",
            "0px",
            AsText(reader => reader.Keyword("baseline", "sub", "super") ?? ReadLength(reader))
        );
        Add("mask-type", "luminance", Words("luminance", "alpha"));
        Add(
            "color-interpolation-filters",
            "linearrgb",
            AsText(reader => reader.Keyword("auto", "srgb", "linearrgb"))
        );
        Add(
            "d",
            "none",
            AsText(reader =>
                reader.Keyword("none")
                ?? reader.Function((name, data) => name == "path" ? data.String() : null)
            )
        );
        return group;

        void Add(string names, string initial, ValueKind kind) =>
            Array.ForEach(names.Split(' '), name => group.Add(name, initial, kind));
    }

    private static object? ReadPaint(ValueReader reader)
    {
        var server = reader.Url();
        return reader.Keyword("none", "context-fill", "context-stroke") ?? reader.ColorOrCurrent() ?? server;
    }

    private static object? ReadLength(ValueReader reader) =>
        (object?)reader.Number() ?? reader.LengthOrPercent();

    private static ValueList<object>? ReadDashes(ValueReader reader) =>
        reader.CommaSeparated<object>(each => each.Several<object>(ReadLength));
}
