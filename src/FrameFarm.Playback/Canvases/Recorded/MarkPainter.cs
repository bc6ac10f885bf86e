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

    /// <summary>A canvas lists its matrix column by column, and Skia row by row.</summary>
    private static SKMatrix MatrixOf(float[] cells) =>
        new(cells[0], cells[2], cells[4], cells[1], cells[3], cells[5], 0, 0, 1);

    private void Paint(SKCanvas canvas, CanvasMark mark)
    {
        // Going only to earlier clips keeps a damaged recording from looping for ever.
        for (var clip = mark.Clip; clip >= 0; clip = Math.Min(film.Clips[clip].Outer, clip - 1))
        {
            using var path = CanvasPaths.PathOf(film.Clips[clip].Shape);
            canvas.ClipPath(path, antialias: true);
        }

        if (mark.Shadow is { } shadow)
        {
            DrawShadow(canvas, mark, shadow);
        }

        if (!ReachesEverywhere(mark.Blend))
        {
            Draw(canvas, mark, mark.Blend);
            return;
        }

        using var layer = new SKPaint { BlendMode = mark.Blend };
        canvas.SaveLayer(layer);
        Draw(canvas, mark, SKBlendMode.SrcOver);
    }

    private void DrawShadow(SKCanvas canvas, CanvasMark mark, CanvasShadow shadow)
    {
        document.Budget.Limits.Check(Limit.Blur, shadow.Blur);

        // The HTML standard makes the deviation half of shadowBlur. A shadow's offset and blur are not
        // transformed, so its layer is opened before the matrix is set.
        var sigma = shadow.Blur / 2;
        using var filter = SKImageFilter.CreateDropShadowOnly(shadow.X, shadow.Y, sigma, sigma, shadow.Color);
        using var layer = new SKPaint { ImageFilter = filter, BlendMode = mark.Blend };
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.SaveLayer(layer);
        Draw(canvas, mark, SKBlendMode.SrcOver);
    }

    private void Draw(SKCanvas canvas, CanvasMark mark, SKBlendMode blend)
    {
        var matrix = MatrixOf(mark.Matrix);
        if (!matrix.TryInvert(out var inverse))
        {
            return;
        }

        canvas.Concat(matrix);
        using var paint = PaintOf(mark, blend);
        if (mark.Shape is { } shape)
        {
            // A shape is kept in the canvas's pixels, but its line and its ink follow the matrix.
            using var path = CanvasPaths.PathOf(shape);
            using var untransformed = new SKPath();
            path.Transform(inverse, untransformed);
            canvas.DrawPath(untransformed, paint);
        }
        else if (mark.Text is { } text)
        {
            DrawText(canvas, text, paint);
        }
        else if (mark.Image is { } image)
        {
            DrawImage(canvas, image, paint);
        }
    }

    private void DrawText(SKCanvas canvas, CanvasText text, SKPaint paint)
    {
        var (words, font, x, y, squeeze) = text;
        canvas.Translate(x, y);
        canvas.Scale(squeeze, 1);

        // A gradient or a pattern stays where it was, however the text is moved and squeezed.
        var back = SKMatrix.CreateScaleTranslation(1 / squeeze, 1, -x / squeeze, -y);
        using var ink = paint.Shader?.WithLocalMatrix(back) ?? NeutralInk.Of(paint.Color);
        paint.Shader = ink;
        var label = document.Labels.Shape(words, font.Families, font.Size, font.Weight, font.Italic);
        label.Draw(canvas, 0, 0, paint);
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

    private SKShader? ShaderOf(CanvasInk ink) =>
        ink switch
        {
            { Gradient: { } gradient } => CanvasSources.ShaderOf(gradient),
            { Pattern: { } pattern } => _sources.ShaderOf(pattern),
            _ => null,
        };

    private SKPaint PaintOf(CanvasMark mark, SKBlendMode blend)
    {
        var ink = mark.Ink ?? new CanvasInk();
        var color = (SKColorF)(SKColor)ink.Color;
        using var shader = ShaderOf(ink);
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
