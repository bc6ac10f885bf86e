using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Scene;
using FrameFarm.Html.Svg.Syntax;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Building;

/// <summary>
/// Paths and the basic shapes. Each starts and turns as the specification says, since that places its dashes.
/// </summary>
/// <remarks>See https://www.w3.org/TR/SVG2/shapes.html</remarks>
internal static class Shapes
{
    /// <summary>Skia numbers an oval's points clockwise from the top.</summary>
    private const uint RightmostPoint = 1;

    public static SvgNode Build(SceneBuilder builder, SvgElement element, SvgContext context)
    {
        var outline = OutlineOf(element, context);
        var painter = new ShapePainter(builder, element, context, outline.Bounds);
        return outline.Path.IsEmpty
            ? GroupNode.Empty
            : new GroupNode(painter.Paint(outline), box: outline.Bounds);
    }

    public static Outline OutlineOf(SvgElement element, SvgContext context)
    {
        switch (element.Name)
        {
            case "rect":
                var size = new SKSize(context.Width(element) ?? 0, context.Height(element) ?? 0);
                var area = SKRect.Create(context.Point(element, "x", "y"), size);
                return Rectangle(area, Radii(element, context));
            case "circle":
                var radius = element.Length("r")?.Resolve(context.Diagonal) ?? 0;
                return Oval(context.Point(element, "cx", "cy"), new SKPoint(radius, radius));
            case "ellipse":
                return Oval(context.Point(element, "cx", "cy"), Radii(element, context));
            case "line":
                SKPoint[] ends = [context.Point(element, "x1", "y1"), context.Point(element, "x2", "y2")];
                return Lines(ends, isClosed: false);
            case "polyline" or "polygon":
                // An odd number at the end is dropped.
                var pairs = element.Numbers("points").Chunk(2).Where(pair => pair.Length == 2);
                SKPoint[] points = [.. pairs.Select(pair => new SKPoint(pair[0], pair[1]))];
                return Lines(points, isClosed: element.Name == "polygon");
            default:
                return element.PathOutline;
        }
    }

    /// <summary>A radius that is not given, or is negative, is the same as the other.</summary>
    private static SKPoint Radii(SvgElement element, SvgContext context)
    {
        var x = Radius("rx", context.Viewport.Width);
        var y = Radius("ry", context.Viewport.Height);
        return new SKPoint(x ?? y ?? 0, y ?? x ?? 0);

        float? Radius(string name, float basis)
        {
            var radius = element.Length(name)?.Resolve(basis);
            return radius >= 0 ? radius : null;
        }
    }

    private static Outline Rectangle(SKRect area, SKPoint radii)
    {
        using var path = new SKPathBuilder();
        var hasArea = area.Width > 0 && area.Height > 0;
        if (hasArea && radii.X > 0 && radii.Y > 0)
        {
            // Unlike in CSS, each radius is cut down to half its side by itself.
            var across = Math.Min(radii.X, area.Width / 2);
            var down = Math.Min(radii.Y, area.Height / 2);
            using var rounded = new SKRoundRect(area, across, down);
            path.AddRoundRect(rounded, SKPathDirection.Clockwise, 0);
        }
        else if (hasArea)
        {
            path.AddRect(area);
        }

        return new Outline(path.Detach(), []);
    }

    private static Outline Oval(SKPoint center, SKPoint radii)
    {
        using var path = new SKPathBuilder();
        if (radii.X > 0 && radii.Y > 0)
        {
            // Only a rounded rectangle lets its first point be chosen. As an oval, it takes half of the
            // number given.
            using var oval = new SKRoundRect();
            oval.SetOval(
                new SKRect(center.X - radii.X, center.Y - radii.Y, center.X + radii.X, center.Y + radii.Y)
            );
            path.AddRoundRect(oval, SKPathDirection.Clockwise, 2 * RightmostPoint);
        }

        return new Outline(path.Detach(), []);
    }

    private static Outline Lines(SKPoint[] points, bool isClosed)
    {
        using var outline = new OutlineBuilder();
        if (points is [var first, .. var rest])
        {
            outline.MoveTo(first);
            foreach (var point in rest)
            {
                outline.LineTo(point);
            }

            if (isClosed)
            {
                outline.Close();
            }
        }

        return outline.Build();
    }
}
