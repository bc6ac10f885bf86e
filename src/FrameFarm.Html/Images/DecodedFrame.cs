using FrameFarm.Html.Images.Frames;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>One frame of an animated image, or the only one of a file that Skia does not read.</summary>
internal sealed class DecodedFrame(EncodedBytes file, IFrameDecoder decoder, int index, Budget budget)
    : BitmapSource(decoder.Size, decoder.IsOpaque, budget.Limits.SketchesBitmaps)
{
    /// <summary>
    /// Counting this much for each frame bounds the number that a cache has to sort through.
    /// </summary>
    private const int BytesOfEntry = 64 << 10;

    public override object Contents => (file, index);

    public override int ByteCount => IsOneOfMany ? BytesOfEntry : file.Length;

    public override DecodedBitmaps Cache => IsOneOfMany ? DecodedBitmaps.OfAnimations : base.Cache;

    private bool IsOneOfMany => decoder.Times.Count > 1;

    private (EncodedBytes File, int Index, bool IsSketched) Key => (file, index, IsSketched);

    public override bool IsDamaged()
    {
        if ((long)Size.Width * Size.Height > FrugalDecoder.FewPixels)
        {
            return decoder.FindsDamage(budget);
        }

        // Starting a decoder costs more than keeping so few pixels for when they are drawn.
        using var pixels = Cache.Borrow(this, FirstLevel);
        return pixels.Image is null;
    }

    public override SKImage? Decode(int level)
    {
        if (IsSketched && (long)Size.Width * Size.Height > FrugalDecoder.MostPixelsHeld)
        {
            using var grey = SKSurface.Create(Format(SizeAt(level)));
            grey.Canvas.Clear(SKColors.Gray);
            return grey.Snapshot();
        }

        var image = decoder.Decode(index, budget);
        for (var half = 1; half <= level && image is not null; half++)
        {
            using var larger = image;
            image = Shrink(larger, half);
        }

        return image;
    }

    public override bool Equals(object? obj) => obj is DecodedFrame other && Key.Equals(other.Key);

    public override int GetHashCode() => Key.GetHashCode();
}
