using AngleSharp.Dom;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Images;
using FrameFarm.Html.Svg.Syntax;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Scene;

/// <summary>One fill or one stroke.</summary>
internal sealed class PathNode(SKPath path, SKPaint paint, HintedGlyphs? glyphs = null) : SvgNode
{
    public override void Draw(SKCanvas canvas, Budget budget)
    {
        if (glyphs is not null && canvas.TotalMatrix.OnlyMoves(glyphs.Scale))
        {
            canvas.DrawText(glyphs.Blob, 0, 0, paint);
        }
        else
        {
            canvas.DrawPath(path, paint);
        }
    }

    public override SvgNode Faded(float opacity)
    {
        var faded = paint.Clone();
        faded.ColorF = paint.ColorF.WithAlpha(paint.ColorF.Alpha * opacity);
        return new PathNode(path, faded, glyphs) { Reach = Reach };
    }

    public override SKPath? AsPath() => paint.IsStroke ? null : path;
}

/// <summary>Something that the page's own painter knows how to draw.</summary>
internal sealed class DrawingNode(Drawing drawing) : SvgNode
{
    public override void Draw(SKCanvas canvas, Budget budget) => drawing.Draw(canvas, budget);
}

/// <summary>What a <c>foreignObject</c> holds.</summary>
internal sealed class HtmlNode(Drawing? drawing, Func<IEnumerable<(IElement Element, SKRect Bounds)>> measure)
    : SvgNode
{
    public override void Draw(SKCanvas canvas, Budget budget) => drawing?.Draw(canvas, budget);

    public override void AddBoxes(
        SKMatrix matrix,
        List<(IElement Element, SKRect Bounds, SKMatrix Matrix)> boxes
    ) => boxes.AddRange(measure().Select(box => (box.Element, box.Bounds, matrix)));
}

/// <summary>A picture that fills the node's reach.</summary>
internal sealed class ImageNode(Picture picture, bool pixelated) : SvgNode
{
    public override void Draw(SKCanvas canvas, Budget budget) => picture.Draw(canvas, Reach, pixelated);
}
