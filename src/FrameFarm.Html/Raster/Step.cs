using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Images;
using SkiaSharp;

namespace FrameFarm.Html.Raster;

/// <summary>One instruction for painting a tile. Tiles with equal steps have equal pixels.</summary>
internal abstract record Step
{
    public abstract void Run(Tile tile);
}

/// <summary>Draws without a sprite: by Skia, unless the tile can fill or scale the pixels itself.</summary>
internal sealed record DrawStep(Drawing Drawing, SKMatrix Matrix) : Step
{
    public override void Run(Tile tile)
    {
        var mayWrite = tile.IsPlain && Matrix.IsUpright();
        if (mayWrite && Drawing is Fill fill && fill.Covers(Matrix.Unmap(tile.Area)))
        {
            tile.Flood(fill.Color);
        }
        else if (!mayWrite || !TryLayBitmap(tile))
        {
            tile.Canvas.SetMatrix(Matrix);
            Drawing.Draw(tile.Canvas, tile.Budget);
        }
    }

    /// <summary>Only away from the bitmap's edges, which may fall between pixels.</summary>
    private bool TryLayBitmap(Tile tile)
    {
        if (Drawing is not PictureFill { Picture: BitmapPicture bitmap, IsPixelated: false })
        {
            return false;
        }

        var target = Matrix.Bound(Drawing.Bounds);
        if (!target.Contains(tile.Area))
        {
            return false;
        }

        using var pixels = bitmap.Borrow(Matrix, Drawing.Bounds);
        if (pixels.Image is not { } image || !BilinearScaler.Suits(Matrix, image.Width, target))
        {
            return false;
        }

        tile.LayScaled(image, target, opacity: 1);
        return true;
    }
}

/// <summary>Lays kept pixels on the tile.</summary>
/// <param name="Matrix">From the sprite to the frame.</param>
internal sealed record SpriteStep(Sprite Sprite, SKMatrix Matrix, float Opacity = 1) : Step
{
    /// <summary>Each pixel of the sprite falls on one of the frame.</summary>
    private bool IsAligned =>
        Matrix.OnlyMoves(1) && float.IsInteger(Matrix.TransX) && float.IsInteger(Matrix.TransY);

    public override void Run(Tile tile)
    {
        var image = Sprite.Image;
        var target = Matrix.Bound(SKRect.Create(Sprite.Size));
        if (tile.IsPlain && IsAligned)
        {
            Lay(tile, SKRectI.Round(target));
        }
        else if (tile.IsPlain && BilinearScaler.Suits(Matrix, Sprite.Size.Width, target))
        {
            tile.LayScaled(image, target, Opacity);
        }
        else
        {
            Draw(tile.Canvas, image);
        }
    }

    private void Lay(Tile tile, SKRectI target)
    {
        if (SKRectI.Intersect(target, tile.Area) is { Width: > 0, Height: > 0 } part)
        {
            var first = ((part.Top - target.Top) * Sprite.Size.Width) + part.Left - target.Left;
            tile.Lay(Sprite.Pixels[first..], Sprite.Size.Width, part, Opacity);
        }
    }

    private void Draw(SKCanvas canvas, SKImage image)
    {
        using var paint = new SKPaint { ColorF = new SKColorF(0, 0, 0, Opacity) };
        canvas.SetMatrix(Matrix);
        if (IsAligned || !ScaledDrawing.TryDraw(canvas, image, image.Info.Rect, paint))
        {
            var filter = IsAligned ? SKFilterMode.Nearest : SKFilterMode.Linear;
            canvas.DrawImage(image, 0, 0, new SKSamplingOptions(filter), paint);
        }
    }
}

/// <summary>
/// A clip that is a rectangle of whole pixels in this tile. Lasts until its <see cref="EndStep"/>.
/// </summary>
internal sealed record NarrowStep(SKRectI Part) : Step
{
    public override void Run(Tile tile) => tile.Narrow(Part);
}

/// <summary>Lasts until its <see cref="EndStep"/>.</summary>
/// <param name="Mask">Null unless it can stand in for the clip.</param>
internal sealed record ClipStep(ClipRegion Clip, SKMatrix Matrix, RoundMask? Mask) : Step
{
    public override void Run(Tile tile)
    {
        if (tile.IsPlain && Mask is not null)
        {
            tile.OpenMask(Mask);
            return;
        }

        var canvas = tile.OpenInSkia();
        canvas.Save();
        canvas.SetMatrix(Matrix);
        Clip.Apply(canvas);
    }
}

/// <summary>Lasts until its <see cref="EndStep"/>.</summary>
/// <param name="IsRead">A backdrop inside it reads the layer, and must find nothing else round it.</param>
internal sealed record LayerStep(Blending Blending, SKRectI Part, bool IsRead) : Step
{
    public override void Run(Tile tile)
    {
        if (tile.IsPlain && Blending.Mode == SKBlendMode.SrcOver && !IsRead)
        {
            tile.OpenLayer(Part, Blending.Opacity);
            return;
        }

        var canvas = tile.OpenInSkia();
        canvas.ResetMatrix();
        Blending.BeginLayer(canvas, Part);
    }
}

/// <summary>Closes the innermost clip or layer.</summary>
internal sealed record EndStep : Step
{
    public static EndStep Instance { get; } = new();

    public override void Run(Tile tile) => tile.Close();
}
