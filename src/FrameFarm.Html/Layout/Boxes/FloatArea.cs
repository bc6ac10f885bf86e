using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>The margin box of a float.</summary>
internal readonly record struct FloatArea(SKRect Rect, FloatSide Side, FloatShape? Shape)
{
    /// <summary>
    /// A line that does not fit beside a shape moves down a pixel at a time, or in this many steps if those
    /// are fewer.
    /// </summary>
    private const int MostSteps = 2048;

    private float Step => Math.Max(1, LayoutUnits.Snap(Rect.Height / MostSteps));

    /// <summary>
    /// The part of the margin box that the shape takes between two heights, which holds for one step.
    /// </summary>
    public SKRect ShapeAt(float top, float bottom)
    {
        if (Shape is null)
        {
            return Rect;
        }

        if (Shape.Extent(top - Rect.Top, bottom - Rect.Top) is not { } extent)
        {
            return SKRect.Empty;
        }

        // A shape is clipped to the margin box:
        // https://drafts.csswg.org/css-shapes-1/#relation-to-box-model-and-float-behavior
        var left = Rect.Left + Math.Max(0, extent.Left);
        var right = Math.Min(Rect.Right, Rect.Left + extent.Right);
        return new SKRect(left, Rect.Top, right, Math.Min(Rect.Bottom, top + Step));
    }

    public FloatArea Moved(float x, float y) => this with { Rect = Rect.Moved(new SKPoint(x, y)) };

    public bool IsClearedBy(Clear clear) =>
        clear == Clear.Both || clear == (Side == FloatSide.Left ? Clear.Left : Clear.Right);
}
