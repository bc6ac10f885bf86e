using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Drawings;

/// <summary>
/// How a drawing is best turned into pixels. It follows from the drawing alone, never from what was drawn
/// before.
/// </summary>
internal enum Cost : byte
{
    /// <summary>About as quick to draw as to copy.</summary>
    Cheap,

    /// <summary>Worth keeping as pixels, unless it is being turned or scaled.</summary>
    Costly,

    /// <summary>Works on a picture of its whole self, which must not be made again for each tile.</summary>
    Whole,

    /// <summary>
    /// Costly, and so blurred that its kept pixels can be moved, turned and scaled unnoticed.
    /// </summary>
    Soft,
}

/// <summary>
/// A node of the display list: plain data that knows no CSS. Equal drawings give equal pixels, and that is
/// all that the rasterizer needs in order to skip work.
/// </summary>
/// <param name="Bounds">Nothing is drawn outside these, anti-aliasing apart.</param>
internal abstract record Drawing(SKRect Bounds)
{
    /// <summary>
    /// The least standard deviation, in CSS pixels, that makes a blur <see cref="Cost.Soft"/>.
    /// </summary>
    protected const float SoftSigma = 1.5f;

    public virtual Cost Cost => Cost.Cheap;

    /// <summary>True only if nothing behind the drawing shows anywhere in the area.</summary>
    public virtual bool Covers(SKRect area) => false;

    /// <summary>Leaves the canvas's matrix, clip and layers as they were.</summary>
    public abstract void Draw(SKCanvas canvas, Budget budget);
}
