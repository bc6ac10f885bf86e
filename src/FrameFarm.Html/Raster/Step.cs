using FrameFarm.Html.Images;
using FrameFarm.Html.Paint.Drawings;
using FrameFarm.Html.Paint.Shapes;
using SkiaSharp;

namespace FrameFarm.Html.Raster;

/// <summary>One instruction for painting a tile. Tiles with equal steps have equal pixels.</summary>
internal abstract record Step
{
    public abstract void Run(in Tile tile);

    /// <summary>Gives what clearing the tile and running would, whatever the tile holds.</summary>
    public virtual void RunOnNothing(in Tile tile)
    {
        tile.Canvas.Clear();
        Run(tile);
    }
}

internal sealed record DrawStep(Drawing Drawing, SKMatrix Matrix) : Step
{
    public override void Run(in Tile tile)
    {
        tile.Canvas.SetMatrix(Matrix);
        Drawing.Draw(tile.Canvas);
    }
}

/// <param name="Matrix">From the sprite to the frame.</param>
internal sealed record SpriteStep(Sprite Sprite, SKMatrix Matrix, float Opacity = 1) : Step
{
    private bool IsAligned => Matrix.OnlyMoves(1) && float.IsInteger(Matrix.TransX) && float.IsInteger(Matrix.TransY);

    /// <summary>Most tiles start with a piece of a background, which only needs copying.</summary>
    public override void RunOnNothing(in Tile tile)
    {
        var placed = SKRectI.Create((int)Matrix.TransX, (int)Matrix.TransY, Sprite.Image.Width, Sprite.Image.Height);
        if (Opacity < 1 || !IsAligned || !placed.Contains(tile.Area))
        {
            base.RunOnNothing(tile);
            return;
        }

        using var source = Sprite.Image.PeekPixels();
        var rows = source.GetPixelSpan<uint>()[(tile.Area.Left - placed.Left)..];
        for (var y = tile.Area.Top; y < tile.Area.Bottom; y++)
        {
            rows.Slice((y - placed.Top) * placed.Width, tile.Area.Width).CopyTo(tile.RowAt(tile.Area.Left, y));
        }
    }

    public override void Run(in Tile tile)
    {
        var (canvas, image) = (tile.Canvas, Sprite.Image);
        using var paint = new SKPaint { ColorF = new SKColorF(0, 0, 0, Opacity) };
        canvas.SetMatrix(Matrix);
        if (IsAligned || Matrix.HasPerspective() || !ScaledDrawing.TryDraw(canvas, image, image.Info.Rect, paint))
        {
            canvas.DrawImage(image, 0, 0, new SKSamplingOptions(IsAligned ? SKFilterMode.Nearest : SKFilterMode.Linear), paint);
        }
    }
}

/// <summary>Lasts until its <see cref="EndStep"/>.</summary>
internal sealed record ClipStep(Clip Clip, SKMatrix Matrix) : Step
{
    public override void Run(in Tile tile)
    {
        tile.Canvas.Save();
        tile.Canvas.SetMatrix(Matrix);
        Clip.Apply(tile.Canvas);
    }
}

/// <summary>Lasts until its <see cref="EndStep"/>.</summary>
internal sealed record LayerStep(Blending Blending, SKRectI Bounds) : Step
{
    public override void Run(in Tile tile)
    {
        tile.Canvas.ResetMatrix();
        Blending.BeginLayer(tile.Canvas, Bounds);
    }
}

internal sealed record EndStep : Step
{
    public static EndStep Instance { get; } = new();

    public override void Run(in Tile tile) => tile.Canvas.Restore();
}
