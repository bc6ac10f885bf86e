using FrameFarm.Html.Collections;
using FrameFarm.Html.Drawings.Effects;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Building;
using FrameFarm.Html.Svg.Elements;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Links;

/// <summary>
/// A <c>filter</c> element, for the backdrop of a box whose border box starts at the origin.
/// </summary>
/// <param name="Uses">The fonts and pictures that it draws with.</param>
internal sealed record SvgLens(
    int Index,
    Definition Filter,
    Definitions Definitions,
    SKSize Size,
    ValueList<object> Uses
) : Lens(Index)
{
    public override bool EndsInLinearLight =>
        Filter.Inherited.With(Filter.Element).With(Filter.Element.Elements.Last()).FiltersInLinearLight;

    /// <summary>Null if the element points to no filter.</summary>
    public static SvgLens? Of(StyledElement styled, SKSize size, PictureLibrary pictures)
    {
        if (styled.Style.Effects.BackdropLink is not { } link)
        {
            return null;
        }

        var (owner, definitions) = pictures.Svg.LinksOf(styled);
        if (definitions.Find(owner.Element, link.Url, "filter") is not { } filter)
        {
            return null;
        }

        var builder = new SceneBuilder();
        var lens = new SvgLens(link.Index, filter, definitions, size, Uses: []);
        using var built = lens.Create(builder);
        return built is null ? null : lens with { Uses = [.. builder.Uses] };
    }

    public override SKImageFilter? Create() => Create(new SceneBuilder());

    private SKImageFilter? Create(SceneBuilder builder)
    {
        var context = new SvgContext(Filter.Inherited, Size, Definitions) { Matrix = SKMatrix.Identity };
        var graph = new FilterGraph(builder, Filter.Element, context.Inside(Filter), SKRect.Create(Size));
        return builder.Follow(Filter.Element, graph.Build);
    }
}
