using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using static FrameFarm.Html.Css.Writing.ValueWriter;

namespace FrameFarm.Html.Css.Writing;

/// <summary>Shadows, filters and clip shapes.</summary>
internal static class EffectWriter
{
    public static string? Write(object value) =>
        value switch
        {
            ValueList<Shadow> shadows => string.Join(
                ", ",
                shadows.Select(shadow =>
                    $"{Shadow(shadow)} {Pixels(shadow.Spread)}{(shadow.Inset ? " inset" : "")}"
                )
            ),
            ValueList<Filter> filters => string.Join(
                ' ',
                filters.Select(filter => $"{ValueWriter.Write(filter.Kind)}({Argument(filter)})")
            ),
            Sides<Length> edges => $"rect({string.Join(", ", Each(edges))})",
            SvgReference reference => $"url({Tokens.Quote(reference.Url)})",
            BoxShape box => ValueWriter.Write((object)box.Reference),
            ClipShape shape => Shape(shape)
                + (shape.Reference == BoxArea.Border ? "" : $" {ValueWriter.Write((object)shape.Reference)}"),
            _ => null,
        };

    public static string TextShadows(object value) =>
        value is ValueList<Shadow> shadows ? string.Join(", ", shadows.Select(Shadow)) : "none";

    public static string At(LengthPair center) =>
        center == LengthPair.Center ? "" : $"at {ValueWriter.Write(center)}";

    public static string Words(params string[] words) =>
        string.Join(' ', words.Where(word => word.Length > 0));

    private static string Shadow(Shadow shadow) =>
        Words(
            shadow.Color is { } color ? ColorGrammar.ToCss(color) : "currentcolor",
            Pixels(shadow.X),
            Pixels(shadow.Y),
            Pixels(shadow.Blur)
        );

    private static string Argument(Filter filter) =>
        filter.Kind switch
        {
            FilterKind.DropShadow => Shadow(filter.Shadow),
            FilterKind.Blur => Pixels(filter.Amount),
            FilterKind.HueRotate => $"{Tokens.Format(filter.Amount)}deg",
            _ => Tokens.Format(filter.Amount),
        };

    private static string Shape(ClipShape shape) =>
        shape switch
        {
            InsetShape inset =>
                $"inset({Words(SideWriter.Sides(Each(inset.Insets)), Rounding(inset.Radii))})",
            CircleShape circle =>
                $"circle({Words(circle.Radius.Extent == RadialExtent.ClosestSide ? "" : Reach(circle.Radius), At(circle.Center))})",
            EllipseShape ellipse =>
                $"ellipse({Words(Reach(ellipse.RadiusX), Reach(ellipse.RadiusY), At(ellipse.Center))})",
            PolygonShape polygon =>
                $"polygon({Rule(polygon.EvenOdd)}{string.Join(", ", polygon.Points.Select(point => ValueWriter.Write(point)))})",
            PathShape path => $"path({Rule(path.EvenOdd)}{Tokens.Quote(path.Data)})",
            _ => "",
        };

    private static string Rule(bool evenOdd) => evenOdd ? "evenodd, " : "";

    private static string Reach(ShapeRadius radius) =>
        radius.Extent == RadialExtent.Explicit
            ? ValueWriter.Write(radius.Length)
            : ValueWriter.Write(radius.Extent);

    private static string Rounding(CornerRadii radii) =>
        radii == default
            ? ""
            : "round "
                + SideWriter.Radii([
                    Radius(radii.TopLeft),
                    Radius(radii.TopRight),
                    Radius(radii.BottomRight),
                    Radius(radii.BottomLeft),
                ]);

    private static string[] Each(Sides<Length> sides) =>
        Array.ConvertAll([sides.Top, sides.Right, sides.Bottom, sides.Left], ValueWriter.Write);
}
