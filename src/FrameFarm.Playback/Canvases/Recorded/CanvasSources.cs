using FrameFarm.Html;
using SkiaSharp;

namespace FrameFarm.Playback.Canvases.Recorded;

/// <summary>The images, patterns and gradients that a film's marks are drawn with.</summary>
internal sealed class CanvasSources(CanvasFilm film, Page page)
{
    /// <summary>Bounds the memory of a film with many bitmaps, of which a view needs only a few.</summary>
    private const int MostKept = 16;

    private readonly Dictionary<int, SKImage> _bitmaps = [];

    public SKImage Bitmap(int index)
    {
        if (!_bitmaps.TryGetValue(index, out var image))
        {
            if (_bitmaps.Count == MostKept)
            {
                foreach (var kept in _bitmaps.Values)
                {
                    kept.Dispose();
                }

                _bitmaps.Clear();
            }

            image = film.Bitmaps[index].ToImage();
            _bitmaps[index] = image;
        }

        return image;
    }

    /// <summary>An SVG with no size of its own has that of a canvas.</summary>
    public SKSize SizeOf(CanvasSource source) =>
        source.Url is null
            ? new SKSize(film.Bitmaps[source.Bitmap].Width, film.Bitmaps[source.Bitmap].Height)
            : page.LoadPicture(source.Url)?.SizeOrDefault ?? SKSize.Empty;

    /// <summary>Draws at the origin, at the source's own size.</summary>
    public void Draw(SKCanvas canvas, CanvasSource source, bool smooth)
    {
        if (source.Url is null)
        {
            var sampling = new SKSamplingOptions(smooth ? SKFilterMode.Linear : SKFilterMode.Nearest);
            canvas.DrawImage(Bitmap(source.Bitmap), 0, 0, sampling);
        }
        else
        {
            page.LoadPicture(source.Url)?.Draw(canvas, SKRect.Create(SizeOf(source)), pixelated: !smooth);
        }
    }

    public SKShader ShaderOf(CanvasPattern pattern)
    {
        using var recorder = new SKPictureRecorder();
        var tile = SKRect.Create(SizeOf(pattern.Source));
        Draw(recorder.BeginRecording(tile), pattern.Source, smooth: true);
        using var picture = recorder.EndRecording();
        return picture.ToShader(Mode(pattern.RepeatsX), Mode(pattern.RepeatsY), SKFilterMode.Linear, tile);

        static SKShaderTileMode Mode(bool repeats) =>
            repeats ? SKShaderTileMode.Repeat : SKShaderTileMode.Decal;
    }

    /// <summary>A gradient whose two ends are the same paints nothing, as the HTML standard says.</summary>
    public static SKShader ShaderOf(CanvasGradient gradient)
    {
        const SKShaderTileMode Clamp = SKShaderTileMode.Clamp;
        var colors = Array.ConvertAll(gradient.Colors, color => (SKColor)color);
        var offsets = gradient.Offsets;
        if (colors.Length == 0)
        {
            return SKShader.CreateEmpty();
        }

        switch (gradient.Geometry)
        {
            case [var x0, var y0, var x1, var y1] when (x0, y0) != (x1, y1):
                return SKShader.CreateLinearGradient(new(x0, y0), new(x1, y1), colors, offsets, Clamp);
            case [var x0, var y0, var r0, var x1, var y1, var r1] when (x0, y0, r0) != (x1, y1, r1):
                var from = new SKPoint(x0, y0);
                var to = new SKPoint(x1, y1);
                return SKShader.CreateTwoPointConicalGradient(from, r0, to, r1, colors, offsets, Clamp);
            case [var angle, var x, var y]:
                var turn = SKMatrix.CreateRotation(angle, x, y);
                return SKShader.CreateSweepGradient(new(x, y), colors, offsets, turn);
            default:
                return SKShader.CreateEmpty();
        }
    }
}
