using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Stories.Animators.Canvas;

/// <summary>
/// The pixels of a film's views. A view that only adds to the one before it costs only the marks that it
/// adds.
/// </summary>
internal sealed class CanvasPixels(MarkPainter painter, SKSizeI size)
{
    private readonly SKSurface _surface =
        (double)size.Width * size.Height > Ambient.Limits[Limit.ImagePixels]
            ? throw Ambient.Limits.Refusal(Limit.ImagePixels, (double)size.Width * size.Height).At("<canvas>")
            : SKSurface.Create(CanvasBitmap.Format(Math.Max(1, size.Width), Math.Max(1, size.Height)));

    private CanvasView _shown = new(0, 0, Backdrop: -1);

    /// <summary>Valid until the next call.</summary>
    public SKSurface Of(CanvasView view)
    {
        if (view.Start != _shown.Start || view.Backdrop != _shown.Backdrop || view.End < _shown.End)
        {
            _surface.Canvas.Clear();
            painter.Paint(_surface.Canvas, view);
        }
        else
        {
            painter.Paint(_surface.Canvas, new CanvasView(_shown.End, view.End, Backdrop: -1));
        }

        _shown = view;
        return _surface;
    }
}
