using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Geometry;

/// <summary>The clips that a box's own properties ask for.</summary>
internal static class ClipPaths
{
    /// <summary>
    /// The basic shapes of <c>clip-path</c>: https://www.w3.org/TR/css-shapes-1/#basic-shape-functions
    /// </summary>
    public static ClipRegion? ForClipPath(ClipShape? shape, in BoxFrame frame)
    {
        if (shape is null)
        {
            return null;
        }

        var reference = frame.Area(shape.Reference);
        var box = reference.Rect;
        return shape switch
        {
            InsetShape inset => new InsideClip(
                RoundedRect.From(Resolve(inset.Insets, box).Shrink(box), inset.Radii)
            ),
            CircleShape circle => Circle(circle, box),
            EllipseShape ellipse => Ellipse(ellipse, box),
            PolygonShape polygon => new PolygonClip(
                [.. polygon.Points.Select(point => Locate(point, box))],
                polygon.EvenOdd
            ),
            PathShape path => new PathClip(path.Data, box.Location, path.EvenOdd),
            CommandShape commands => new PathClip(
                ShapeCommands.ToPathData(commands, box.Size),
                box.Location,
                commands.EvenOdd
            ),
            _ => new InsideClip(reference),
        };
    }

    /// <summary>
    /// What a percentage radius is a share of: the diagonal, scaled so that a square's equals its side.
    /// </summary>
    public static float DiagonalOf(SKSize box) => float.Hypot(box.Width, box.Height) / MathF.Sqrt(2);

    public static SKPoint Locate(LengthPair point, SKRect box) =>
        new(box.Left + point.X.Resolve(box.Width), box.Top + point.Y.Resolve(box.Height));

    /// <summary>The old <c>clip</c> property, which only an absolute box heeds.</summary>
    public static ClipRegion? ForClipRect(ComputedStyle style, SKRect box)
    {
        if (!style.Box.IsAbsolute || style.Effects.Clip is not { } clip)
        {
            return null;
        }

        var rect = new SKRect(
            Or(clip.Left, 0),
            Or(clip.Top, 0),
            Or(clip.Right, box.Width),
            Or(clip.Bottom, box.Height)
        );
        return new InsideClip(new RoundedRect(rect.Moved(box.Location)));

        static float Or(Length edge, float auto) => edge.IsAuto ? auto : edge.Pixels;
    }

    public static ClipRegion? ForOverflow(BoxStyle style, in BoxFrame frame)
    {
        var clipsX = style.ClipsAcross;
        var clipsY = style.ClipsDown;
        if (!clipsX && !clipsY)
        {
            return null;
        }

        var inside = frame.Area(BoxArea.Padding);
        if (clipsX && clipsY)
        {
            return new InsideClip(inside);
        }

        // A clip along one axis is an endless band, which has no corners to round.
        var all = Rects.Everywhere;
        var band = clipsX
            ? inside.Rect with
            {
                Top = all.Top,
                Bottom = all.Bottom,
            }
            : inside.Rect with
            {
                Left = all.Left,
                Right = all.Right,
            };
        return new InsideClip(new RoundedRect(band));
    }

    private static Edges Resolve(Sides<Length> insets, SKRect box) =>
        new(
            insets.Top.Resolve(box.Height),
            insets.Right.Resolve(box.Width),
            insets.Bottom.Resolve(box.Height),
            insets.Left.Resolve(box.Width)
        );

    private static InsideClip Circle(CircleShape circle, SKRect box)
    {
        var center = Locate(circle.Center, box);

        var radius = Radius(
            circle.Radius,
            DiagonalOf(box.Size),
            center.X - box.Left,
            center.X - box.Right,
            center.Y - box.Top,
            center.Y - box.Bottom
        );
        return Oval(center, new SKPoint(radius, radius));
    }

    private static InsideClip Ellipse(EllipseShape ellipse, SKRect box)
    {
        var center = Locate(ellipse.Center, box);
        var across = Radius(ellipse.RadiusX, box.Width, center.X - box.Left, center.X - box.Right);
        var down = Radius(ellipse.RadiusY, box.Height, center.Y - box.Top, center.Y - box.Bottom);
        return Oval(center, new SKPoint(across, down));
    }

    private static float Radius(ShapeRadius radius, float basis, params float[] toSides) =>
        radius.Extent switch
        {
            RadialExtent.Explicit => radius.Length.Resolve(basis),
            RadialExtent.FarthestSide => toSides.Max(Math.Abs),
            _ => toSides.Min(Math.Abs),
        };

    private static InsideClip Oval(SKPoint center, SKPoint radii)
    {
        var bounds = SKRect.Inflate(SKRect.Create(center, SKSize.Empty), radii.X, radii.Y);
        return new InsideClip(new RoundedRect(bounds, radii, radii, radii, radii));
    }
}
