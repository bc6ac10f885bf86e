using FrameFarm.Html.Images;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Chromium.Sites;

/// <summary>Chromium plays an animated image in real time, which no frame may depend on.</summary>
internal static class AnimatedImages
{
    /// <summary>The first frame as a PNG file, which is what Skia shows. Null for any other file.</summary>
    public static byte[]? StillOf(ReadOnlyMemory<byte> file)
    {
        if (!BitmapFile.TryOpen(file, LimitSet.Defaults, out var bitmap, out _) || !bitmap.IsAnimated)
        {
            return null;
        }

        using var first = SKBitmap.Decode(file.Span);
        using var png = first?.Encode(SKEncodedImageFormat.Png, quality: 100);
        return png?.ToArray();
    }
}
