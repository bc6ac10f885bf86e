using FrameFarm.Html.Collections;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Drawings.Effects;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg;
using FrameFarm.Html.Svg.Building;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Scene;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Links;

/// <summary>
/// What a <c>mask</c> element draws for a box of the page whose border box starts at the origin.
/// </summary>
/// <param name="Uses">The fonts and pictures that it draws with.</param>
internal sealed record SvgMask(
    Definition Mask,
    Definitions Definitions,
    SKSize Size,
    ValueList<object> Uses,
    SKRect Reach
) : Drawing(Reach)
{
    /// <summary>Null if the layer is an image, as a file is whose fragment names no mask.</summary>
    public static MaskLayer? LayerFor(
        ImageLayer layer,
        StyledElement styled,
        SKRect borderBox,
        PictureLibrary pictures
    )
    {
        if (layer.MaskFragment is not { } fragment)
        {
            return null;
        }

        if (layer.Image is UrlImage file)
        {
            var inFile = (pictures.Load(file) as SvgPicture)?.Definitions;
            return inFile?.WithId(fragment[1..]) is { Element.Name: "mask" } found
                ? LayerOf(found, inFile, layer, borderBox)
                : null;
        }

        // A mask that is missing lets nothing through.
        var (owner, definitions) = pictures.Svg.LinksOf(styled);
        return definitions.Find(owner.Element, fragment, "mask") is { } mask
            ? LayerOf(mask, definitions, layer, borderBox)
            : new MaskLayer(null);
    }

    /// <summary>The scene is built again here because a drawing may hold only plain data.</summary>
    public override void Draw(SKCanvas canvas, Budget budget) =>
        Build(new SceneBuilder(), Mask, Definitions, Size)?.Draw(canvas, budget);

    private static MaskLayer LayerOf(Definition mask, Definitions definitions, ImageLayer layer, SKRect box)
    {
        var builder = new SceneBuilder();
        var reach = Build(builder, mask, definitions, box.Size)?.Reach ?? default;
        var shape = reach.HasArea()
            ? new SvgMask(mask, definitions, box.Size, [.. builder.Uses], reach)
            : null;
        var byLuminance =
            layer.MasksByLuminance || (!layer.MasksByAlpha && mask.Element["mask-type"] != "alpha");
        return new MaskLayer(shape.At(box.Location), ByLuminance: byLuminance);
    }

    private static SvgNode? Build(SceneBuilder builder, Definition mask, Definitions definitions, SKSize size)
    {
        var context = new SvgContext(mask.Inherited, size, definitions) { Matrix = SKMatrix.Identity };
        return Effects.MaskContent(builder, mask, context, new GroupNode([], box: SKRect.Create(size)));
    }
}
