using FrameFarm.Html.Identity;
using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>
/// What a replaced element or an image URL shows: a bitmap, an SVG or a drawing. It never changes, and
/// pictures that are equal draw the same pixels, which is how paint spots an unchanged one.
/// </summary>
internal abstract class Picture : IHasIdentity
{
    /// <summary>
    /// The default object size of CSS, which stands in for a natural width or height that is missing.
    /// </summary>
    public const int DefaultWidth = 300;

    /// <inheritdoc cref="DefaultWidth"/>
    public const int DefaultHeight = 150;

    public virtual object? Identity => null;

    /// <summary>The natural width in CSS pixels, if there is one.</summary>
    public virtual float? Width => null;

    public virtual float? Height => null;

    public SKSize SizeOrDefault => new(Width ?? DefaultWidth, Height ?? DefaultHeight);

    /// <summary>The natural width over height, if there is one.</summary>
    public virtual float? Ratio => Width > 0 && Height > 0 ? Width / Height : null;

    /// <summary>Drawing covers every pixel of the area completely.</summary>
    public virtual bool IsOpaque => false;

    /// <summary>
    /// The next frame will most likely show another, so keeping its pixels would only cost a copy.
    /// </summary>
    public virtual bool IsFleeting => false;

    /// <summary>What it shows depends on the time, and <see cref="At"/> gives that.</summary>
    public virtual bool IsAnimated => false;

    /// <summary>After how many seconds an animated bitmap comes to rest. Infinity for all else.</summary>
    public virtual double End => double.PositiveInfinity;

    /// <summary>What it shows when it has played for so long. The size is the same at any time.</summary>
    public virtual Picture At(double seconds) => this;

    /// <summary>
    /// Holds all that is drawn for an area. An SVG with visible overflow may reach outside it.
    /// </summary>
    public virtual SKRect Reach(SKRect area) => area;

    /// <summary>
    /// Fills <paramref name="area"/>, choosing how to sample from the canvas's matrix alone.
    /// </summary>
    public abstract void Draw(SKCanvas canvas, SKRect area, bool pixelated);

    /// <summary>Draws pixels that are lent only for this call, as a video's frame is.</summary>
    protected static void DrawBorrowed(SKCanvas canvas, SKImage image, SKRect area, bool pixelated)
    {
        // A recording is played back later, and at any scale.
        using var pixels = image.PeekPixels();
        using var copy = canvas.Surface is null ? SKImage.FromPixelCopy(pixels) : null;
        using var paint = new SKPaint { IsAntialias = true };
        var matrix = canvas.TotalMatrix;

        // Bilinear sampling reads two pixels each way, so it skips some of an image shown below half its
        // size.
        var needsMipmaps =
            copy is not null
            || matrix is not { Persp0: 0, Persp1: 0, Persp2: 1 }
            || matrix.MapVector(area.Width, 0).Length * 2 < image.Width
            || matrix.MapVector(0, area.Height).Length * 2 < image.Height;
        if (pixelated || needsMipmaps || !ScaledDrawing.TryDraw(canvas, image, area, paint))
        {
            canvas.DrawImage(copy ?? image, area, Sampling(pixelated, needsMipmaps), paint);
        }
    }

    protected static SKSamplingOptions Sampling(bool pixelated, bool needsMipmaps)
    {
        if (pixelated)
        {
            return new SKSamplingOptions(SKFilterMode.Nearest);
        }

        return new SKSamplingOptions(
            SKFilterMode.Linear,
            needsMipmaps ? SKMipmapMode.Linear : SKMipmapMode.None
        );
    }
}
