using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Paint.Depth;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Fitting;

/// <summary>
/// Follows lines of text out through the boxes round them, to the first that they overflow.
/// </summary>
/// <param name="lines">Measured from the corner of their box.</param>
internal sealed class SpillTrace(SKRect lines, ComputedStyle style, SKSize viewport)
{
    /// <summary>A glyph's advance has this share of an em to spare, so nothing is lost with it.</summary>
    private const float SideBearing = 0.05f;

    private readonly float _tolerance =
        Math.Max(1, style.Font.Size * SideBearing) + Math.Max(0, style.Text.LetterSpacing);

    /// <summary>What the clips so far leave of it.</summary>
    private SKRect _shown = lines;

    /// <summary>
    /// Only flow has put the text where it is. Once anything else has, it may be meant to leave the boxes
    /// round it, and only a clip counts.
    /// </summary>
    private bool _isInFlow = style.Text.Indent is { Pixels: >= 0, Percent: >= 0 };

    /// <summary>On the page, in the end.</summary>
    public SKRect Place { get; private set; } = lines;

    public Spill? Spill { get; private set; }

    public bool IsCut { get; private set; }

    public bool IsOutOfSight { get; private set; }

    /// <summary>Tells whether it has any size on the page.</summary>
    public bool FollowOutOf(BlockBox first)
    {
        // An absolute box escapes the clips between it and its containing block.
        var next = first;
        for (var box = first; box is not null; box = box.BlockAbove)
        {
            if (box == next)
            {
                Meet(
                    box,
                    isShortened: box.Style.Box.LineClamp is not null || (box == first && box.ShowsEllipsis)
                );
                var container = box.IsAbsolute ? box.ContainingBlock() : box.Parent;
                next = container as BlockBox ?? container?.BlockAbove;
            }

            StepOut(box);
        }

        Meet(holder: null, SKRect.Create(viewport), isClip: true);
        return Place.HasArea();
    }

    private static bool IsMoved(BlockBox box) =>
        box.IsAbsolute
        || box.Frame.Location != box.Placement.Corner
        || box.Margin != box.Margin.AtLeastZero();

    private static SKRect Along(SKRect area, bool across, bool down)
    {
        var all = Rects.Everywhere;
        var (left, right) = across ? (area.Left, area.Right) : (all.Left, all.Right);
        var (top, bottom) = down ? (area.Top, area.Bottom) : (all.Top, all.Bottom);
        return new SKRect(left, top, right, bottom);
    }

    private void StepOut(BlockBox box)
    {
        var transform = Transforms.Of(box).Flattened();
        Place = transform.Bound(Place).Moved(box.Frame.Location);
        _shown = transform.Bound(_shown).Moved(box.Frame.Location);

        // An anonymous box's transform only turns vertical text.
        _isInFlow &= box.IsAnonymous || (transform.IsIdentity && !IsMoved(box));
    }

    /// <param name="isShortened">
    /// An ellipsis or a line clamp ends the text at this box, as was asked for.
    /// </param>
    private void Meet(BlockBox box, bool isShortened)
    {
        if (isShortened)
        {
            _shown = SKRect.Intersect(_shown, box.PaddingBox);
            IsOutOfSight |= !_shown.HasArea();
            return;
        }

        if (!box.HoldsItsContent || box.GivesOverflowToViewport)
        {
            return;
        }

        // A box of no size is a point to hang text on, or hides it on purpose.
        _isInFlow &= box.Frame is { Width: > 1, Height: > 1 };
        var isFrame = box.Frame.Size == viewport;
        if (box.ClipsAcross || box.ClipsDown)
        {
            Meet(isFrame ? null : box, Along(box.PaddingBox, box.ClipsAcross, box.ClipsDown), isClip: true);
        }
        else if (_isInFlow)
        {
            Meet(isFrame ? null : box, Along(box.BorderBox, across: true, box.HasHeightLimit), isClip: false);
        }
    }

    private void Meet(BlockBox? holder, SKRect area, bool isClip)
    {
        var across = Math.Max(area.Left - _shown.Left, _shown.Right - area.Right);
        var down = Math.Max(area.Top - _shown.Top, _shown.Bottom - area.Bottom);
        if (IsOutOfSight || (across <= _tolerance && down <= 1))
        {
            return;
        }

        Spill ??= new Spill(holder?.Source.Element, Math.Max(across, down), isClip);
        if (!isClip)
        {
            return;
        }

        IsCut = true;
        _shown = SKRect.Intersect(_shown, area);
        IsOutOfSight = _shown is not { Width: > 1, Height: > 1 };

        // Text that has been put out of sight is waiting there. Text that flow has pushed there is lost.
        Spill = IsOutOfSight && !_isInFlow ? null : Spill;
    }
}
