using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

/// <summary>
/// The <c>&lt;basic-shape&gt;</c> type: https://drafts.csswg.org/css-shapes-1/#basic-shape-functions
/// </summary>
internal static class ShapeGrammar
{
    /// <summary>
    /// For an element with a CSS box, SVG's boxes stand for the border box and the content box.
    /// </summary>
    private static readonly Keywords Boxes = Keywords.InOrder(
        typeof(BoxArea),
        "border-box|stroke-box|view-box padding-box content-box|fill-box margin-box"
    );

    private static ShapeRadius ClosestSide => new(RadialExtent.ClosestSide);

    /// <summary>A shape, the box that it is measured in, or both in either order.</summary>
    /// <param name="other">Reads the shapes that only one property takes.</param>
    public static ClipShape? Read(
        ValueReader reader,
        BoxArea defaultBox,
        Func<ValueReader, ClipShape?>? other = null
    )
    {
        var isInViewBox = reader.Next?.Is("view-box") == true;
        var box = Boxes.Read(reader);
        var shape = reader.Function(Shape) ?? other?.Invoke(reader);
        isInViewBox |= reader.Next?.Is("view-box") == true;
        box ??= Boxes.Read(reader);
        if (box is null && shape is null)
        {
            return null;
        }

        shape ??= new BoxShape();
        return shape with { Reference = (BoxArea?)box ?? defaultBox, IsInViewBox = isInViewBox };
    }

    public static object? Vertex(ValueReader reader) =>
        reader.LengthOrPercent() is { } x && reader.LengthOrPercent() is { } y ? new LengthPair(x, y) : null;

    private static ClipShape? Shape(string name, ValueReader reader) =>
        name switch
        {
            "inset" or "rect" or "xywh" => Rectangle(name, reader),
            "circle" => Circle(reader),
            "ellipse" => Ellipse(reader),
            "polygon" or "path" => Outline(name, reader),
            "shape" => ShapeCommandGrammar.Read(reader),
            _ => null,
        };

    private static InsetShape? Rectangle(string name, ValueReader reader) =>
        Insets(name, reader) is { } insets && Rounding(reader) is { } radii ? new(insets, radii) : null;

    private static CircleShape? Circle(ValueReader reader)
    {
        var radius = Radius(reader) ?? ClosestSide;
        var omitsCenter = reader.AtEnd;
        return reader.Center() is { } center ? new(radius, center) { OmitsCenter = omitsCenter } : null;
    }

    /// <summary>It has both radii or neither.</summary>
    private static EllipseShape? Ellipse(ValueReader reader)
    {
        var across = Radius(reader);
        var down = across is null ? ClosestSide : Radius(reader);
        var omitsCenter = reader.AtEnd;
        if (down is null || reader.Center() is not { } center)
        {
            return null;
        }

        return new(across ?? ClosestSide, down.Value, center) { OmitsCenter = omitsCenter };
    }

    private static ClipShape? Outline(string name, ValueReader reader)
    {
        var fillRule = reader.Keyword("nonzero", "evenodd");
        if (fillRule is not null && !reader.Take(','))
        {
            return null;
        }

        var isEvenOdd = fillRule == "evenodd";
        if (name == "path")
        {
            return reader.String() is { } data ? new PathShape(data, isEvenOdd) : null;
        }

        return reader.CommaSeparated<LengthPair>(Vertex) is { } points
            ? new PolygonShape(points, isEvenOdd)
            : null;
    }

    /// <summary>
    /// <c>rect()</c> and <c>xywh()</c> measure from the top left, and compute to the <c>inset()</c> that is
    /// the same.
    /// </summary>
    private static Sides<Length>? Insets(string name, ValueReader reader)
    {
        Grammar edge = name == "rect" ? each => each.LengthOrAuto() : each => each.LengthOrPercent();
        var lengths = reader.Several<Length>(edge) ?? [];
        switch (name, lengths)
        {
            case ("inset", _) when PositionGrammar.Spread(lengths.Span) is { } all:
                return new(all[0], all[1], all[2], all[3]);
            case ("rect", [var top, var right, var bottom, var left]):
                return new(Near(top), Far(right), Far(bottom), Near(left));
            case ("xywh", [var x, var y, var width, var height]):
                return new(y, Far(Sum(x, width)), Far(Sum(y, height)), x);
            default:
                return null;
        }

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

        if (reader.SplitRadii() is not { } corners)
        {
            return null;
        }

        var radii = Array.ConvertAll(corners, tokens => reader.Over(tokens).Whole(each => each.Radius()));
        return radii is [LengthPair a, LengthPair b, LengthPair c, LengthPair d] ? new(a, b, c, d) : null;
    }

    private static ShapeRadius? Radius(ValueReader reader) =>
        reader.Keyword("closest-side", "farthest-side") switch
        {
            "closest-side" => ClosestSide,
            "farthest-side" => new ShapeRadius(RadialExtent.FarthestSide),
            _ when reader.LengthOrPercent(min: 0) is { } length => new ShapeRadius(
                RadialExtent.Explicit,
                length
            ),
            _ => null,
        };
}
