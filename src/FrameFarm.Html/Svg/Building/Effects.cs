using FrameFarm.Html.Collections;
using FrameFarm.Html.Drawings.Effects;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Elements;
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
    /// <summary>How far a mask's region reaches beyond the bounding box, unless it says otherwise.</summary>
    private const float MaskMarginPercent = 10;

    /// <summary>User units are not pixels, so nothing is to be snapped noticeably.</summary>
    private const float FinestGrid = 4096;

    public static SvgNode Apply(SceneBuilder builder, SvgElement element, SvgContext context, SvgNode node)
    {
        if (context.IsClip)
        {
            // Inside a clip path, the only effect that counts is another clip path.
            return Clip(builder, element, context, node);
        }

        var css = element.Style.Effects;
        var shape = ShapeClip(css.ClipPath, node, context);
        node = Filtered(node, css.FiltersBeforeLink, context.Style.Color);
        node = Filter(builder, element, context, node, after: css.FiltersAfterLink);
        node = Mask(builder, element, context, Clip(builder, element, context, node));
        if (shape is not null)
        {
            node = new ClipNode(node, shape);
        }

        if (css.Opacity < 1)
        {
            node = node.Faded(css.Opacity);
        }

        if (css.Blend != SKBlendMode.SrcOver || css.Isolates)
        {
            node = new LayerNode(node, new SKPaint { BlendMode = css.Blend }, node.Reach);
        }

        return node;
    }

    /// <summary>For a box of the page, whose masks are layers that the page paints itself.</summary>
    public static SvgNode FilteredAndClipped(
        SceneBuilder builder,
        SvgElement element,
        SvgContext context,
        SvgNode node
    ) => Clip(builder, element, context, Filter(builder, element, context, node, after: []));

    /// <summary>The first shadow is the topmost.</summary>
    public static SvgNode Shadowed(SvgNode node, ValueList<Shadow> shadows, SKColor currentColor)
    {
        return shadows.IsEmpty ? node : new GroupNode([.. shadows.Reverse().Select(Cast), node]);

        SvgNode Cast(Shadow shadow)
        {
            // A blur radius is two standard deviations, but drop-shadow() is given the deviation itself.
            var sigma = shadow.Blur / 2;
            var filter = SKImageFilter.CreateDropShadowOnly(
                shadow.X,
                shadow.Y,
                sigma,
                sigma,
                shadow.Color ?? currentColor
            );
            var asFilter = new Filter(FilterKind.DropShadow, 0, shadow with { Blur = sigma });
            var reach = FilterChain.Spread(node.Reach, [asFilter]);
            return new LayerNode(node, new SKPaint { ImageFilter = filter }, reach);
        }
    }

    /// <summary>The cascade calls the fill box the content box, and the stroke box the border box.</summary>
    private static ClipRegion? ShapeClip(ClipShape? shape, SvgNode node, SvgContext context)
    {
        if (shape is null || node.Box is not { } box)
        {
            return null;
        }

        var reference = shape.Reference is BoxArea.Content or BoxArea.Padding ? box : box.Joined(node.Reach);
        var frame = new BoxFrame
        {
            Exact = shape.IsInViewBox ? SKRect.Create(context.Viewport) : reference,
            Grid = new PixelGrid(FinestGrid),
        };
        return ClipPaths.ForClipPath(shape, frame);
    }

    /// <param name="isLinear">
    /// As in Chromium, functions go on in the colour space of a filter before them.
    /// </param>
    private static SvgNode Filtered(
        SvgNode node,
        ValueList<Filter> filters,
        SKColor color,
        bool isLinear = false
    )
    {
        if (filters.IsEmpty)
        {
            return node;
        }

        var input = isLinear
            ? SKImageFilter.CreateColorFilter(SKColorFilter.CreateSrgbToLinearGamma())
            : null;
        var chain = FilterChain.Create(filters, color, input);
        var paint = new SKPaint
        {
            ImageFilter = isLinear
                ? SKImageFilter.CreateColorFilter(SKColorFilter.CreateLinearToSrgbGamma(), chain)
                : chain,
        };
        return new LayerNode(node, paint, FilterChain.Spread(node.Reach, filters));
    }

    /// <summary>
    /// Applies the steps of the <c>filter</c> attribute, or the element that CSS points to.
    /// </summary>
    /// <param name="after">Functions that follow them.</param>
    private static SvgNode Filter(
        SceneBuilder builder,
        SvgElement element,
        SvgContext context,
        SvgNode node,
        ValueList<Filter> after
    )
    {
        var isLinear = false;
        foreach (var (target, function) in OwnSteps(element))
        {
            if (target is null)
            {
                node = Filtered(node, function, context.Style.Color, isLinear);
            }
            else if (context.Definitions.Find(element, target, "filter") is { } filter)
            {
                var source = node;
                var graph = new FilterGraph(
                    builder,
                    filter.Element,
                    context.Inside(filter),
                    source.Box ?? default
                );
                node = builder.Follow(filter.Element, () => graph.Apply(source)) ?? source;
                isLinear = graph.EndsInLinearLight;
            }
        }

        return Filtered(node, after, context.Style.Color, isLinear);
    }

    /// <summary>
    /// None where the cascade has only functions: it has read the attribute, or a rule overrides that.
    /// </summary>
    private static ValueList<FilterStep> OwnSteps(SvgElement element) =>
        element.Style.Effects.Filter.IsEmpty || element.Style.Svg.ContainsKey("filter")
            ? element.Filters() ?? []
            : [];

    /// <summary>
    /// Applies a <c>clipPath</c> element: https://www.w3.org/TR/css-masking-1/#ClipPathElement
    /// </summary>
    private static SvgNode Clip(SceneBuilder builder, SvgElement element, SvgContext context, SvgNode node)
    {
        var hasShape = element.Style.Effects.ClipPath is not null;
        if (context.Definitions.FindUrl(element, "clip-path", "clippath", hasShape) is not { } definition)
        {
            return node;
        }

        var clip = definition.Element;
        return builder.Follow(clip, Clipped) ?? node;

        SvgNode Clipped()
        {
            var matrix = ElementTransform.Of(clip, context).PreConcat(Units(clip["clipPathUnits"], node));
            var shapes = builder.Content(clip, context.Inside(definition) with { IsClip = true }, matrix);

            // One shape can clip directly. Several are drawn as a mask, which joins them.
            SvgNode clipped = shapes.AsPath() is { } path
                ? new ClipNode(node, new OutlineClip(path))
                : new MaskNode(node, shapes, usesLuminance: false);

            // A clip path may have a clip path of its own.
            return Clip(builder, clip, context, clipped);
        }
    }

    /// <summary>Applies a <c>mask</c> element: https://www.w3.org/TR/css-masking-1/#MaskElement</summary>
    private static SvgNode Mask(SceneBuilder builder, SvgElement element, SvgContext context, SvgNode node)
    {
        if (context.Definitions.FindUrl(element, "mask", "mask") is not { Element: var mask } definition)
        {
            return node;
        }

        var content = MaskContent(builder, definition, context, node);
        var usesLuminance = mask["mask-type"] != "alpha";
        return content is null ? node : new MaskNode(node, content, usesLuminance);
    }

    /// <summary>What a <c>mask</c> element draws for a node. Null if it leads round in a circle.</summary>
    public static SvgNode? MaskContent(
        SceneBuilder builder,
        Definition definition,
        SvgContext context,
        SvgNode node
    )
    {
        // By default the region is measured by the bounding box, and the content in user units.
        var mask = definition.Element;
        SKRect? box = mask["maskUnits"] == "userSpaceOnUse" ? null : node.Box ?? default;
        var region = context.Region(mask.Length, box, MaskMarginPercent);
        var units = Units(mask["maskContentUnits"], node);
        var content = builder.Follow(mask, () =>
            builder.Content(mask, context.Inside(definition), units, region)
        );
        if (content is null || mask["color-interpolation"] != "linearRGB")
        {
            return content;
        }

        var linear = new SKPaint { ColorFilter = SKColorFilter.CreateSrgbToLinearGamma() };
        return new LayerNode(content, linear, content.Reach);
    }

    private static SKMatrix Units(string? units, SvgNode node) =>
        units == "objectBoundingBox" ? ViewBox.UnitsOf(node.Box ?? default) : SKMatrix.Identity;
}
