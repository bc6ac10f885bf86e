using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Elements;

/// <summary>Joins the two ways in which an SVG element can be transformed.</summary>
internal static class ElementTransform
{
    /// <summary>An element's own transform, and round that the one that moves it along a path.</summary>
    /// <param name="box">The element's bounds, if they are known.</param>
    /// <param name="linkedPath">The outline that its <c>offset-path</c> points to.</param>
    public static SKMatrix Of(
        SvgElement element,
        SvgContext context,
        SKRect? box = null,
        string attribute = "transform",
        SKPath? linkedPath = null
    )
    {
        var own = Own(element, context, box, attribute, linkedPath);
        return element.Transform(AnimatedAttributes.Motion)?.PreConcat(own) ?? own;
    }

    /// <summary>
    /// An element's CSS transform, or else the one in its attribute, about its <c>transform-origin</c>.
    /// </summary>
    private static SKMatrix Own(
        SvgElement element,
        SvgContext context,
        SKRect? box,
        string attribute,
        SKPath? linkedPath
    )
    {
        var css = element.Style.Transform;
        var written = css.Steps.IsEmpty ? element.Transform(attribute) : null;
        if (written is null && !css.HasTransform)
        {
            return SKMatrix.Identity;
        }

        // The box that transform-box names, which percentages are shares of.
        var reference = css.UsesFillBox ? box ?? SKRect.Empty : SKRect.Create(context.Viewport);
        var x = reference.Left + css.Origin.X.Resolve(reference.Width);
        var y = reference.Top + css.Origin.Y.Resolve(reference.Height);

        // Chromium measures the rays and shapes of an offset-path in an empty box at the origin.
        var container = new BoxFrame { Grid = OffsetPlacement.FineGrid };
        TransformStep? motion = css.Offset is { } offset
            ? new OffsetPlacement(offset, reference, container).ToStep(css.Origin, linkedPath)
            : null;
        var solid = css.ToMatrix(reference.Width, reference.Height, motion);

        // An SVG is flat, so only what the matrix does in the plane is kept.
        var flat = new SKMatrix(
            solid.M11,
            solid.M21,
            solid.M41 + x,
            solid.M12,
            solid.M22,
            solid.M42 + y,
            0,
            0,
            1
        );
        return flat.PreConcat(written ?? SKMatrix.Identity).PreConcat(SKMatrix.CreateTranslation(-x, -y));
    }
}
