using AngleSharp.Dom;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Scene;

/// <summary>
/// A part of an SVG with its styles, units and references all settled, ready to draw. Nodes never change, and
/// are shared by the scenes of successive frames, so the Skia objects in them are left to the garbage
/// collector.
/// </summary>
internal abstract class SvgNode
{
    /// <summary>
    /// The bounds of the geometry alone, which <c>objectBoundingBox</c> units measure. Null if there is no
    /// geometry.
    /// </summary>
    public SKRect? Box { get; init; }

    /// <summary>Holds all that is drawn, strokes and effects too.</summary>
    public SKRect Reach { get; init; }

    protected virtual ReadOnlySpan<SvgNode> Children => [];

    public abstract void Draw(SKCanvas canvas, Budget budget);

    /// <summary>
    /// The node at an opacity, faded as one so that its parts do not show through each other.
    /// </summary>
    public virtual SvgNode Faded(float opacity) =>
        new LayerNode(this, new SKPaint { ColorF = new SKColorF(0, 0, 0, opacity) }, Reach);

    /// <summary>The area that the node fills, if that is all that it does and one path says it.</summary>
    public virtual SKPath? AsPath() => null;

    /// <summary>
    /// Adds the bounds of each element in the node, with the matrix that takes them to the viewport.
    /// </summary>
    public virtual void AddBoxes(
        SKMatrix matrix,
        List<(IElement Element, SKRect Bounds, SKMatrix Matrix)> boxes
    )
    {
        foreach (var child in Children)
        {
            child.AddBoxes(matrix, boxes);
        }
    }
}
