using System.Drawing;
using SkiaSharp;

namespace FrameFarm.Media;

/// <summary>Lays one painter's frames over a colour. Only damaged areas are laid again.</summary>
internal sealed class BackgroundCompositor(Color colour)
{
    private byte[]? _pixels;

    /// <summary>The result is valid until the next call.</summary>
    /// <param name="drawBehind">Draws on the colour. The frame's damage must cover its changes too.</param>
    public unsafe Frame Behind(Frame frame, Action<SKCanvas>? drawBehind = null)
    {
        var damage = _pixels is null ? [new Rectangle(0, 0, frame.Width, frame.Height)] : frame.Damage;
        _pixels ??= new byte[frame.Pixels.Length];
        var layout = new SKImageInfo(frame.Width, frame.Height, SKColorType.Bgra8888, SKAlphaType.Premul);
        fixed (byte* source = frame.Pixels.Span)
        fixed (byte* target = _pixels)
        {
            using var picture = SKImage.FromPixels(layout, (nint)source);
            using var surface = SKSurface.Create(layout, (nint)target);
            foreach (var area in damage)
            {
                using var restore = new SKAutoCanvasRestore(surface.Canvas);
                surface.Canvas.ClipRect(SKRect.Create(area.X, area.Y, area.Width, area.Height));
                surface.Canvas.Clear(new SKColor(colour.R, colour.G, colour.B));
                drawBehind?.Invoke(surface.Canvas);
                surface.Canvas.DrawImage(picture, 0, 0, SKSamplingOptions.Default);
            }
        }

        return frame with
        {
            Pixels = _pixels,
            Damage = damage,
        };
    }
}
