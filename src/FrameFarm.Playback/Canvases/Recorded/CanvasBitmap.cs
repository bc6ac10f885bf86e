using System.IO.Compression;
using SkiaSharp;

namespace FrameFarm.Playback.Canvases.Recorded;

/// <summary>
/// Pixels exactly as a surface held them. A PNG would not do, since undoing the premultiplication rounds.
/// </summary>
/// <param name="Packed">Premultiplied BGRA, deflated.</param>
internal sealed record CanvasBitmap(int Width, int Height, byte[] Packed)
{
    public static SKImageInfo Format(int width, int height) =>
        new(width, height, SKColorType.Bgra8888, SKAlphaType.Premul);

    public static CanvasBitmap Of(SKPixmap pixels)
    {
        using var bitmap = new SKBitmap(Format(pixels.Width, pixels.Height));
        pixels.ReadPixels(bitmap.Info, bitmap.GetPixels(), bitmap.RowBytes);
        using var packed = new MemoryStream();
        using (var deflater = new DeflateStream(packed, CompressionLevel.Optimal))
        {
            deflater.Write(bitmap.GetPixelSpan());
        }

        return new CanvasBitmap(pixels.Width, pixels.Height, packed.ToArray());
    }

    public SKImage ToImage()
    {
        var pixels = new byte[checked(Width * Height * 4)];
        using var inflater = new DeflateStream(new MemoryStream(Packed), CompressionMode.Decompress);
        inflater.ReadExactly(pixels);
        return SKImage.FromPixelCopy(Format(Width, Height), pixels);
    }
}
