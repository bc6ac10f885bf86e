using FrameFarm.Html.Collections;
using FrameFarm.Html.Drawings.Effects;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Filters;
using FrameFarm.Html.Svg.Scene;
using FrameFarm.Html.Svg.Syntax;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Building;

/// <summary>
/// What is done to an element once it is drawn: filtering, clipping, masking, fading and blending, in that
/// order.
/// </summary>
internal static class Effects
{
    private const float MaskMarginPercent = 10;

    /// <summary>User units are not pixels, so nothing is to be snapped noticeably.</summary>
    private const float FinestGrid = 4096;

    public static SvgNode Apply(SceneBuilder builder, SvgElement element, SvgContext context, SvgNode node)
    {
        if (context.IsClip)
        {
            return Clip(builder, element, context, node);
        }

        var css = element.Style.Effects;
        var shape = ShapeClip(css.ClipPath, node);
        node = Referenced(builder, element, context, Filtered(node, css.Filter, context.Style.Color));
        node = shape is null ? node : new ClipNode(node, shape);
        node = css.Opacity < 1 ? node.Faded(css.Opacity) : node;
        return css.Blend != SKBlendMode.SrcOver || css.Isolates
            ? new LayerNode(node, new SKPaint { BlendMode = css.Blend }, node.Reach)
            : node;
    }

    /// <summary>The filter, clip path and mask that the element points to.</summary>
    public static SvgNode Referenced(
        SceneBuilder builder,
        SvgElement element,
        SvgContext context,
        SvgNode node
    ) =>
        Mask(
            builder,
            element,
            context,
            Clip(builder, element, context, Filter(builder, element, context, node))
        );

    /// <summary>The first shadow is the topmost.</summary>
    public static SvgNode Shadowed(SvgNode node, ValueList<Shadow> shadows, SKColor currentColor)
    {
        return shadows.IsEmpty ? node : new GroupNode([.. shadows.Reverse().Select(Cast), node]);

        SvgNode Cast(Shadow shadow)
        {
            var sigma = shadow.Blur / 2;
            var filter = SKImageFilter.CreateDropShadowOnly(
                shadow.X,
                shadow.Y,
                sigma,
                sigma,
                shadow.Color ?? currentColor
            );
            var reach = FilterChain.Spread(
                node.Reach,
                [new Filter(FilterKind.DropShadow, 0, shadow with { Blur = sigma })]
            );
            return new LayerNode(node, new SKPaint { ImageFilter = filter }, reach);
        }
    }

    /// <summary>The cascade calls the fill box the content box, and the stroke box the border box.</summary>
    private static ClipRegion? ShapeClip(ClipShape? shape, SvgNode node)
    {
        if (shape is null || node.Box is not { } box)
        {
            return null;
        }

        var reference = shape.Reference is BoxArea.Content or BoxArea.Padding ? box : box.Joined(node.Reach);
        return ClipPaths.ForClipPath(
            shape,
            new BoxFrame { Exact = reference, Grid = new PixelGrid(FinestGrid) }
        );
    }

    private static SvgNode Filtered(SvgNode node, ValueList<Filter> filters, SKColor color) =>
        filters.IsEmpty
            ? node
            : new LayerNode(
                node,
                new SKPaint { ImageFilter = FilterChain.Create(filters, color) },
                FilterChain.Spread(node.Reach, filters)
            );

    private static SvgNode Filter(SceneBuilder builder, SvgElement element, SvgContext context, SvgNode node)
    {
        if (
            context.Definitions.FindUrl(element, "filter", "filter", !element.Style.Effects.Filter.IsEmpty)
            is not { } filter
        )
        {
            return node;
        }

        var graph = new FilterGraph(builder, filter.Element, context.Inside(filter), node.Box ?? default);
        return builder.Follow(filter.Element, () => graph.Apply(node)) ?? node;
    }

    private static SvgNode Clip(SceneBuilder builder, SvgElement element, SvgContext context, SvgNode node)
    {
        var hasShape = element.Style.Effects.ClipPath is not null;
        if (
            context.Definitions.FindUrl(element, "clip-path", "clippath", hasShape)
            is not { Element: var clip } definition
        )
        {
            return node;
        }

        return builder.Follow(clip, () =>
        {
            var matrix = ElementTransform.Of(clip, context).PreConcat(Units(clip["clipPathUnits"], node));
            var shapes = builder.Content(clip, context.Inside(definition) with { IsClip = true }, matrix);
            SvgNode clipped = shapes.AsPath() is { } path
                ? new ClipNode(node, new OutlineClip(path))
                : new MaskNode(node, shapes, usesLuminance: false);
            return Clip(builder, clip, context, clipped);
        }) ?? node;
    }

    private static SvgNode Mask(SceneBuilder builder, SvgElement element, SvgContext context, SvgNode node)
    {
        if (context.Definitions.FindUrl(element, "mask", "mask") is not { Element: var mask } definition)
        {
            return node;
        }

        var region = context.Region(
            mask.Length,
            mask["maskUnits"] == "userSpaceOnUse" ? null : node.Box ?? default,
            MaskMarginPercent
        );
        var units = Units(mask["maskContentUnits"], node);
        var content = builder.Follow(mask, () =>
            builder.Content(mask, context.Inside(definition), units, region)
        );
        return content is null
            ? node
            : new MaskNode(node, content, usesLuminance: mask["mask-type"] != "alpha");
    }

    private static SKMatrix Units(string? units, SvgNode node) =>
        units == "objectBoundingBox" ? ViewBox.UnitsOf(node.Box ?? default) : SKMatrix.Identity;
}
