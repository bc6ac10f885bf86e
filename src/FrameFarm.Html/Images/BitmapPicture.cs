using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>A bitmap, which is not decoded until it is drawn.</summary>
/// <param name="reportDamage">Called when the data turns out to be damaged behind a sound header.</param>
internal sealed class BitmapPicture(BitmapSource file, Action reportDamage) : Picture
{
    public override object Identity => file.Contents;

    public override float? Width => file.Size.Width;

    public override float? Height => file.Size.Height;

    public override bool IsOpaque => file.IsOpaque;

    /// <summary>Finds out whether the data is damaged, and keeps no pixels.</summary>
    public void Verify()
    {
        if (!file.Cache.HasPixelsOf(file) && file.IsDamaged())
        {
            reportDamage();
        }
    }

    /// <summary>The pixels that suit an area under a matrix without perspective.</summary>
    public DecodedBitmaps.BitmapLease Borrow(SKMatrix matrix, SKRect area) =>
        file.Cache.Borrow(file, LevelFor(matrix, area));

    public override void Draw(SKCanvas canvas, SKRect area, bool pixelated)
    {
        // Under perspective no one level suits, and a recording may be played back at any scale.
        var matrix = canvas.TotalMatrix;
        var hasOneScale = matrix is { Persp0: 0, Persp1: 0, Persp2: 1 } && canvas.Surface is not null;
        var usesLevel = hasOneScale && !pixelated;
        using var pixels = usesLevel ? Borrow(matrix, area) : file.Cache.Borrow(file, file.FirstLevel);
        if (pixels.Image is not { } image)
        {
            reportDamage();
            return;
        }

        using var paint = new SKPaint { IsAntialias = true };
        if (!usesLevel || !ScaledDrawing.TryDraw(canvas, image, area, paint))
        {
            canvas.DrawImage(image, area, Sampling(pixelated, needsMipmaps: !hasOneScale), paint);
        }
    }

    /// <summary>
    /// As in Chromium: the smallest halving that is still as large both ways as what it is drawn into.
    /// </summary>
    private int LevelFor(SKMatrix matrix, SKRect area)
    {
        var width = Math.Max(1, MathF.Round(matrix.MapVector(area.Width, 0).Length));
        var height = Math.Max(1, MathF.Round(matrix.MapVector(0, area.Height).Length));
        var level = file.FirstLevel;
        while (HasUsableHalf(level))
        {
            level++;
        }

        return level;

        // Halving ends at one pixel, which stays as it is.
        bool HasUsableHalf(int larger)
        {
            var half = file.SizeAt(larger + 1);
            return half != file.SizeAt(larger) && half.Width >= width && half.Height >= height;
        }
    }
}
