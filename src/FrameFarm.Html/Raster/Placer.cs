using FrameFarm.Html.Drawings;
using FrameFarm.Html.Drawings.Effects;
using FrameFarm.Html.Geometry;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Raster;

/// <summary>
/// Places one frame's drawings, and chooses which go through a sprite by what they are and where, never by
/// what is cached.
/// </summary>
internal sealed class Placer(SKRectI frame, float scale, Sprites sprites, Budget budget)
{
    /// <summary>
    /// In pixels. A sprite this small costs little to make again if it turns out to be moving.
    /// </summary>
    private const int SmallSprite = 256 * 256;

    /// <summary>The clips so far that have a mask.</summary>
    private readonly List<PlacedClip> _masked = [];

    /// <summary>
    /// The areas in which a pixel depends on others behind it, and which must therefore be painted in one
    /// piece.
    /// </summary>
    public List<SKRectI> Indivisible { get; } = [];

    /// <summary>
    /// Twice the frame's pixels. Of a larger drawing, only the part inside the frame is kept.
    /// </summary>
    private float LargestSprite => 2f * frame.Width * frame.Height;

    public Placed[] Place(Drawing? drawing) => Place(drawing, SKMatrix.CreateScale(scale, scale), frame);

    private static SKRectI RoundOut(SKRect rect) =>
        new(
            (int)MathF.Floor(rect.Left),
            (int)MathF.Floor(rect.Top),
            (int)MathF.Ceiling(rect.Right),
            (int)MathF.Ceiling(rect.Bottom)
        );

    private static float AreaOf(SKRect rect) => rect.Width * rect.Height;

    private Placed[] Place(Drawing? drawing, in SKMatrix matrix, SKRectI visible)
    {
        var placed = new List<Placed>();
        if (drawing is not null)
        {
            Add(drawing, matrix, visible, placed);
        }

        return [.. placed];
    }

    private void Add(Drawing drawing, in SKMatrix matrix, SKRectI visible, List<Placed> placed)
    {
        budget.Check();
        var exact = matrix.Bound(drawing.Bounds);
        if (!exact.HasArea() || !exact.IntersectsWith(visible))
        {
            return;
        }

        var bounds = RoundOut(SKRect.Intersect(exact, visible));
        switch (drawing)
        {
            case Stacked stack:
                foreach (var item in stack.Items)
                {
                    Add(item, matrix, visible, placed);
                }

                break;
            case Transformed moved:
                Add(moved.Content, moved.Matrix.Then(matrix), visible, placed);
                break;
            case Clipped clipped:
                placed.Add(PlaceClip(clipped, matrix, bounds));
                break;
            case Blended blended:
                placed.Add(PlaceLayer(blended, matrix, bounds));
                break;
            default:
                if (drawing is Backdrop)
                {
                    Indivisible.Add(RoundOut(SKRect.Intersect(exact, frame)));
                }

                placed.Add(new PlacedLeaf(bounds, drawing, matrix, SpriteFor(drawing, matrix, exact)));
                break;
        }
    }

    private PlacedLayer PlaceLayer(Blended blended, in SKMatrix matrix, SKRectI bounds)
    {
        var backdrops = Indivisible.Count;
        var content = Place(blended.Content, matrix, bounds);
        return new PlacedLayer(bounds, blended.Blending, isRead: Indivisible.Count > backdrops, content);
    }

    private PlacedClip PlaceClip(Clipped clipped, in SKMatrix matrix, SKRectI bounds)
    {
        var backdrops = Indivisible.Count;
        var maskedBefore = _masked.Count;
        var content = Place(clipped.Content, matrix, bounds);

        // A backdrop would see what a mask has yet to take back.
        var mask = Indivisible.Count > backdrops ? null : RoundMask.For(clipped.Clip, matrix);
        var clip = new PlacedClip(bounds, new ClipStep(clipped.Clip, matrix, mask), content);
        if (mask is not null)
        {
            _masked.Add(clip);
        }
        else if (!clip.Spares(bounds))
        {
            // Skia paints all that is inside on the tiles that this clip cuts. It smooths edges its own way,
            // so it must paint the rest too.
            for (var i = maskedBefore; i < _masked.Count; i++)
            {
                _masked[i].DropMask();
            }

            _masked.RemoveRange(maskedBefore, _masked.Count - maskedBefore);
        }

        return clip;
    }

    /// <summary>Null if the drawing is best drawn straight into the frame.</summary>
    private SpriteStep? SpriteFor(Drawing drawing, in SKMatrix matrix, SKRect bounds)
    {
        switch (drawing.Cost)
        {
            case Cost.Soft when AreaOf(drawing.Bounds) * scale * scale <= LargestSprite:
                return Resampled(drawing, matrix);
            case Cost.Soft or Cost.Whole:
                return Copied(drawing, matrix, bounds);
            case Cost.Costly when matrix.OnlyMoves(scale) && AtRest(matrix) is { } resting:
                return AreaOf(bounds) <= LargestSprite
                    ? Copied(drawing, resting, resting.Bound(drawing.Bounds))
                    : null;
            case Cost.Costly when matrix.OnlyMoves(scale):
                return AreaOf(bounds) <= SmallSprite ? Copied(drawing, matrix, bounds) : null;
            default:
                return null;
        }
    }

    /// <summary>
    /// The matrix on half pixels, where centring leaves things, if it is too near them for a pixel to show the
    /// difference. Scripts round their percentages, and so just miss them. Any other fraction is most likely
    /// that of something passing by.
    /// </summary>
    private static SKMatrix? AtRest(in SKMatrix matrix)
    {
        const float Unseen = 1f / 512;
        var (x, y) = (MathF.Round(2 * matrix.TransX) / 2, MathF.Round(2 * matrix.TransY) / 2);
        var isNear = Math.Abs(x - matrix.TransX) < Unseen && Math.Abs(y - matrix.TransY) < Unseen;
        return isNear ? matrix with { TransX = x, TransY = y } : null;
    }

    /// <summary>A sprite that serves wherever the drawing moves by whole pixels.</summary>
    private SpriteStep Copied(Drawing drawing, in SKMatrix matrix, SKRect bounds)
    {
        var area = RoundOut(AreaOf(bounds) <= LargestSprite ? bounds : SKRect.Intersect(bounds, frame));
        var toSprite = matrix.Then(SKMatrix.CreateTranslation(-area.Left, -area.Top));
        var sprite = sprites.Get(new SpriteKey(drawing, toSprite, area.Size));
        return new SpriteStep(sprite, SKMatrix.CreateTranslation(area.Left, area.Top));
    }

    /// <summary>A sprite that serves under any matrix.</summary>
    private SpriteStep Resampled(Drawing drawing, in SKMatrix matrix)
    {
        var area = RoundOut(SKMatrix.CreateScale(scale, scale).Bound(drawing.Bounds));
        var toSprite = SKMatrix.CreateScaleTranslation(scale, scale, -area.Left, -area.Top);
        var sprite = sprites.Get(new SpriteKey(drawing, toSprite, area.Size));
        var toDrawing = SKMatrix.CreateScaleTranslation(
            1 / scale,
            1 / scale,
            area.Left / scale,
            area.Top / scale
        );
        return new SpriteStep(sprite, toDrawing.Then(matrix));
    }
}
