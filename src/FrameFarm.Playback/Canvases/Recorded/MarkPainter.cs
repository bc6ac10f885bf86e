using FrameFarm.Html.Drawings.Lettering;
using FrameFarm.Limits;
using FrameFarm.Playback.Documents;
using SkiaSharp;

namespace FrameFarm.Playback.Canvases.Recorded;

/// <summary>Paints a film's marks as a browser's 2D canvas would.</summary>
internal sealed class MarkPainter(CanvasFilm film, StoryDocument document)
{
    private readonly CanvasSources _sources = new(film, document.Page);

    public void Paint(SKCanvas canvas, CanvasView view)
    {
        if (view.Backdrop >= 0)
        {
            canvas.DrawImage(_sources.Bitmap(view.Backdrop), 0, 0, SKSamplingOptions.Default);
        }

        for (var index = view.Start; index < view.End; index++)
        {
            using var restore = new SKAutoCanvasRestore(canvas);
            Paint(canvas, film.Marks[index]);
        }
    }

    /// <summary>These change the canvas even where the mark is not.</summary>
    private static bool ReachesEverywhere(SKBlendMode blend) =>
        blend
            is SKBlendMode.Src
                or SKBlendMode.SrcIn
                or SKBlendMode.SrcOut
                or SKBlendMode.DstIn
                or SKBlendMode.DstATop;

    private static SKRect Rectangle(float[] sides) =>
        SKRect.Create(sides[0], sides[1], sides[2], sides[3]).Standardized;

    private void Paint(SKCanvas canvas, CanvasMark mark)
    {
        for (var clip = mark.Clip; clip >= 0; clip = Math.Min(film.Clips[clip].Outer, clip - 1))
        {
            using var path = CanvasPaths.PathOf(film.Clips[clip].Shape);
            canvas.ClipPath(path, antialias: true);
        }

        if (mark.Shadow is var (color, x, y, blur))
        {
            document.Budget.Limits.Check(Limit.Blur, blur);

            // A shadow's offset and blur are not transformed, so its layer is opened before the matrix is
            // set.
            using var filter = SKImageFilter.CreateDropShadowOnly(x, y, blur / 2, blur / 2, color);
            using var shadow = new SKPaint { ImageFilter = filter, BlendMode = mark.Blend };
            using var restore = new SKAutoCanvasRestore(canvas);
            canvas.SaveLayer(shadow);
            Draw(canvas, mark, SKBlendMode.SrcOver);
        }

        if (ReachesEverywhere(mark.Blend))
        {
            using var layer = new SKPaint { BlendMode = mark.Blend };
            canvas.SaveLayer(layer);
        }

        Draw(canvas, mark, ReachesEverywhere(mark.Blend) ? SKBlendMode.SrcOver : mark.Blend);
    }

    private void Draw(SKCanvas canvas, CanvasMark mark, SKBlendMode blend)
    {
        var numbers = mark.Matrix;
        var matrix = new SKMatrix(
            numbers[0],
            numbers[2],
            numbers[4],
            numbers[1],
            numbers[3],
            numbers[5],
            0,
            0,
            1
        );
        if (!matrix.TryInvert(out var inverse))
        {
            return;
        }

        canvas.Concat(matrix);
        using var paint = PaintOf(mark, blend);
        if (mark.Shape is { } shape)
        {
            using var path = CanvasPaths.PathOf(shape);
            using var untransformed = new SKPath();
            path.Transform(inverse, untransformed);
            canvas.DrawPath(untransformed, paint);
        }
        else if (mark.Text is var (text, font, x, y, squeeze))
        {
            canvas.Translate(x, y);
            canvas.Scale(squeeze, 1);
            using var moved = paint.Shader?.WithLocalMatrix(
                SKMatrix.CreateScaleTranslation(1 / squeeze, 1, -x / squeeze, -y)
            );
            using var ink = moved ?? NeutralInk.Of(paint.Color);
            paint.Shader = ink;
            document
                .Labels.Shape(text, font.Families, font.Size, font.Weight, font.Italic)
                .Draw(canvas, 0, 0, paint);
        }
        else if (mark.Image is { } image)
        {
            DrawImage(canvas, image, paint);
        }
    }

    private void DrawImage(SKCanvas canvas, CanvasImage image, SKPaint paint)
    {
        var from = Rectangle(image.From);
        var to = Rectangle(image.To);
        if (from != SKRect.Create(_sources.SizeOf(image.Source)))
        {
            canvas.ClipRect(to, antialias: true);
        }

        if (paint is not { Color.Alpha: byte.MaxValue, BlendMode: SKBlendMode.SrcOver })
        {
            canvas.SaveLayer(to, paint);
        }

        canvas.Translate(to.Location);
        canvas.Scale(to.Width / from.Width, to.Height / from.Height);
        canvas.Translate(-from.Left, -from.Top);
        _sources.Draw(canvas, image.Source, image.Smooth);
    }

    private SKPaint PaintOf(CanvasMark mark, SKBlendMode blend)
    {
        var ink = mark.Ink ?? new CanvasInk();
        var color = (SKColorF)(SKColor)ink.Color;
        using var shader =
            ink.Gradient is { } gradient ? CanvasSources.ShaderOf(gradient)
            : ink.Pattern is { } pattern ? _sources.ShaderOf(pattern)
            : null;
        var paint = new SKPaint
        {
            IsAntialias = true,
            ColorF = color.WithAlpha(color.Alpha * mark.Alpha),
            Shader = shader,
            BlendMode = blend,
        };
        if (mark.Line is { } line)
        {
            using var dashes =
                line.Dashes.Sum() > 0 ? SKPathEffect.CreateDash(line.Dashes, line.DashOffset) : null;
            paint.IsStroke = true;
            paint.StrokeWidth = line.Width;
            paint.PathEffect = dashes;
            paint.StrokeCap = line.Cap;
            paint.StrokeJoin = line.Join;
            paint.StrokeMiter = line.Miter;
        }

        return paint;
    }
}
