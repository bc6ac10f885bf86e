using FrameFarm.Html.Collections;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Css.Values;

/// <summary>A <c>url()</c> that names an SVG element.</summary>
internal sealed record SvgReference(string Url);

/// <summary>Shadows, filters and clip shapes.</summary>
internal static class EffectGrammar
{
    private static readonly Keywords Boxes = Keywords.InOrder(
        typeof(BoxArea),
        "border-box|stroke-box|view-box padding-box content-box|fill-box margin-box"
    );

    public static object? Shadows(ValueReader reader, bool ofBox) =>
        reader.Keyword("none") ?? (object?)reader.CommaSeparated<Shadow>(each => OneShadow(each, ofBox));

    public static object? Filters(ValueReader reader)
    {
        if (reader.Take("none"))
        {
            return "none";
        }

        var reference = default(SvgReference);
        var filters = new List<Filter>();
        while (!reader.AtEnd)
        {
            if (reader.Function(OneFilter) is { } filter)
            {
                filters.Add(filter);
            }
            else if ((reference = Reference(reader)) is null)
            {
                return null;
            }
        }

        return filters.Count == 0 ? reference
            : reference is null ? new ValueList<Filter>([.. filters])
            : reader.Unsupported("url() beside other filters", new ValueList<Filter>([.. filters]));
    }

    public static object? BackdropFilters(ValueReader reader) =>
        Filters(reader) is var filters && filters is SvgReference
            ? reader.Unsupported("url()", filters)
            : filters;

    public static object? ClipPath(ValueReader reader) =>
        reader.Keyword("none") ?? (object?)Reference(reader) ?? ShapeInBox(reader, BoxArea.Border);

    public static object? ShapeOutside(ValueReader reader) =>
        reader.Keyword("none")
        ?? ShapeInBox(reader, BoxArea.Margin) switch
        {
            null when reader.ImageOrNone() is null => null,
            null or PathShape => reader.Unsupported("an image or a path", "none"),
            var shape => (object)shape,
        };

    /// <summary>The old <c>clip</c> property.</summary>
    public static object? ClipRectangle(ValueReader reader) =>
        reader.Keyword("auto")
        ?? (object?)
            reader.Function(
                (name, arguments) =>
                {
                    var edges = arguments.Several<Length>(each =>
                    {
                        _ = each.Position > 0 && each.Take(',');
                        return each.LengthOrAuto() is { IsRelative: false } edge ? edge : null;
                    });
                    return name == "rect" && edges is [var top, var right, var bottom, var left]
                        ? new(top, right, bottom, left)
                        : (Sides<Length>?)null;
                }
            );

    public static SvgReference Reference(ValueReader reader, string url) =>
        reader.Context.Surroundings.IsSvg
            ? new(url)
            : reader.Unsupported("url() outside an svg element", new SvgReference(url));

    private static SvgReference? Reference(ValueReader reader) =>
        reader.Url() is { } url ? new SvgReference(url) : null;

    private static Shadow? OneShadow(ValueReader reader, bool ofBox)
    {
        var isInset = ofBox && reader.Take("inset");
        var color = reader.ColorOrCurrent();
        isInset = isInset || (ofBox && reader.Take("inset"));
        if (reader.Pixels() is not { } x || reader.Pixels() is not { } y)
        {
            return null;
        }

        var blur = reader.Pixels(min: 0);
        var spread = ofBox && blur is not null ? reader.Pixels() : null;
        isInset = isInset || (ofBox && reader.Take("inset"));
        color ??= reader.ColorOrCurrent();
        isInset = isInset || (ofBox && reader.Take("inset"));
        return new Shadow(x, y, blur ?? 0, spread ?? 0, color as SKColor?, isInset);
    }

    private static Filter? OneFilter(string name, ValueReader reader) =>
        name switch
        {
            "blur" => new Filter(FilterKind.Blur, reader.Pixels(min: 0) ?? 0),
            "hue-rotate" => new Filter(FilterKind.HueRotate, reader.Angle() ?? 0),
            "drop-shadow" => OneShadow(reader, ofBox: false) is { } shadow
                ? new Filter(FilterKind.DropShadow, 0, shadow)
                : null,
            "brightness" => new Filter(FilterKind.Brightness, Amount(reader)),
            "contrast" => new Filter(FilterKind.Contrast, Amount(reader)),
            "saturate" => new Filter(FilterKind.Saturate, Amount(reader)),
            "grayscale" => new Filter(FilterKind.Grayscale, Math.Min(Amount(reader), 1)),
            "invert" => new Filter(FilterKind.Invert, Math.Min(Amount(reader), 1)),
            "opacity" => new Filter(FilterKind.Opacity, Math.Min(Amount(reader), 1)),
            "sepia" => new Filter(FilterKind.Sepia, Math.Min(Amount(reader), 1)),
            _ => null,
        };

    private static float Amount(ValueReader reader) => reader.NumberOrPercent(min: 0) ?? 1;

    private static ClipShape? ShapeInBox(ValueReader reader, BoxArea usual)
    {
        var box = Boxes.Read(reader);
        var shape = reader.Function(Shape);
        box ??= Boxes.Read(reader);
        return box is null && shape is null
            ? null
            : (shape ?? new BoxShape()) with
            {
                Reference = box as BoxArea? ?? usual,
            };
    }

    private static ClipShape? Shape(string name, ValueReader reader)
    {
        switch (name)
        {
            case "inset" or "rect" or "xywh":
                return Insets(name, reader) is { } insets && Rounding(reader) is { } radii
                    ? new InsetShape(insets, radii)
                    : null;
            case "circle":
                var radius = Radius(reader) ?? new(RadialExtent.ClosestSide);
                return reader.Center() is { } middle ? new CircleShape(radius, middle) : null;
            case "ellipse":
                var across = Radius(reader);
                var down = across is null ? new(RadialExtent.ClosestSide) : Radius(reader);
                return down is { } y && reader.Center() is { } center
                    ? new EllipseShape(across ?? y, y, center)
                    : null;
            case "polygon" or "path":
                var rule = reader.Keyword("nonzero", "evenodd");
                return rule is null || reader.Take(',') ? Outline(name, reader, rule == "evenodd") : null;
            case "shape":
                reader.TakeRest();
                return reader.Unsupported("shape()", new BoxShape());
            default:
                return null;
        }
    }

    private static ClipShape? Outline(string name, ValueReader reader, bool evenOdd)
    {
        if (name == "path")
        {
            return reader.String() is { } data ? new PathShape(data, evenOdd) : null;
        }

        var points = reader.CommaSeparated<LengthPair>(each =>
            each.LengthOrPercent() is { } x && each.LengthOrPercent() is { } y ? new LengthPair(x, y) : null
        );
        return points is { } corners ? new PolygonShape(corners, evenOdd) : null;
    }

    private static Sides<Length>? Insets(string name, ValueReader reader)
    {
        var lengths = reader.Several<Length>(each =>
            name == "rect" ? each.LengthOrAuto() : each.LengthOrPercent()
        ) ?? [];
        return (name, lengths) switch
        {
            ("inset", _) when PositionGrammar.Spread(lengths.Span) is { } all => new(
                all[0],
                all[1],
                all[2],
                all[3]
            ),
            ("rect", [var top, var right, var bottom, var left]) => new(
                Near(top),
                Far(right),
                Far(bottom),
                Near(left)
            ),
            ("xywh", [var x, var y, var width, var height]) => new(
                y,
                Far(Sum(x, width)),
                Far(Sum(y, height)),
                x
            ),
            _ => null,
        };

        static Length Near(Length edge) => edge.IsAuto ? Length.Zero : edge;
        static Length Far(Length edge) => edge.IsAuto ? Length.Zero : NumericGrammar.FromFarEdge(edge);
        static Length Sum(Length a, Length b) => CssQuantity.Of(a).Plus(CssQuantity.Of(b)).ToLength();
    }

    private static CornerRadii? Rounding(ValueReader reader)
    {
        if (!reader.Take("round"))
        {
            return default(CornerRadii);
        }

        var corners = reader
            .SplitRadii()
            ?.Select(tokens => reader.Over(tokens).Whole(each => each.Radius()))
            .ToArray();
        return corners is [LengthPair a, LengthPair b, LengthPair c, LengthPair d]
            ? new CornerRadii(a, b, c, d)
            : null;
    }

    private static ShapeRadius? Radius(ValueReader reader) =>
        reader.Take("closest-side") ? new ShapeRadius(RadialExtent.ClosestSide)
        : reader.Take("farthest-side") ? new ShapeRadius(RadialExtent.FarthestSide)
        : reader.LengthOrPercent(min: 0) is { } length ? new ShapeRadius(RadialExtent.Explicit, length)
        : null;
}
