using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>
/// Pixels that are yet to be decoded, whole or halved some number of times. Sources that are equal give the
/// same pixels, whichever page read them.
/// </summary>
/// <param name="size">As it is meant to be seen.</param>
/// <param name="isSketched">Only a small, rough copy is wanted.</param>
internal abstract class BitmapSource(SKSizeI size, bool isOpaque, bool isSketched)
{
    private const int MostPixelsSketched = 1 << 20;

    public SKSizeI Size => size;

    public bool IsOpaque => isOpaque;

    /// <inheritdoc cref="Identity.IHasIdentity.Identity"/>
    public abstract object Contents { get; }

    /// <summary>The memory that a cache keeps alive by holding on to this, besides the pixels.</summary>
    public abstract int ByteCount { get; }

    /// <summary>Where its pixels are kept.</summary>
    public virtual DecodedBitmaps Cache => DecodedBitmaps.Shared;

    /// <summary>That of the largest pixels that there are to draw.</summary>
    public int FirstLevel =>
        isSketched
            ? Enumerable
                .Range(0, 32)
                .First(level => (long)SizeAt(level).Width * SizeAt(level).Height <= MostPixelsSketched)
            : 0;

    protected bool IsSketched => isSketched;

    /// <summary>
    /// The size after halving <paramref name="level"/> times, rounding up as Chromium does.
    /// </summary>
    public SKSizeI SizeAt(int level) => new(Halve(size.Width, level), Halve(size.Height, level));

    public virtual bool DecodesAt(int level) => level == 0 || isSketched;

    /// <summary>Reads the data, in little memory.</summary>
    public abstract bool IsDamaged();

    /// <summary>Upright, in premultiplied sRGB; or null if the data is damaged.</summary>
    public abstract SKImage? Decode(int level);

    /// <summary>Makes a level from the one above it.</summary>
    public SKImage Shrink(SKImage larger, int level)
    {
        var smaller = SizeAt(level);
        var scale = SKMatrix.CreateScale(
            (float)smaller.Width / larger.Width,
            (float)smaller.Height / larger.Height
        );
        return Redraw(larger, smaller, scale, SKFilterMode.Linear);
    }

    protected static int Halve(int length, int times) => ((length - 1) >> times) + 1;

    protected SKImageInfo Format(SKSizeI area) =>
        new(
            area.Width,
            area.Height,
            SKColorType.Bgra8888,
            isOpaque ? SKAlphaType.Opaque : SKAlphaType.Premul
        );

    protected SKImage Redraw(SKImage image, SKSizeI area, SKMatrix matrix, SKFilterMode filter)
    {
        using var surface = SKSurface.Create(Format(area));
        using var copy = new SKPaint { BlendMode = SKBlendMode.Src };
        surface.Canvas.SetMatrix(matrix);
        surface.Canvas.DrawImage(image, 0, 0, new SKSamplingOptions(filter), copy);
        return surface.Snapshot();
    }
}
