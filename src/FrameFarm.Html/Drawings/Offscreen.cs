using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Drawings;

/// <summary>Makes pixels to draw on, apart from the frame's.</summary>
internal static class Offscreen
{
    /// <summary>Skia's fastest blitters are all for this format.</summary>
    public static SKImageInfo Format(int width, int height) =>
        new(width, height, SKColorType.Bgra8888, SKAlphaType.Premul);

    public static SKSurface Surface(int width, int height) =>
        SKSurface.Create(Format(width, height))
        ?? throw new InsufficientMemoryException(
            $"There is no memory for a layer of {width}x{height} pixels."
        );

    /// <summary>Draws on clear pixels of this size.</summary>
    public static SKImage Render(Drawing drawing, in SKMatrix matrix, SKSizeI size, Budget budget)
    {
        using var surface = Surface(size.Width, size.Height);
        surface.Canvas.SetMatrix(in matrix);
        drawing.Draw(surface.Canvas, budget);
        return surface.Snapshot();
    }
}
