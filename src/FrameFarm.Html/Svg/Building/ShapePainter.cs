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

    /// <summary>The outline's fill, stroke and markers, in the order of <c>paint-order</c>.</summary>
    public SvgNode[] Paint(Outline outline)
    {
        if (!Style.IsVisible)
        {
            return [];
        }

        if (context.IsClip)
        {
            // A clip path takes the bare geometry, whatever its fill and stroke.
            return [Filled(outline, Style.ClipRule, new SKPaint { IsAntialias = true })];
        }

        var nodes = new List<SvgNode>();
        foreach (var part in Style.Order)
        {
            var node = part switch
            {
                PaintPart.Fill => Fill(outline),
                PaintPart.Stroke => Stroke(outline),
                _ => Markers.Build(builder, element, context, outline),
            };
            if (node is not null)
            {
                nodes.Add(node);
            }
        }

        return [.. nodes];
    }

    private static PathNode Filled(Outline outline, SKPathFillType rule, SKPaint paint)
    {
        var path =
            outline.Path.FillType == rule ? outline.Path : new SKPath(outline.Path) { FillType = rule };
        return new PathNode(path, paint, outline.Glyphs) { Reach = outline.Reach };
    }

    private PathNode? Fill(Outline outline)
    {
        if (outline.Bounds is not { Width: > 0, Height: > 0 })
        {
            return null;
        }

        var paint = PaintFor(Style.Fill, Style.FillOpacity, outline);
        return paint is null ? null : Filled(outline, Style.FillRule, paint);
    }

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
        var margin = width / 2 * StrokeReach();
        var keepsWidth = element["vector-effect"] == "non-scaling-stroke";
        var outward = keepsWidth ? builder.MatrixOf(context) : SKMatrix.Identity;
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
        var stroke = new PathNode(scaled, paint) { Reach = SKRect.Inflate(scaled.Bounds, margin, margin) };
        return new GroupNode([stroke], inward);
    }

    /// <summary>How many half widths a stroke can reach beyond the bounds of its path.</summary>
    private float StrokeReach()
    {
        if (element.Name is "rect" or "circle" or "ellipse" && Style.Dashes.IsEmpty)
        {
            return 1;
        }

        // The corner of a square cap is sqrt 2 away, and the tip of a mitre at most its limit.
        return Math.Max(MathF.Sqrt(2), Style.Join == SKStrokeJoin.Miter ? Style.MiterLimit : 0);
    }

    /// <summary>Null for a solid stroke: https://www.w3.org/TR/SVG2/painting.html#StrokeDashing</summary>
    private SKPathEffect? Dashes(SKPath path)
    {
        if (Style.Dashes.IsEmpty)
        {
            return null;
        }

        var diagonal = context.Diagonal;

        // With pathLength, the dashes are in the units in which the path has that length.
        var claimed = element.Number("pathLength");
        var scale = claimed > 0 ? PathLength.Of(path) / claimed.Value : 1;
        float[] lengths = [.. Style.Dashes.Select(length => length.Resolve(diagonal) * scale)];
        var offset = Style.DashOffset.Resolve(diagonal) * scale;
        var isUsable = lengths.Min() >= 0 && lengths.Sum() > 0;
        if (!isUsable)
        {
            return null;
        }

        // A list of odd length is said twice, so that dashes and gaps take turns.
        return SKPathEffect.CreateDash(lengths.Length % 2 == 0 ? lengths : [.. lengths, .. lengths], offset);
    }

    /// <summary>A borrowed gradient or pattern lies as it would on the element that lends it.</summary>
    private SKShader? ShaderOf(string server, PaintOwner? owner)
    {
        if (owner is null)
        {
            return PaintServer.Shader(builder, element, context, server, box);
        }

        builder.BorrowedPaints++;
        var shader = PaintServer.Shader(builder, element, context, server, owner.Box);
        return builder.MatrixOf(context).TryInvert(out var inward)
            ? shader?.WithLocalMatrix(inward.PreConcat(owner.Matrix))
            : shader;
    }

    /// <summary>Null if it would paint nothing.</summary>
    private SKPaint? PaintFor(SvgPaint value, float opacity, Outline outline)
    {
        var shader = value.Server is { } server ? ShaderOf(server, value.Owner) : null;

        // Under a shader, Skia takes only the alpha of the paint's colour.
        SKColorF? color = shader is null ? Style.Settle(value).Color : SKColors.Black;
        var isVisible = color?.Alpha > 0 && opacity > 0;
        if (!isVisible)
        {
            return null;
        }

        var solid = color!.Value;
        if (shader is null && outline.Glyphs is not null)
        {
            shader = NeutralInk.Of((SKColor)solid);
        }

        return new SKPaint
        {
            ColorF = solid.WithAlpha(solid.Alpha * opacity),
            Shader = shader,
            IsAntialias = Style.IsAntialiased,
        };
    }
}
