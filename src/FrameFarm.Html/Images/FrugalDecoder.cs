using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>
/// Reads a bitmap without holding all its pixels, where its format allows that. A file of a few kilobytes may
/// have hundreds of megabytes of them, and a server that only takes stories has no room for those.
/// </summary>
internal sealed class FrugalDecoder(SKCodec codec, ReadOnlyMemory<byte> bytes)
{
    /// <summary>A larger picture that can only be decoded whole is left alone.</summary>
    public const long MostPixelsHeld = 50_000_000;

    /// <summary>Work that holds more than this takes turns with all other such work in the process.</summary>
    public const long FewPixels = 2_500_000;

    /// <summary>Each band of a PNG costs another reading of all the rows above it.</summary>
    private const long PixelsInABand = 16_000_000;

    private static readonly Lock Turn = new();

    private readonly SKSizeI _size = codec.Info.Size;

    /// <summary>The picture is too large to be read here, so nothing is known of its soundness.</summary>
    public bool IsTooLarge => NeedsAllPixels && PixelCount > MostPixelsHeld;

    private long PixelCount => (long)_size.Width * _size.Height;

    private bool IsPng => codec.EncodedFormat == SKEncodedImageFormat.Png;

    /// <summary>
    /// The decoders of progressive JPEG and lossless WebP hold them, whatever size is asked for.
    /// </summary>
    private bool NeedsAllPixels =>
        codec.EncodedFormat switch
        {
            SKEncodedImageFormat.Png => false,
            SKEncodedImageFormat.Jpeg => JpegScans.AreSeveral(bytes),
            SKEncodedImageFormat.Webp => !codec.Info.IsOpaque || bytes.Span.IndexOf("VP8L"u8) >= 0,
            _ => true,
        };

    /// <summary>Reads all the data, and keeps as little as it can.</summary>
    public bool FindsDamage()
    {
        if (IsTooLarge)
        {
            return false;
        }

        // Reading by rows stops at the last, before the checksum that follows it.
        if (IsPng && !PngChecksums.AreRight(bytes.Span))
        {
            return true;
        }

        return InTurn(NeedsAllPixels ? PixelCount : 0, () =>
        {
            using var kept = IsPng ? DecodeRows(_size.Height - 1, 1) : DecodeScaled(1f / 8);
            return kept is null;
        });
    }

    /// <summary>
    /// A rough likeness in a small size, or plain grey if the picture is too large. Null if it is damaged.
    /// </summary>
    public SKImage? Sketch(SKImageInfo format)
    {
        using var surface = SKSurface.Create(format);
        surface.Canvas.Clear(IsTooLarge ? SKColors.Gray : SKColors.Transparent);
        surface.Canvas.Scale((float)format.Width / _size.Width, (float)format.Height / _size.Height);
        var isSound = IsTooLarge || InTurn(PixelCount, () => TryDraw(surface.Canvas, format.Size));
        return isSound ? surface.Snapshot() : null;
    }

    private static bool InTurn(long pixelsHeld, Func<bool> work)
    {
        if (pixelsHeld <= FewPixels)
        {
            return work();
        }

        lock (Turn)
        {
            return work();
        }
    }

    private bool TryDraw(SKCanvas canvas, SKSizeI wanted)
    {
        var rowsInABand = IsPng ? (int)Math.Max(1, PixelsInABand / _size.Width) : _size.Height;
        for (var top = 0; top < _size.Height; top += rowsInABand)
        {
            var rows = Math.Min(rowsInABand, _size.Height - top);
            using var band = IsPng ? DecodeRows(top, rows) : DecodeScaled((float)wanted.Width / _size.Width);
            if (band is null)
            {
                return false;
            }

            // Mipmaps would do this too, but Skia keeps those in a cache of its own.
            var area = SKRect.Create(0, top, _size.Width, rows);
            using var small = Shrunk(band, canvas.TotalMatrix.MapRect(area).Size);
            canvas.DrawImage(small, area, new SKSamplingOptions(SKFilterMode.Linear));
        }

        return true;
    }

    /// <summary>Halves the picture for as long as it is over twice as large as is wanted.</summary>
    private static SKImage Shrunk(SKBitmap bitmap, SKSize wanted)
    {
        bitmap.SetImmutable();
        if (bitmap.Width <= 2 * wanted.Width && bitmap.Height <= Math.Max(1, 2 * wanted.Height))
        {
            return SKImage.FromBitmap(bitmap);
        }

        var size = new SKSizeI((bitmap.Width + 1) / 2, (bitmap.Height + 1) / 2);
        using var half = bitmap.Resize(size, new SKSamplingOptions(SKFilterMode.Linear));
        return Shrunk(half, wanted);
    }

    /// <summary>Only JPEG and WebP can be decoded smaller than they are.</summary>
    private SKBitmap? DecodeScaled(float scale)
    {
        var canScale = codec.EncodedFormat is SKEncodedImageFormat.Jpeg or SKEncodedImageFormat.Webp;
        var bitmap = NewBitmap(canScale ? codec.GetScaledDimensions(scale) : _size);
        return KeepIf(codec.GetPixels(bitmap.Info, bitmap.GetPixels()), bitmap);
    }

    /// <summary>The rows above are read and checked too, and then dropped.</summary>
    private SKBitmap? DecodeRows(int top, int count)
    {
        var bitmap = NewBitmap(new SKSizeI(_size.Width, count));
        var rows = new SKCodecOptions(SKRectI.Create(0, top, _size.Width, count));
        var whole = bitmap.Info.WithSize(_size);
        var started = codec.StartIncrementalDecode(whole, bitmap.GetPixels(), bitmap.RowBytes, rows);
        return KeepIf(started == SKCodecResult.Success ? codec.IncrementalDecode() : started, bitmap);
    }

    private static SKBitmap? KeepIf(SKCodecResult result, SKBitmap bitmap)
    {
        if (result == SKCodecResult.Success)
        {
            return bitmap;
        }

        bitmap.Dispose();
        return null;
    }

    private static SKBitmap NewBitmap(SKSizeI size)
    {
        using var srgb = SKColorSpace.CreateSrgb();
        return new SKBitmap(
            new SKImageInfo(size.Width, size.Height, SKColorType.Bgra8888, SKAlphaType.Premul, srgb)
        );
    }
}
