using FrameFarm.Stories.Animators;
using SkiaSharp;

namespace FrameFarm.ABeamer.Charts;

/// <summary>Draws with the defaults of a browser's 2D canvas.</summary>
internal sealed class Pen(SKCanvas canvas, AnimatorFrame frame) : IDisposable
{
    private readonly SKPaint _fill = new() { IsAntialias = true };
    private readonly SKPaint _stroke = new()
    {
        IsAntialias = true,
        IsStroke = true,
        StrokeWidth = 1,
        StrokeMiter = 10,
    };

    public SKCanvas Canvas => canvas;

    public SKPaint Filling(uint color)
    {
        _fill.Color = color;
        return _fill;
    }

    /// <summary>A canvas ignores a width of 0 and keeps the one before it.</summary>
    public SKPaint Stroking(uint color, float width)
    {
        _stroke.Color = color;
        _stroke.StrokeWidth = width > 0 ? width : _stroke.StrokeWidth;
        return _stroke;
    }

    public SKPaint Stroking(Ink ink) => Stroking(ink.Stroke, ink.StrokeWidth);

    public void Write(Caption caption)
    {
        var label = frame.ShapeText(caption.Text, caption.Family, caption.Size);
        label.Draw(canvas, caption.Left, MathF.Round(caption.Bottom - label.Descent), Filling(caption.Color));
    }

    public static SKPath Through(IReadOnlyList<SKPoint> points)
    {
        using var path = new SKPathBuilder();
        path.AddPoly([.. points], close: false);
        return path.Detach();
    }

    public void Dispose()
    {
        _fill.Dispose();
        _stroke.Dispose();
    }
}
