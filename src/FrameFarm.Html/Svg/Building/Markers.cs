using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Scene;
using FrameFarm.Html.Svg.Syntax;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Building;

/// <summary>Arrowheads, dots and other drawings at the vertices of a path.</summary>
/// <remarks>See https://www.w3.org/TR/SVG2/painting.html#RenderingMarkers</remarks>
internal static class Markers
{
    /// <summary>The initial <c>markerWidth</c> and <c>markerHeight</c>.</summary>
    private const float DefaultSize = 3;

    public static SvgNode? Build(SceneBuilder builder, SvgElement shape, SvgContext context, Outline outline)
    {
        var vertices = outline.Vertices;
        if (vertices.Count == 0 || context.Style.Markers == default)
        {
            return null;
        }

        var owner = new PaintOwner(outline.Bounds, context.Matrix);
        var (start, middle, end) = context.Style.Markers;
        return new GroupNode([
            .. Place(start, vertices.Take(1), isStart: true),
            .. Place(middle, vertices.Skip(1).SkipLast(1)),
            .. Place(end, vertices.TakeLast(1)),
        ]);

        IEnumerable<SvgNode> Place(string? target, IEnumerable<Vertex> places, bool isStart = false)
        {
            if (target is null || context.Definitions.Find(shape, target, "marker") is not { } definition)
            {
                return [];
            }

            // The marker is built once, and shared by all of its vertices.
            var marker = definition.Element;
            var paintsBefore = builder.BorrowedPaints;
            if (DrawingAt(SKMatrix.Identity) is not { } shared)
            {
                return [];
            }

            // The shape's gradient or pattern stays where it is, so each marker shows another part of it.
            var borrowsPaint = builder.BorrowedPaints != paintsBefore;
            return places
                .Select(vertex => MatrixAt(marker, vertex, isStart))
                .Select(matrix => new GroupNode([borrowsPaint ? DrawingAt(matrix)! : shared], matrix));

            GroupNode? DrawingAt(SKMatrix place) =>
                builder.Follow(marker, () => Drawing(builder, definition, context.Through(place), owner));
        }
    }

    /// <summary>The marker with its reference point at the origin.</summary>
    private static GroupNode Drawing(
        SceneBuilder builder,
        Definition definition,
        SvgContext context,
        PaintOwner owner
    )
    {
        var marker = definition.Element;
        var area = SKRect.Create(
            marker.Length("markerWidth")?.Resolve(context.Viewport.Width) ?? DefaultSize,
            marker.Length("markerHeight")?.Resolve(context.Viewport.Height) ?? DefaultSize
        );
        var fit = ViewBox.Fit(marker.ViewBox ?? area, area, marker["preserveAspectRatio"]);
        var reference = fit.MapPoint(context.Point(marker, "refX", "refY"));

        // By default a marker grows with the stroke's width.
        var scale =
            marker["markerUnits"] == "userSpaceOnUse"
                ? 1
                : context.Style.StrokeWidth.Resolve(context.Diagonal);
        var matrix = ViewBox.Scaling(scale, scale, -reference.X * scale, -reference.Y * scale);
        var inside = context.Through(matrix) with
        {
            Style = definition.Inherited.InContextOf(context.Style, owner).With(marker),
        };
        return new GroupNode([builder.Viewport(marker, inside, area)], matrix);
    }

    private static SKMatrix MatrixAt(SvgElement marker, Vertex vertex, bool isStart)
    {
        var turn = SKMatrix.CreateRotationDegrees(Angle(marker, vertex, isStart));
        return SKMatrix.CreateTranslation(vertex.At.X, vertex.At.Y).PreConcat(turn);
    }

    private static float Angle(SvgElement marker, Vertex vertex, bool isStart) =>
        marker["orient"] switch
        {
            "auto" => Bisector(vertex),
            "auto-start-reverse" => Bisector(vertex) + (isStart ? 180 : 0),
            _ => marker.Read("orient", SvgValues.Degrees) ?? 0,
        };

    /// <summary>
    /// The direction half way between those in which the path arrives and leaves, in degrees.
    /// </summary>
    private static float Bisector(Vertex vertex)
    {
        var arriving = Degrees(vertex.In.IsEmpty ? vertex.Out : vertex.In);
        var leaving = Degrees(vertex.Out.IsEmpty ? vertex.In : vertex.Out);

        // The mean of two angles on either side of 180 degrees points backwards. Where a path turns
        // right round, this is the side that Chromium takes.
        var wraps = arriving - leaving is > 180 or <= -180;
        return ((arriving + leaving) / 2) + (wraps ? 180 : 0);

        static float Degrees(SKPoint direction) =>
            float.RadiansToDegrees(MathF.Atan2(direction.Y, direction.X));
    }
}
