using FrameFarm.Html.Collections;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Svg.Building;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Scene;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Svg;

/// <summary>
/// A box of the page seen through the SVG filter and clip path that it points to. Its border box starts at
/// the origin.
/// </summary>
/// <param name="Uses">The fonts and pictures that the effects draw with.</param>
internal sealed record BoxEffects(
    Drawing Content,
    SKSize Size,
    Definition Owner,
    Definitions Definitions,
    ValueList<object> Uses,
    SKRect Reach
) : Drawing(Reach)
{
    public override Cost Cost => Cost.Whole;

    public static Drawing? Apply(Drawing content, SKRect borderBox, Definition owner, Definitions definitions)
    {
        var builder = new SceneBuilder();
        var local = content.At(SKPoint.Empty - borderBox.Location)!;
        var reach = Build(builder, local, borderBox.Size, owner, definitions).Reach;
        if (!reach.HasArea())
        {
            return null;
        }

        var effects = new BoxEffects(local, borderBox.Size, owner, definitions, [.. builder.Uses], reach);
        return effects.At(borderBox.Location);
    }

    /// <summary>The scene is built again here because a drawing may hold only plain data.</summary>
    public override void Draw(SKCanvas canvas, Budget budget) =>
        Build(new SceneBuilder(), Content, Size, Owner, Definitions).Draw(canvas, budget);

    private static SvgNode Build(
        SceneBuilder builder,
        Drawing content,
        SKSize size,
        Definition owner,
        Definitions definitions
    )
    {
        var context = new SvgContext(owner.Inherited, size, definitions) { Matrix = SKMatrix.Identity };
        var node = new DrawingNode(content) { Box = SKRect.Create(size), Reach = content.Bounds };
        return Effects.FilteredAndClipped(builder, owner.Element, context, node);
    }
}
