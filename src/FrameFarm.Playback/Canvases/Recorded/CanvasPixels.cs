using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Playback.Canvases.Recorded;

/// <summary>
/// The pixels of a film's views. A view that only adds to the one before it costs only the marks that it
/// adds.
/// </summary>
internal sealed class CanvasPixels(MarkPainter painter, SKSizeI size, LimitSet limits)
{
    private readonly SKSurface _surface = SurfaceOf(size, limits);

    private CanvasView _shown = new(0, 0, Backdrop: -1);

    /// <summary>Valid until the next call.</summary>
    public SKSurface Of(CanvasView view)
    {
        var addsToShown =
            view.Start == _shown.Start && view.Backdrop == _shown.Backdrop && view.End >= _shown.End;
        if (addsToShown)
        {
            painter.Paint(_surface.Canvas, new CanvasView(_shown.End, view.End, Backdrop: -1));
        }
        else
        {
            _surface.Canvas.Clear();
            painter.Paint(_surface.Canvas, view);
        }

        _shown = view;
        return _surface;
    }

    private static SKSurface SurfaceOf(SKSizeI size, LimitSet limits)
    {
        var pixels = (double)size.Width * size.Height;
        if (pixels > limits[Limit.ImagePixels])
        {
            throw limits.Refusal(Limit.ImagePixels, pixels).At("<canvas>");
        }

        return SKSurface.Create(CanvasBitmap.Format(Math.Max(1, size.Width), Math.Max(1, size.Height)));
    }
}
