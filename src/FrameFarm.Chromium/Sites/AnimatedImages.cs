using System.Text;
using System.Text.RegularExpressions;
using FrameFarm.Html.Images;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Chromium.Sites;

/// <summary>
/// Chromium plays an animated image in real time, which no frame may depend on. So it is given the first frame,
/// and images.js covers that with the right one.
/// </summary>
internal static partial class AnimatedImages
{
    /// <summary>The first frame as a PNG file. Null for any other file.</summary>
    public static byte[]? StillOf(ReadOnlyMemory<byte> file)
    {
        using var bitmaps = new PageBitmaps(new Budget(LimitSet.Defaults));
        try
        {
            return bitmaps.Open(file, reportDamage: () => { }) is { IsAnimated: true } picture
                ? PngOf(picture)
                : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>Whether a style sheet has a data URL of an image that may be animated.</summary>
    public static bool MayBeIn(ReadOnlySpan<byte> sheet) =>
        sheet.IndexOf("data:image/"u8) >= 0 && EmbeddedBitmap().IsMatch(Encoding.Latin1.GetString(sheet));

    private static byte[] PngOf(Picture picture)
    {
        var size = picture.SizeOrDefault.ToSizeI();
        using var surface = SKSurface.Create(new SKImageInfo(size.Width, size.Height));
        picture.Draw(surface.Canvas, SKRect.Create(size), pixelated: true);
        using var pixels = surface.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Sub, zLibLevel: 1))!;
        return png.ToArray();
    }

    [GeneratedRegex("data:image/(?!svg|jpe?g)")]
    private static partial Regex EmbeddedBitmap();
}
