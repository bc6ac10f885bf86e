using FrameFarm.Html.Drawings.Lettering;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Scene;
using FrameFarm.Html.Svg.Syntax;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Building;

/// <summary>Fills, strokes and marks an outline, be it a shape's or that of some glyphs.</summary>
/// <param name="box">What a gradient or pattern is stretched over.</param>
internal readonly struct ShapePainter(
    SceneBuilder builder,
    SvgElement element,
    SvgContext context,
    SKRect box
)
{
    private SvgStyle Style => context.Style;

    public SvgNode[] Paint(Outline outline)
    {
        if (!Style.IsVisible)
        {
            return [];
        }

        if (context.IsClip)
        {
            return [Filled(outline, Style.ClipRule, new SKPaint { IsAntialias = true })];
        }

        var nodes = new List<SvgNode>();
        foreach (var part in Style.Order)
        {
            var node = part switch
            {
                PaintPart.Fill => Fill(outline),
                PaintPart.Stroke => Stroke(outline),
                _ => Markers.Build(builder, element, context, outline.Vertices),
            };
            if (node is not null)
            {
                nodes.Add(node);
            }
        }

        return [.. nodes];
    }

    public static float LengthOf(SKPath path)
    {
        using var measure = new SKPathMeasure(path);
        var length = measure.Length;
        while (measure.NextContour())
        {
            length += measure.Length;
        }

        return length;
    }

    private static PathNode Filled(Outline outline, SKPathFillType rule, SKPaint paint)
    {
        var path =
            outline.Path.FillType == rule ? outline.Path : new SKPath(outline.Path) { FillType = rule };
        return new PathNode(path, paint, outline.Glyphs) { Reach = outline.Reach };
    }

    private PathNode? Fill(Outline outline) =>
        outline.Bounds is { Width: > 0, Height: > 0 }
        && PaintFor(Style.Fill, Style.FillOpacity, outline) is { } paint
            ? Filled(outline, Style.FillRule, paint)
            : null;

    private SvgNode? Stroke(Outline outline)
    {
        var path = outline.Path;
        var width = Style.StrokeWidth.Resolve(context.Diagonal);
        if (width <= 0 || PaintFor(Style.Stroke, Style.StrokeOpacity, outline) is not { } paint)
        {
            return null;
        }

        paint.IsStroke = true;
        paint.StrokeWidth = width;
        paint.StrokeCap = Style.Cap;
        paint.StrokeJoin = Style.Join;
        paint.StrokeMiter = Style.MiterLimit;
        paint.PathEffect = Dashes(path);
        var margin =
            width
            / 2
            * (
                element.Name is "rect" or "circle" or "ellipse" && Style.Dashes.IsEmpty
                    ? 1
                    : Math.Max(MathF.Sqrt(2), Style.Join == SKStrokeJoin.Miter ? Style.MiterLimit : 0)
            );
        var outward =
            element["vector-effect"] == "non-scaling-stroke" ? builder.MatrixOf(context) : SKMatrix.Identity;
        if (outward.IsIdentity || !outward.TryInvert(out var inward))
        {
            return new PathNode(path, paint, outline.Glyphs)
            {
                Reach = SKRect.Inflate(outline.Reach, margin, margin),
            };
        }

        // The stroke is drawn in the outer viewport's pixels.
        var scaled = new SKPath();
        path.Transform(outward, scaled);
        paint.Shader = paint.Shader?.WithLocalMatrix(outward);
        return new GroupNode(
            [new PathNode(scaled, paint) { Reach = SKRect.Inflate(scaled.Bounds, margin, margin) }],
            inward
        );
    }

    private SKPathEffect? Dashes(SKPath path)
    {
        if (Style.Dashes.IsEmpty)
        {
            return null;
        }

        var diagonal = context.Diagonal;
        var scale = element.Number("pathLength") is > 0 and var claimed ? LengthOf(path) / claimed : 1;
        float[] lengths = [.. Style.Dashes.Select(length => length.Resolve(diagonal) * scale)];
        var offset = Style.DashOffset.Resolve(diagonal) * scale;
        return lengths.Min() >= 0 && lengths.Sum() > 0
            ? SKPathEffect.CreateDash(lengths.Length % 2 == 0 ? lengths : [.. lengths, .. lengths], offset)
            : null;
    }

    private SKPaint? PaintFor(SvgPaint value, float opacity, Outline outline)
    {
        var shader = value.Server is { } server
            ? PaintServer.Shader(builder, element, context, server, box)
            : null;
        SKColorF? color = shader is null ? Style.Settle(value).Color : SKColors.Black;
        return color is { Alpha: > 0 } solid && opacity > 0
            ? new SKPaint
            {
                ColorF = solid.WithAlpha(solid.Alpha * opacity),
                Shader = shader ?? (outline.Glyphs is null ? null : NeutralInk.Of((SKColor)solid)),
                IsAntialias = Style.IsAntialiased,
            }
            : null;
    }
}
