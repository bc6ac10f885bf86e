using System.Runtime.InteropServices;
using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>
/// Draws a bitmap that is only moved and scaled: <see cref="BilinearScaler"/> makes the pixels, and Skia lays
/// them.
/// </summary>
internal static class ScaledDrawing
{
    /// <summary>Few enough for a band to be still in the processor's cache when it is copied.</summary>
    private const int RowsPerBand = 64;

    /// <summary>False, with nothing drawn, where the work is better left to Skia.</summary>
    public static bool TryDraw(SKCanvas canvas, SKImage image, SKRect area, SKPaint paint)
    {
        var matrix = canvas.TotalMatrix;
        var target = matrix.MapRect(area);
        var isCopy =
            target.Size == image.Info.Size && float.IsInteger(target.Left) && float.IsInteger(target.Top);
        if (isCopy || !BilinearScaler.Suits(matrix, image.Width, target))
        {
            return false;
        }

        using var source = image.PeekPixels();
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.ResetMatrix();
        var shown = SKRectI.Ceiling(SKRect.Intersect(target, canvas.DeviceClipBounds), outwards: true);
        for (var top = shown.Top; top < shown.Bottom && shown.Width > 0; top += RowsPerBand)
        {
            var band = shown with { Top = top, Bottom = Math.Min(top + RowsPerBand, shown.Bottom) };
            using var pixels = new SKBitmap(image.Info.WithSize(BilinearScaler.StrideOf(band), band.Height));
            var rows = MemoryMarshal.Cast<byte, uint>(pixels.GetPixelSpan());
            BilinearScaler.Scale(source.GetPixelSpan<uint>(), source.Size, target, band, rows);
            pixels.SetImmutable();

            // The picture's own edges may fall between pixels, and Skia smooths those.
            using var scaled = SKImage.FromBitmap(pixels);
            var part = SKRect.Intersect(target, band);
            var within = SKRect.Create(part.Location - band.Location, part.Size);
            canvas.DrawImage(scaled, within, part, new SKSamplingOptions(SKFilterMode.Nearest), paint);
        }

        return true;
    }
}
