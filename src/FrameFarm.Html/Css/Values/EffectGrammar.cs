using FrameFarm.Html.Collections;
using FrameFarm.Html.Colors;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

/// <summary>A <c>url()</c> that names an SVG element.</summary>
internal sealed record SvgReference(string Url);

/// <summary>A <c>url()</c> with a fragment, which may name a <c>mask</c> element in an SVG file.</summary>
internal sealed record MaskInFile(UrlImage File, string Fragment);

/// <summary>Filter functions with a <c>url()</c> among them.</summary>
internal sealed record LinkedFilters(ValueList<Filter> Functions, LinkedFilter Link);

/// <summary>Shadows, filters and the properties that clip.</summary>
internal static class EffectGrammar
{
    public static object? Shadows(ValueReader reader, bool ofBox) =>
        reader.Keyword("none") ?? (object?)reader.CommaSeparated<Shadow>(each => OneShadow(each, ofBox));

    public static object? Filters(ValueReader reader) =>
        BackdropFilters(reader) switch
        {
            LinkedFilters { Functions.IsEmpty: true } list => new SvgReference(list.Link.Url),

            var other => other,
        };

    public static object? BackdropFilters(ValueReader reader)
    {
        if (reader.Take("none"))
        {
            return "none";
        }

        LinkedFilter? link = null;
        var filters = new List<Filter>();
        while (!reader.AtEnd)
        {
            if (reader.Function(OneFilter) is { } filter)
            {
                filters.Add(filter);
            }
            else if (reader.Url() is { } url)
            {
                link = link is null
                    ? new LinkedFilter(url, filters.Count)
                    : reader.Unsupported("a second url()", link);
            }
            else
            {
                return null;
            }
        }

        var list = new ValueList<Filter>([.. filters]);
        if (link is not null)
        {
            return new LinkedFilters(list, link);
        }

        return list.IsEmpty ? null : list;
    }

    public static object? ClipPath(ValueReader reader) =>
        reader.Keyword("none") ?? (object?)Reference(reader) ?? ShapeGrammar.Read(reader, BoxArea.Border);

    public static object? ShapeOutside(ValueReader reader)
    {
        if (reader.Take("none"))
        {
            return "none";
        }

        var shape = ShapeGrammar.Read(reader, BoxArea.Margin);
        var isImage = shape is null && reader.ImageOrNone() is not null;
        if (isImage || shape is PathShape or CommandShape)
        {
            return reader.Unsupported("an image or a path", "none");
        }

        return shape;
    }

    /// <summary>The old <c>clip</c> property.</summary>
    public static object? ClipRectangle(ValueReader reader) =>
        reader.Keyword("auto") ?? (object?)reader.Function(ClipEdges);

    private static SvgReference? Reference(ValueReader reader) =>
        reader.Url() is { } url ? new SvgReference(url) : null;

    private static Sides<Length>? ClipEdges(string name, ValueReader reader)
    {
        var edges = reader.Several<Length>(ClipEdge);
        if (name != "rect" || edges is not [var top, var right, var bottom, var left])
        {
            return null;
        }

        return new(top, right, bottom, left);
    }

    /// <summary>CSS 2 lets the commas between the edges be left out, and allows no percentages.</summary>
    private static object? ClipEdge(ValueReader reader)
    {
        if (reader.Position > 0)
        {
            reader.Take(',');
        }

        return reader.LengthOrAuto() is { IsRelative: false } edge ? edge : null;
    }

    /// <summary>
    /// The lengths stay together, and the colour and <c>inset</c> may each come before or after them.
    /// </summary>
    /// <param name="ofBox">Only a box's shadow may have a spread or be inset.</param>
    private static Shadow? OneShadow(ValueReader reader, bool ofBox)
    {
        var isInset = false;
        TakeInset();
        var color = reader.ComputedColor();
        TakeInset();
        if (reader.Pixels() is not { } x || reader.Pixels() is not { } y)
        {
            return null;
        }

        var blur = reader.Pixels(min: 0);
        var spread = ofBox && blur is not null ? reader.Pixels() : null;
        TakeInset();
        color ??= reader.ComputedColor();
        TakeInset();
        return new Shadow(x, y, blur ?? 0, spread ?? 0, Color: null, isInset).WithColor(
            ModernColor.In(color)
        );

        void TakeInset() => isInset = isInset || (ofBox && reader.Take("inset"));
    }

    /// <summary>The functions of Filter Effects 1, each of whose amounts may be left out.</summary>
    private static Filter? OneFilter(string name, ValueReader reader) =>
        name switch
        {
            "blur" => new Filter(FilterKind.Blur, reader.Pixels(min: 0) ?? 0),
            "hue-rotate" => new Filter(FilterKind.HueRotate, reader.Angle() ?? 0),
            "drop-shadow" when OneShadow(reader, ofBox: false) is { } shadow => new Filter(
                FilterKind.DropShadow,
                0,
                shadow
            ),
            "brightness" => new Filter(FilterKind.Brightness, Amount(reader)),
            "contrast" => new Filter(FilterKind.Contrast, Amount(reader)),
            "saturate" => new Filter(FilterKind.Saturate, Amount(reader)),
            "grayscale" => new Filter(FilterKind.Grayscale, Proportion(reader)),
            "invert" => new Filter(FilterKind.Invert, Proportion(reader)),
            "opacity" => new Filter(FilterKind.Opacity, Proportion(reader)),
            "sepia" => new Filter(FilterKind.Sepia, Proportion(reader)),
            _ => null,
        };

    private static float Amount(ValueReader reader) => reader.NumberOrPercent(min: 0) ?? 1;

    /// <summary>More than 100% is valid, and means 100%.</summary>
    private static float Proportion(ValueReader reader) => Math.Min(Amount(reader), 1);
}
