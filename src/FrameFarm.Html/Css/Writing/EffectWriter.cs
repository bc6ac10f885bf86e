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
            ValueList<Shadow> shadows => string.Join(", ", shadows.Select(BoxShadow)),
            ValueList<Filter> filters => string.Join(' ', filters.Select(FilterFunction)),
            Sides<Length> edges => $"rect({string.Join(", ", Each(edges))})",
            SvgReference reference => $"url({Tokens.Quote(reference.Url)})",
            LinkedFilters list => Linked(list),
            MaskInFile mask => $"url({Tokens.Quote(mask.File.Url + mask.Fragment)})",
            BoxShape box => Box(box.Reference),
            ClipShape { Reference: BoxArea.Border } shape => Shape(shape),
            ClipShape shape => $"{Shape(shape)} {Box(shape.Reference)}",
            _ => null,
        };

    public static string TextShadows(object value) =>
        value is ValueList<Shadow> shadows ? string.Join(", ", shadows.Select(Shadow)) : "none";

    public static string At(LengthPair center) =>
        center == LengthPair.Center ? "" : $"at {ValueWriter.Write(center)}";

    /// <summary>The words that are not empty, with spaces between.</summary>
    public static string Words(params string[] words) =>
        string.Join(' ', words.Where(word => word.Length > 0));

    private static string Shadow(Shadow shadow) =>
        Words(
            shadow.Exact is { } color ? ColorGrammar.ToCss(color) : "currentcolor",
            Pixels(shadow.X),
            Pixels(shadow.Y),
            Pixels(shadow.Blur)
        );

    private static string BoxShadow(Shadow shadow) =>
        Words(Shadow(shadow), Pixels(shadow.Spread), shadow.Inset ? "inset" : "");

    private static string Linked(LinkedFilters list)
    {
        var functions = list.Functions.Select(FilterFunction).ToList();
        functions.Insert(list.Link.Index, $"url({Tokens.Quote(list.Link.Url)})");
        return string.Join(' ', functions);
    }

    private static string FilterFunction(Filter filter) =>
        $"{ValueWriter.Write(filter.Kind)}({Argument(filter)})";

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
            InsetShape inset => Inset(inset),
            CircleShape circle => Circle(circle),
            EllipseShape ellipse => Ellipse(ellipse),
            PolygonShape polygon => Polygon(polygon),
            CommandShape commands => ShapeWriter.Write(commands),
            RayShape ray => ShapeWriter.Write(ray),
            LinkedShape link => $"url({Tokens.Quote(link.Url)})",
            PathShape path => $"path({Rule(path.EvenOdd)}{Tokens.Quote(path.Data)})",
            _ => "",
        };

    private static string Inset(InsetShape inset)
    {
        var sides = SideWriter.Sides(Each(inset.Insets));
        return $"inset({Words(sides, Rounding(inset.Radii))})";
    }

    private static string Circle(CircleShape circle)
    {
        var radius = circle.Radius.Extent == RadialExtent.ClosestSide ? "" : Reach(circle.Radius);
        return $"circle({Words(radius, At(circle.Center))})";
    }

    private static string Ellipse(EllipseShape ellipse) =>
        $"ellipse({Words(Reach(ellipse.RadiusX), Reach(ellipse.RadiusY), At(ellipse.Center))})";

    private static string Polygon(PolygonShape polygon)
    {
        var points = polygon.Points.Select(point => ValueWriter.Write(point));
        return $"polygon({Rule(polygon.EvenOdd)}{string.Join(", ", points)})";
    }

    private static string Rule(bool evenOdd) => evenOdd ? "evenodd, " : "";

    private static string Reach(ShapeRadius radius) =>
        radius.Extent == RadialExtent.Explicit
            ? ValueWriter.Write(radius.Length)
            : ValueWriter.Write(radius.Extent);

    private static string Rounding(CornerRadii radii)
    {
        if (radii == default)
        {
            return "";
        }

        LengthPair[] corners = [radii.TopLeft, radii.TopRight, radii.BottomRight, radii.BottomLeft];
        return $"round {SideWriter.Radii(Array.ConvertAll(corners, corner => Radius(corner)))}";
    }

    private static string[] Each(Sides<Length> sides) =>
        Array.ConvertAll([sides.Top, sides.Right, sides.Bottom, sides.Left], ValueWriter.Write);
}
