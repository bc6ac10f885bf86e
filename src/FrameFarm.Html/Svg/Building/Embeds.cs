using FrameFarm.Html.Documents;
using FrameFarm.Html.Images;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Scene;
using FrameFarm.Html.Svg.Syntax;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Building;

/// <summary>The elements that show something written elsewhere: <c>use</c> and <c>image</c>.</summary>
internal static class Embeds
{
    /// <summary>What a <c>use</c> element shows: https://www.w3.org/TR/SVG2/struct.html#UseElement</summary>
    public static SvgNode? Use(SceneBuilder builder, SvgElement use, SvgContext context)
    {
        if (use["href"] is not { } href)
        {
            return null;
        }

        // Anything before the # names another file, in which the rest is then looked up.
        var hash = href.IndexOf('#');
        if (hash > 0)
        {
            if (builder.Load(use, href, plays: false) is not IHasDefinitions file)
            {
                return null;
            }

            href = href[hash..];
            context = context with { Definitions = file.Definitions };
        }

        if (context.Definitions.Find(use, href) is not var (target, _))
        {
            return null;
        }

        if (target.Source.Contains(use.Source))
        {
            target.Warn("This element points to itself, directly or through others, and the loop is cut.");
            return null;
        }

        // The element has a copy of its own as its last child where its custom properties call for one.
        var shown = use.Elements.LastOrDefault(child => child.Source == target.Source) ?? target;
        var isViewport = shown.Name is "symbol" or "svg";
        if (isViewport && context.IsClip)
        {
            return null;
        }

        // A gradient or pattern that it lends is stretched over its bounds, which only building it gives.
        var paintsBefore = builder.BorrowedPaints;
        var node = BuildWithin(SKRect.Empty);
        var lendsServer = (context.Style.Fill.Server ?? context.Style.Stroke.Server) is not null;
        return lendsServer && builder.BorrowedPaints != paintsBefore && node?.Box is { } box
            ? BuildWithin(box)
            : node;

        SvgNode? BuildWithin(SKRect bounds)
        {
            var style = context.Style.InContextOf(context.Style, new PaintOwner(bounds, context.Matrix));
            var inside = context with { Style = style, IsCopy = true };
            return builder.Follow(target, () =>
                isViewport ? Instance(builder, use, shown, inside) : builder.Build(shown, inside)
            );
        }
    }

    public static SvgNode? Image(SceneBuilder builder, SvgElement element, SvgContext context)
    {
        if (element["href"] is not { } href || builder.Load(element, href) is not { } picture)
        {
            return null;
        }

        // A side that is not given follows from the other by the picture's ratio.
        var width = context.Width(element);
        var height = context.Height(element);
        var size = new SKSize(
            width ?? (height * picture.Ratio) ?? picture.SizeOrDefault.Width,
            height ?? (width / picture.Ratio) ?? picture.SizeOrDefault.Height
        );
        var area = SKRect.Create(context.Point(element, "x", "y"), size);
        if (!context.Style.IsVisible)
        {
            return new GroupNode([], box: area);
        }

        // Unless it is to be stretched, an SVG file is given the whole area, and fits itself into that.
        var fitsItself = picture is IHasDefinitions && element["preserveAspectRatio"] != "none";
        return fitsItself && area is { Width: > 0, Height: > 0 }
            ? new GroupNode([new ImageNode(picture, pixelated: false) { Reach = area }], box: area)
            : Fitted(picture, element, area);
    }

    /// <summary>A picture placed in an area by an element's <c>preserveAspectRatio</c>.</summary>
    public static GroupNode Fitted(Picture picture, SvgElement element, SKRect area)
    {
        var natural = picture.Ratio is { } ratio ? SKRect.Create(area.Height * ratio, area.Height) : area;
        var image = new ImageNode(picture, element.Style.Ink.IsPixelated) { Reach = natural };
        var aspect = element["preserveAspectRatio"];
        var fit = ViewBox.Fit(natural, area, aspect);
        var overflows = aspect?.EndsWith("slice", StringComparison.Ordinal) == true;
        var hasArea = area.Width > 0 && area.Height > 0;
        if (!hasArea)
        {
            return GroupNode.Empty;
        }

        return new GroupNode([new GroupNode([image], fit)], clip: overflows ? area : null, box: area);
    }

    /// <summary>
    /// Where an inner <c>svg</c> or a symbol goes. A <c>use</c> element's size wins over its own.
    /// </summary>
    public static SKRect AreaOf(SvgElement element, SvgContext context, SvgElement? use = null)
    {
        var corner = context.Point(element, "x", "y");
        var width = context.Width(use ?? element) ?? context.Width(element) ?? context.Viewport.Width;
        var height = context.Height(use ?? element) ?? context.Height(element) ?? context.Viewport.Height;
        return SKRect.Create(corner, new SKSize(width, height));
    }

    /// <summary>A symbol or an <c>svg</c> as a <c>use</c> element shows it.</summary>
    private static GroupNode? Instance(
        SceneBuilder builder,
        SvgElement use,
        SvgElement symbol,
        SvgContext context
    )
    {
        if (symbol.Style.Box.Display == Display.None && symbol.Source.ParentElement.IsSvg())
        {
            return null;
        }

        context = context.Inside(symbol);
        var matrix = ElementTransform.Of(symbol, context);
        var content = builder.Viewport(symbol, context.Through(matrix), AreaOf(symbol, context, use));
        return new GroupNode([Effects.Apply(builder, symbol, context, content)], matrix);
    }
}
