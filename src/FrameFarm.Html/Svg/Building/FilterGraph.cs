using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Filters;
using FrameFarm.Html.Svg.Scene;
using FrameFarm.Html.Svg.Syntax;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Building;

/// <summary>
/// Wires the primitives of a <c>filter</c> element together, each in its own region and colour space.
/// </summary>
/// <param name="box">The bounds of what is filtered.</param>
internal sealed class FilterGraph(SceneBuilder builder, SvgElement filter, SvgContext context, SKRect box)
{
    /// <summary>
    /// How far the region reaches beyond the bounding box, unless it says otherwise:
    /// https://www.w3.org/TR/filter-effects-1/#FilterEffectsRegion
    /// </summary>
    private const float MarginPercent = 10;

    private readonly SKRect _region = context.Region(
        filter.Length,
        filter["filterUnits"] == "userSpaceOnUse" ? null : box,
        MarginPercent
    );
    private readonly bool _usesBoxUnits = filter["primitiveUnits"] == "objectBoundingBox";
    private readonly Dictionary<string, Result> _named = [];
    private Result? _last;

    /// <summary>Once it has been built.</summary>
    public bool EndsInLinearLight => _last is { IsLinear: true };

    /// <summary>From the numbers written in primitives to user units.</summary>
    private SKMatrix Units => _usesBoxUnits ? ViewBox.UnitsOf(box) : SKMatrix.Identity;

    /// <summary>
    /// Chromium has no styles for a filter that is not displayed. It works in sRGB, and without the
    /// primitives that need a colour.
    /// </summary>
    private bool IsUnstyled => context.IsHidden;

    /// <summary>The content as drawn, which Skia writes as no filter.</summary>
    private Result Source => new(null, IsLinear: false, _region, IsSource: true);

    /// <summary>Null for a filter without primitives or without a region, which hides the element.</summary>
    public SKImageFilter? Build()
    {
        var primitives = filter.Elements.Where(child =>
            child.Name.StartsWith("fe", StringComparison.Ordinal)
        );
        foreach (var element in primitives)
        {
            if (
                IsUnstyled
                && element.Name is "feflood" or "fedropshadow" or "fediffuselighting" or "fespecularlighting"
            )
            {
                filter.Host.Warnings.Mistake(
                    filter.Host.PlaceOf(element.Source),
                    "This step has no colour inside display: none, and is skipped. "
                        + "Hide its <svg> with a width and a height of 0."
                );
                continue;
            }

            _last = Evaluate(element);
            _named[element["result"] ?? ""] = _last;
        }

        return _region.Width > 0 && _region.Height > 0 ? _last?.In(linear: false) : null;
    }

    public SvgNode Apply(SvgNode content)
    {
        if (Build() is not { } image)
        {
            return new GroupNode([content], clip: SKRect.Empty);
        }

        // Skia would take a layer without content for one that needs no drawing, though a flood or a noise
        // fills it.
        var source = new GroupNode([content]) { Reach = SKRect.Union(_region, content.Reach) };
        return new LayerNode(source, new SKPaint { ImageFilter = image }, _region);
    }

    /// <summary>What an <c>feImage</c> shows: an element or a picture.</summary>
    private GroupNode? Embedded(SvgElement element, SKRect area)
    {
        if (element["href"] is not { } href)
        {
            return null;
        }

        if (!href.StartsWith('#'))
        {
            return builder.Load(element, href) is { } picture ? Embeds.Fitted(picture, element, area) : null;
        }

        if (context.Definitions.Find(element, href) is not var (shown, inherited))
        {
            return null;
        }

        var node = builder.Follow(shown, () => builder.Build(shown, context with { Style = inherited }));
        return node is null ? null : new GroupNode([node], SKMatrix.CreateTranslation(area.Left, area.Top));
    }

    private Result Evaluate(SvgElement element)
    {
        var inputs = InputsOf(element);

        // Moving pixels gives the same in either space, and a conversion that is not needed only loses
        // precision.
        var isLinear = element.Name switch
        {
            "feoffset" or "fetile" => inputs[0].IsLinear,
            "feflood" or "feimage" => false,
            _ => !IsUnstyled && context.Style.With(element).FiltersInLinearLight,
        };

        // Skia walks a result once for each use of it, so a few steps that each use the last twice would
        // never end.
        var steps = 1 + inputs.Sum(input => input.Steps);
        if (steps > filter.Host.Budget.Limits[Limit.FilterSteps])
        {
            throw filter.Host.Budget.Limits.Refusal(Limit.FilterSteps).At(filter.Host.PlaceOf(filter.Source));
        }

        var given = AreaOf(element, inputs);
        var area = SKRect.Intersect(given, _region);
        var image =
            element.Name == "fetile" ? Tiled(inputs[0], area) : Filtered(element, inputs, given, isLinear);
        var cropped = SKImageFilter.CreateCrop(area, SKShaderTileMode.Decal, image);
        return new Result(cropped, isLinear, area, Steps: steps);
    }

    private static SKImageFilter Tiled(Result input, SKRect area) =>
        SKImageFilter.CreateTile(input.Area, area, FilterPrimitive.OrSource(input.Image));

    private SKImageFilter? Filtered(SvgElement element, Result[] inputs, SKRect area, bool isLinear)
    {
        var images = Array.ConvertAll(inputs, input => input.In(isLinear));

        // An image is placed by the whole area, though only the part in the filter's region shows.
        var shown = SKRect.Intersect(area, _region);
        var primitive = new FilterPrimitive(element, filter, shown, isLinear, Units, () =>
            Embedded(element, area)
        );
        return primitive.Create(images);
    }

    private Result[] InputsOf(SvgElement element)
    {
        switch (element.Name)
        {
            case "feflood" or "feturbulence" or "feimage":
                return [];
            case "femerge":
                var nodes = element.Elements.Where(child => child.Name == "femergenode");
                return [.. nodes.Select(node => Input(node, "in"))];
            case "feblend" or "fecomposite" or "fedisplacementmap":
                return [Input(element, "in"), Input(element, "in2")];
            default:
                return [Input(element, "in")];
        }
    }

    /// <summary>
    /// An input that is missing or unknown is the result before, or for the first primitive the source.
    /// </summary>
    private Result Input(SvgElement element, string attribute)
    {
        switch (element[attribute])
        {
            case "SourceGraphic":
                return Source;
            case "SourceAlpha":
                var blacken = SKColorFilter.CreateBlendMode(SKColors.Black, SKBlendMode.SrcIn);
                return Source with { Image = SKImageFilter.CreateColorFilter(blacken) };
            case "FillPaint" or "StrokePaint":
                element.Warn(
                    $"{element[attribute]} is not supported as an input. Use an <feFlood> in its place."
                );
                return _last ?? Source;
            case { } name when _named.TryGetValue(name, out var named):
                return named;
            default:
                return _last ?? Source;
        }
    }

    /// <summary>
    /// What is not given of a primitive's area is that of its inputs together:
    /// https://www.w3.org/TR/filter-effects-1/#FilterPrimitiveSubRegion
    /// </summary>
    private SKRect AreaOf(SvgElement element, Result[] inputs)
    {
        var takesRegion =
            inputs.Length == 0 || element.Name == "fetile" || inputs.Any(input => input.IsSource);
        var initial = takesRegion ? _region : inputs.Select(input => input.Area).Aggregate(SKRect.Union);
        var given = context.Region(element.Length, _usesBoxUnits ? box : null, margin: 0);
        return SKRect.Create(
            element["x"] is null ? initial.Left : given.Left,
            element["y"] is null ? initial.Top : given.Top,
            element["width"] is null ? initial.Width : given.Width,
            element["height"] is null ? initial.Height : given.Height
        );
    }

    /// <summary>What a primitive gives to those after it.</summary>
    /// <param name="Steps">
    /// How many primitives Skia runs to make it, counting one that is used twice as two.
    /// </param>
    private sealed record Result(
        SKImageFilter? Image,
        bool IsLinear,
        SKRect Area,
        bool IsSource = false,
        int Steps = 0
    )
    {
        /// <summary>The image in linear light or in sRGB.</summary>
        public SKImageFilter? In(bool linear)
        {
            if (linear == IsLinear)
            {
                return Image;
            }

            var conversion = linear
                ? SKColorFilter.CreateSrgbToLinearGamma()
                : SKColorFilter.CreateLinearToSrgbGamma();
            return SKImageFilter.CreateColorFilter(conversion, Image);
        }
    }
}
