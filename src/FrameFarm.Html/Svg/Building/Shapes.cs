using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Scene;
using FrameFarm.Html.Svg.Syntax;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Building;

/// <summary>
/// Paths and the basic shapes. Each starts and turns as the specification says, since that places its dashes.
/// </summary>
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
                return Rectangle(
                    SKRect.Create(context.Point(element, "x", "y"), size),
                    Radii(element, context)
                );
            case "circle":
                var radius = element.Length("r")?.Resolve(context.Diagonal) ?? 0;
                return Oval(context.Point(element, "cx", "cy"), new SKPoint(radius, radius));
            case "ellipse":
                return Oval(context.Point(element, "cx", "cy"), Radii(element, context));
            case "line":
                return Lines(
                    [context.Point(element, "x1", "y1"), context.Point(element, "x2", "y2")],
                    isClosed: false
                );
            case "polyline" or "polygon":
                var pairs = element.Numbers("points").Chunk(2).Where(pair => pair.Length == 2);
                return Lines(
                    [.. pairs.Select(pair => new SKPoint(pair[0], pair[1]))],
                    isClosed: element.Name == "polygon"
                );
            default:
                return element.PathOutline;
        }
    }

    /// <summary>A radius that is not given is the same as the other.</summary>
    private static SKPoint Radii(SvgElement element, SvgContext context)
    {
        var x = element.Length("rx")?.Resolve(context.Viewport.Width) is >= 0 and var rx ? rx : (float?)null;
        var y = element.Length("ry")?.Resolve(context.Viewport.Height) is >= 0 and var ry ? ry : (float?)null;
        return new SKPoint(x ?? y ?? 0, y ?? x ?? 0);
    }

    private static Outline Rectangle(SKRect area, SKPoint radii)
    {
        using var path = new SKPathBuilder();
        if (area.Width > 0 && area.Height > 0 && radii.X > 0 && radii.Y > 0)
        {
            using var rounded = new SKRoundRect(
                area,
                Math.Min(radii.X, area.Width / 2),
                Math.Min(radii.Y, area.Height / 2)
            );
            path.AddRoundRect(rounded, SKPathDirection.Clockwise, 0);
        }
        else if (area.Width > 0 && area.Height > 0)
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
            Array.ForEach(rest, outline.LineTo);
            if (isClosed)
            {
                outline.Close();
            }
        }

        return outline.Build();
    }
}
