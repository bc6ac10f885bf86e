using FrameFarm.Html.Drawings;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Backgrounds;

/// <summary>An area filled with copies of a drawing, one of which is at the origin.</summary>
/// <param name="Step">From one copy to the next.</param>
internal sealed record Pattern(Drawing Tile, SKSize Step, SKRect Area, bool IsPixelated) : Drawing(Area)
{
    /// <summary>
    /// In pixels, each way. A larger tile is stretched from this size, which bounds its memory.
    /// </summary>
    private const int LargestTile = 8192;

    /// <summary>In pixels. A side that is whole but for a rounding error must not gain a pixel.</summary>
    private const float Slack = 0.01f;

    public override Cost Cost => Cost.Whole;

    public override void Draw(SKCanvas canvas, Budget budget)
    {
        // One step is drawn once, at about the size that it is shown at, and Skia repeats those pixels.
        var matrix = canvas.TotalMatrix;
        var width = Pixels(matrix.MapVector(Step.Width, 0));
        var height = Pixels(matrix.MapVector(0, Step.Height));
        var size = new SKSizeI(width, height);
        var toPixels = SKMatrix.CreateScale(size.Width / Step.Width, size.Height / Step.Height);
        var sampling = new SKSamplingOptions(IsPixelated ? SKFilterMode.Nearest : SKFilterMode.Linear);
        using var tile = Offscreen.Render(Tile, toPixels, size, budget);
        using var shader = tile.ToShader(
            SKShaderTileMode.Repeat,
            SKShaderTileMode.Repeat,
            sampling,
            toPixels.Invert()
        );
        using var paint = new SKPaint { Shader = shader, IsAntialias = true };
        canvas.DrawRect(Area, paint);

        static int Pixels(SKPoint side) =>
            (int)Math.Clamp(MathF.Ceiling(side.Length - Slack), 1, LargestTile);
    }
}
