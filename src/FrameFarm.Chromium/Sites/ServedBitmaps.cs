using System.Text;
using System.Text.RegularExpressions;
using FrameFarm.Html.Images;
using FrameFarm.Limits;
using FrameFarm.Media.Heif;
using FrameFarm.Playback.Clips;
using SkiaSharp;

namespace FrameFarm.Chromium.Sites;

/// <summary>
/// What Chromium is given in place of some bitmaps. It would play an animated one in real time, which no
/// frame may depend on, so it gets the first frame, and images.js covers that with the right one.
/// </summary>
internal static partial class ServedBitmaps
{
    /// <summary>The first frame of an animated image, as a PNG file. Null for any other file.</summary>
    public static byte[]? StillOf(ReadOnlyMemory<byte> file) => PngOf(file, picture => picture.IsAnimated);

    /// <summary>
    /// A HEIC picture, which Chromium does not read, as a PNG file. Null for any other file.
    /// </summary>
    public static byte[]? StandInFor(ReadOnlyMemory<byte> file)
    {
        try
        {
            using var image = HeifImage.Open(file, LimitSet.Defaults);
            return image is { IsAvif: false } ? PngOf(file, _ => true) : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>Whether a style sheet has a data URL of an image that may be animated.</summary>
    public static bool MayAnimate(ReadOnlySpan<byte> sheet) =>
        sheet.IndexOf("data:image/"u8) >= 0 && EmbeddedBitmap().IsMatch(Encoding.Latin1.GetString(sheet));

    public static byte[] PngOf(Picture picture)
    {
        var size = picture.SizeOrDefault.ToSizeI();
        using var surface = SKSurface.Create(new SKImageInfo(size.Width, size.Height));
        picture.Draw(surface.Canvas, SKRect.Create(size), pixelated: true);
        using var pixels = surface.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Sub, zLibLevel: 1))!;
        return png.ToArray();
    }

    private static byte[]? PngOf(ReadOnlyMemory<byte> file, Predicate<Picture> isWanted)
    {
        using var bitmaps = new PageBitmaps(new Budget(LimitSet.Defaults)) { OtherFormats = HeifFrames.Open };
        try
        {
            var picture = bitmaps.Open(file, reportDamage: () => { });
            return isWanted(picture) ? PngOf(picture) : null;
        }
        catch (InvalidDataException)
        {
            // Chromium shows what it can of it.
            return null;
        }
    }

    [GeneratedRegex(
        @"data:image/((?!svg|jpe?g)|svg\+xml;base64|svg[^\n;]{0,4000}(animate|keyframes|(<|%3C)set))"
    )]
    private static partial Regex EmbeddedBitmap();
}
