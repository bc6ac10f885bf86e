using FrameFarm.Html.Images;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Backgrounds;

/// <summary>
/// The size and place of an image in an area. A null picture, as for a gradient, has no size of its own.
/// </summary>
internal static class ImageSizing
{
    /// <summary>
    /// The size of one tile of a layer: https://www.w3.org/TR/css-backgrounds-3/#background-size
    /// </summary>
    public static SKSize OfLayer(ImageLayer layer, Picture? picture, SKSize area)
    {
        var size = BeforeRounding(layer, picture, area);
        var roundsX = layer.RepeatX == Repeat.Round;
        var roundsY = layer.RepeatY == Repeat.Round;
        var width = roundsX ? Round(size.Width, area.Width) : size.Width;
        var height = roundsY ? Round(size.Height, area.Height) : size.Height;

        // A side that is auto follows the other one's rounding.
        var isExplicit = layer.Fit == LayerFit.Explicit;
        var widthFollows = isExplicit && !roundsX && layer.Size.X.IsAuto;
        var heightFollows = isExplicit && !roundsY && layer.Size.Y.IsAuto;
        return new SKSize(
            widthFollows ? width * height / size.Height : width,
            heightFollows ? height * width / size.Width : height
        );
    }

    /// <summary>
    /// Where <c>object-fit</c> and <c>object-position</c> put a replaced element's picture.
    /// </summary>
    public static SKRect OfObject(BackgroundStyle style, Picture picture, SKRect content)
    {
        var natural = Concrete(null, null, picture, content.Size);
        var fits = natural.Width <= content.Width && natural.Height <= content.Height;
        var size = style.ObjectFit switch
        {
            ObjectFit.Fill => content.Size,
            ObjectFit.None => natural,
            ObjectFit.ScaleDown when fits => natural,
            _ => Fit(picture.Ratio, content.Size, covers: style.ObjectFit == ObjectFit.Cover),
        };
        return Position(size, style.ObjectPosition, content);
    }

    /// <summary>
    /// A percentage is a share of the room that the image leaves, so 100% lines up the far edges.
    /// </summary>
    public static SKRect Position(SKSize size, LengthPair position, SKRect area)
    {
        var left = area.Left + position.X.Resolve(area.Width - size.Width);
        var top = area.Top + position.Y.Resolve(area.Height - size.Height);
        return SKRect.Create(new SKPoint(left, top), size);
    }

    private static SKSize BeforeRounding(ImageLayer layer, Picture? picture, SKSize area)
    {
        if (layer.Fit != LayerFit.Explicit)
        {
            return Fit(picture?.Ratio, area, covers: layer.Fit == LayerFit.Cover);
        }

        var width = layer.Size.X.TryResolve(area.Width);
        var height = layer.Size.Y.TryResolve(area.Height);
        return Concrete(width, height, picture, area);
    }

    /// <summary>The nearest size of which a whole number of tiles fill the room.</summary>
    private static float Round(float tile, float room)
    {
        var count = Math.Max(1, MathF.Round(room / tile, MidpointRounding.AwayFromZero));
        return room / count;
    }

    /// <summary>The default sizing algorithm: https://www.w3.org/TR/css-images-3/#default-sizing</summary>
    public static SKSize Concrete(float? width, float? height, Picture? picture, SKSize area)
    {
        if (width is null && height is null)
        {
            width = picture?.Width;
            height = picture?.Height;
        }

        if (width is null && height is null)
        {
            return Fit(picture?.Ratio, area, covers: false);
        }

        // A missing side comes from the ratio, or else from the picture, or else from the area.
        var across = width ?? (height * picture?.Ratio) ?? picture?.Width ?? area.Width;
        var down = height ?? (width / picture?.Ratio) ?? picture?.Height ?? area.Height;
        return new SKSize(across, down);
    }

    /// <summary>
    /// The largest size with this ratio that the area contains, or the smallest that covers it.
    /// </summary>
    private static SKSize Fit(float? ratio, SKSize area, bool covers)
    {
        if (ratio is not { } known)
        {
            return area;
        }

        var atFullWidth = new SKSize(area.Width, area.Width / known);
        var overflows = atFullWidth.Height > area.Height;
        return overflows == covers ? atFullWidth : new SKSize(area.Height * known, area.Height);
    }
}
