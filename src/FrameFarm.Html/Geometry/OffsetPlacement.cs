using System.Numerics;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Geometry;

/// <summary>
/// Puts a box on its <c>offset-path</c>: https://drafts.fxtf.org/motion-1/#offset-transform
/// </summary>
/// <param name="Own">The box that is moved.</param>
/// <param name="Container">
/// Its containing block, in the same coordinates, which rays and shapes are measured in.
/// </param>
internal readonly record struct OffsetPlacement(OffsetStyle Style, SKRect Own, BoxFrame Container)
{
    /// <summary>A path is not painted, so nothing is to be snapped noticeably.</summary>
    public static PixelGrid FineGrid => new(1024);

    private SKRect Area => Container.ExactArea(Style.Path.Reference);

    /// <summary>Where a ray starts, and what a circle without a centre goes round.</summary>
    private SKPoint Start => Style.Position is { } position ? ClipPaths.Locate(position, Area) : Own.Location;

    /// <summary>The step that moves and turns the box, about its <c>transform-origin</c>.</summary>
    /// <param name="linked">The outline that a <c>url()</c> names, if it was found.</param>
    public TransformStep ToStep(LengthPair transformOrigin, SKPath? linked)
    {
        var (point, direction) = Style.Path is RayShape ray ? OnRay(ray) : OnOutline(linked);
        var degrees = Style.Rotation.Degrees + (Style.Rotation.FollowsPath ? direction : 0);
        var origin = ClipPaths.Locate(transformOrigin, Own);
        var anchor = Style.Anchor is { } given ? ClipPaths.Locate(given, Own) : origin;

        // Matrix3x2 keeps quarter turns exact, so that an upright box stays sharp.
        var turn = new Matrix4x4(Matrix3x2.CreateRotation(float.DegreesToRadians(degrees)));
        return new TransformStep(Shift(origin - anchor) * turn * Shift(point - origin));

        static Matrix4x4 Shift(SKPoint by) => Matrix4x4.CreateTranslation(by.X, by.Y, 0);
    }

    /// <summary>
    /// Each shape starts and turns as the specification says: clockwise, and an ellipse from its right.
    /// </summary>
    private static SKPath ToPath(ClipRegion? region, bool isEllipse)
    {
        using var path = new SKPathBuilder();
        switch (region)
        {
            case PathClip data:
                var parsed = SKPath.ParseSvgPathData(data.Data) ?? new SKPath();
                parsed.Transform(SKMatrix.CreateTranslation(data.Origin.X, data.Origin.Y));
                return parsed;
            case PolygonClip polygon:
                path.AddPoly(polygon.Points.Span, close: true);
                break;
            case InsideClip { Bounds: var bounds } when !bounds.HasArea():
                path.AddRect(bounds);
                break;
            case InsideClip ellipse when isEllipse:
                path.AddOval(ellipse.Bounds);
                break;
            case InsideClip box:
                box.Shape.AddTo(path);
                break;
        }

        return path.Detach();
    }

    private static (float Length, bool IsClosed) Survey(SKPath path)
    {
        using var measure = new SKPathMeasure(path);
        var length = 0f;
        bool isClosed;
        do
        {
            length += measure.Length;
            isClosed = measure.IsClosed;
        } while (measure.NextContour());

        return (length, isClosed);
    }

    private (SKPoint Point, float Degrees) OnOutline(SKPath? linked)
    {
        if (Style.Path is LinkedShape)
        {
            return linked is null ? default : Along(linked);
        }

        // Path data is in the box's own coordinates.
        var region = Style.Path is PathShape data
            ? new PathClip(data.Data, default, EvenOdd: false)
            : ClipPaths.ForClipPath(UsedShape(), Container);
        using var path = ToPath(region, isEllipse: Style.Path is CircleShape or EllipseShape);
        return Along(path);
    }

    private ClipShape UsedShape()
    {
        var start = Start - Area.Location;
        var center = new LengthPair(Length.FromPixels(start.X), Length.FromPixels(start.Y));
        return Style.Path switch
        {
            CircleShape { OmitsCenter: true } circle => circle with { Center = center },
            EllipseShape { OmitsCenter: true } ellipse => ellipse with { Center = center },

            // Chromium gives every one of the containing block's areas the radii of its border.
            BoxShape box => new InsetShape(default, Container.Radii) { Reference = box.Reference },
            var other => other,
        };
    }

    /// <summary>A distance goes round a closed path again, and stops at the ends of an open one.</summary>
    private (SKPoint Point, float Degrees) Along(SKPath path)
    {
        var (length, isClosed) = Survey(path);
        if (length <= 0)
        {
            return (path.PointCount > 0 ? path[0] : default, 0);
        }

        var distance = Style.Distance.Resolve(length);
        distance = isClosed ? ((distance % length) + length) % length : Math.Clamp(distance, 0, length);

        using var measure = new SKPathMeasure(path);
        var walked = 0f;
        while (walked + measure.Length < distance)
        {
            walked += measure.Length;
            if (!measure.NextContour())
            {
                break;
            }
        }

        measure.GetPositionAndTangent(distance - walked, out var point, out var tangent);
        return (point, float.RadiansToDegrees(MathF.Atan2(tangent.Y, tangent.X)));
    }

    private (SKPoint Point, float Degrees) OnRay(RayShape ray)
    {
        var start = ray.Start is { } given ? ClipPaths.Locate(given, Area) : Start;
        var (sine, cosine) = float.SinCosPi(ray.Degrees / 180);
        var heading = new SKPoint(sine, -cosine);
        var length = LengthOf(ray.Size, start, heading);
        if (ray.Contains)
        {
            length = Math.Max(0, length - (Math.Max(Own.Width, Own.Height) / 2));
        }

        var distance = Style.Distance.Resolve(length);
        return (start + new SKPoint(heading.X * distance, heading.Y * distance), ray.Degrees - 90);
    }

    private float LengthOf(RaySize size, SKPoint start, SKPoint heading)
    {
        var area = Area;
        var room = new Edges(
            start.Y - area.Top,
            area.Right - start.X,
            area.Bottom - start.Y,
            start.X - area.Left
        );
        var near = new SKPoint(
            Math.Min(Math.Abs(room.Left), Math.Abs(room.Right)),
            Math.Min(Math.Abs(room.Top), Math.Abs(room.Bottom))
        );
        var far = new SKPoint(Math.Max(room.Left, room.Right), Math.Max(room.Top, room.Bottom));
        return size switch
        {
            RaySize.ClosestSide => Math.Min(near.X, near.Y),
            RaySize.ClosestCorner => near.Length,
            RaySize.FarthestSide => Math.Max(far.X, far.Y),
            RaySize.FarthestCorner => far.Length,

            // A ray that starts outside the box has no length.
            _ when room != room.AtLeastZero() => 0,
            _ => Math.Min(ToSide(heading.X, room.Left, room.Right), ToSide(heading.Y, room.Top, room.Bottom)),
        };

        static float ToSide(float speed, float behind, float ahead) =>
            speed == 0 ? float.PositiveInfinity : (speed > 0 ? ahead : behind) / Math.Abs(speed);
    }
}
