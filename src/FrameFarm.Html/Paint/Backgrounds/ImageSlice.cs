using FrameFarm.Html.Drawings;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Backgrounds;

/// <summary>A part of an image, stretched to a size, with its top left at the origin.</summary>
/// <param name="Part">In the coordinates of the whole.</param>
/// <param name="IsBitmap">The whole has one pixel to each unit.</param>
internal sealed record ImageSlice(Drawing Whole, SKRect Part, SKSize Size, bool IsBitmap, bool IsPixelated)
    : Drawing(SKRect.Create(Size))
{
    /// <summary>
    /// In pixels, each way. A larger part is drawn from the whole, which bounds the memory.
    /// </summary>
    private const int LargestCopy = 4096;

    public override Cost Cost => Cost.Whole;

    public override void Draw(SKCanvas canvas, Budget budget)
    {
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.ClipRect(Bounds, antialias: true);
        canvas.Scale(Size.Width / Part.Width, Size.Height / Part.Height);
        canvas.Translate(-Part.Left, -Part.Top);
        var pixels = SKRectI.Ceiling(Part, outwards: true);
        if (!IsBitmap || Math.Max(pixels.Width, pixels.Height) > LargestCopy)
        {
            Whole.Draw(canvas, budget);
            return;
        }

        // The part is copied out first, or smoothing would draw its neighbours' pixels into it.
        using var copy = Offscreen.Render(
            Whole,
            SKMatrix.CreateTranslation(-pixels.Left, -pixels.Top),
            pixels.Size,
            budget
        );
        var sampling = IsPixelated
            ? new SKSamplingOptions(SKFilterMode.Nearest)
            : new SKSamplingOptions(SKFilterMode.Linear, SKMipmapMode.Nearest);
        canvas.DrawImage(copy, pixels, sampling);
    }
}
