using FrameFarm.Html.Images;
using SkiaSharp;

namespace FrameFarm.Playback.Canvases;

/// <summary>
/// What a canvas element shows. It is kept as drawing commands and not as pixels, so it stays sharp at any
/// scale.
/// </summary>
internal sealed class CanvasDrawing : Picture
{
    private readonly SKPicture _commands;
    private readonly SKSize _size;

    private CanvasDrawing(SKPicture commands, SKSize size)
    {
        _commands = commands;
        _size = size;
    }

    public override float? Width => _size.Width;

    public override float? Height => _size.Height;

    public static CanvasDrawing Record(SKSize size, Action<SKCanvas> draw)
    {
        using var recorder = new SKPictureRecorder();
        draw(recorder.BeginRecording(SKRect.Create(size)));
        return new CanvasDrawing(recorder.EndRecording(), size);
    }

    public override void Draw(SKCanvas canvas, SKRect area, bool pixelated)
    {
        if (_size.Width == 0 || _size.Height == 0)
        {
            return;
        }

        // In a layer of its own, a drawing that clears or blends cannot touch the page behind it.
        var depth = canvas.Save();
        canvas.ClipRect(area, antialias: true);
        canvas.SaveLayer();
        canvas.Translate(area.Left, area.Top);
        canvas.Scale(area.Width / _size.Width, area.Height / _size.Height);
        canvas.DrawPicture(_commands);
        canvas.RestoreToCount(depth);
    }
}
