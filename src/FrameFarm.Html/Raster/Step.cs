using FrameFarm.Html.Paint.Drawings;
using FrameFarm.Html.Paint.Shapes;
using SkiaSharp;

namespace FrameFarm.Html.Raster;

/// <summary>One instruction for painting a tile. Tiles with equal steps have equal pixels.</summary>
internal abstract record Step
{
    public abstract void Run(SKCanvas canvas);
}

internal sealed record DrawStep(Drawing Drawing, SKMatrix Matrix) : Step
{
    public override void Run(SKCanvas canvas)
    {
        canvas.SetMatrix(Matrix);
        Drawing.Draw(canvas);
    }
}

/// <param name="Matrix">From the sprite to the frame.</param>
internal sealed record SpriteStep(Sprite Sprite, SKMatrix Matrix, float Opacity = 1) : Step
{
    public override void Run(SKCanvas canvas)
    {
        var isAligned = Matrix.OnlyMoves(1) && float.IsInteger(Matrix.TransX) && float.IsInteger(Matrix.TransY);
        using var paint = Opacity < 1 ? new SKPaint { ColorF = new SKColorF(0, 0, 0, Opacity) } : null;
        canvas.SetMatrix(Matrix);
        canvas.DrawImage(Sprite.Image, 0, 0, new SKSamplingOptions(isAligned ? SKFilterMode.Nearest : SKFilterMode.Linear), paint);
    }
}

/// <summary>Lasts until its <see cref="EndStep"/>.</summary>
internal sealed record ClipStep(Clip Clip, SKMatrix Matrix) : Step
{
    public override void Run(SKCanvas canvas)
    {
        canvas.Save();
        canvas.SetMatrix(Matrix);
        Clip.Apply(canvas);
    }
}

/// <summary>Lasts until its <see cref="EndStep"/>.</summary>
internal sealed record LayerStep(Blending Blending, SKRectI Bounds) : Step
{
    public override void Run(SKCanvas canvas)
    {
        canvas.ResetMatrix();
        Blending.BeginLayer(canvas, Bounds);
    }
}

internal sealed record EndStep : Step
{
    public static EndStep Instance { get; } = new();

    public override void Run(SKCanvas canvas) => canvas.Restore();
}
