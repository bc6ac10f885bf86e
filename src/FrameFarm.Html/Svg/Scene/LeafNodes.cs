using FrameFarm.Html.Images;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Scene;

/// <summary>One fill or one stroke.</summary>
internal sealed class PathNode(SKPath path, SKPaint paint) : SvgNode
{
    public override void Draw(SKCanvas canvas) => canvas.DrawPath(path, paint);

    public override SvgNode Faded(float opacity)
    {
        var faded = paint.Clone();
        faded.ColorF = paint.ColorF.WithAlpha(paint.ColorF.Alpha * opacity);
        return new PathNode(path, faded) { Reach = Reach };
    }

    public override SKPath? AsPath() => paint.IsStroke ? null : path;
}

/// <summary>Glyphs that bring their own colours, and so have no outline to fill.</summary>
internal sealed class GlyphsNode(SKTextBlob glyphs, SKPaint paint) : SvgNode
{
    public override void Draw(SKCanvas canvas) => canvas.DrawText(glyphs, 0, 0, paint);
}

internal sealed class ImageNode(Picture picture, bool pixelated) : SvgNode
{
    public override void Draw(SKCanvas canvas) => picture.Draw(canvas, Reach, pixelated);
}
