using SkiaSharp;

namespace FrameFarm.Html.Paint.Drawings;

internal static class Offscreen
{
    /// <summary>Skia's fastest blitters are all for this format.</summary>
    public static SKImageInfo Format(int width, int height) => new(width, height, SKColorType.Bgra8888, SKAlphaType.Premul);

    /// <summary>Draws on clear pixels of this size.</summary>
    public static SKImage Render(Drawing drawing, in SKMatrix matrix, SKSizeI size)
    {
        using var surface = SKSurface.Create(Format(size.Width, size.Height))
            ?? throw new InsufficientMemoryException($"There is no memory for a layer of {size.Width}x{size.Height} pixels.");
        surface.Canvas.SetMatrix(in matrix);
        drawing.Draw(surface.Canvas);
        return surface.Snapshot();
    }
}
