using FrameFarm.Html.Images;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Backgrounds;

/// <summary>
/// The size and place of an image in an area, by CSS Images 3 section 4.3. A null picture has no size of its
/// own.
/// </summary>
internal static class ImageSizing
{
    public static SKSize OfLayer(ImageLayer layer, Picture? picture, SKSize area)
    {
        var size =
            layer.Fit == LayerFit.Explicit
                ? Concrete(
                    layer.Size.X.TryResolve(area.Width),
                    layer.Size.Y.TryResolve(area.Height),
                    picture,
                    area
                )
                : Fit(picture?.Ratio, area, covers: layer.Fit == LayerFit.Cover);
        var width = layer.RepeatX == Repeat.Round ? Round(size.Width, area.Width) : size.Width;
        var height = layer.RepeatY == Repeat.Round ? Round(size.Height, area.Height) : size.Height;

        // A side that is auto follows the other one's rounding.
        var isExplicit = layer.Fit == LayerFit.Explicit;
        return new SKSize(
            isExplicit && layer.RepeatX != Repeat.Round && layer.Size.X.IsAuto
                ? width * height / size.Height
                : width,
            isExplicit && layer.RepeatY != Repeat.Round && layer.Size.Y.IsAuto
                ? height * width / size.Width
                : height
        );

        static float Round(float tile, float room) =>
            room / Math.Max(1, MathF.Round(room / tile, MidpointRounding.AwayFromZero));
    }

    /// <summary>
    /// Where <c>object-fit</c> and <c>object-position</c> put a replaced element's picture.
    /// </summary>
    public static SKRect OfObject(BackgroundStyle style, Picture picture, SKRect content)
    {
        var natural = Concrete(null, null, picture, content.Size);
        var size = style.ObjectFit switch
        {
            ObjectFit.Fill => content.Size,
            ObjectFit.None => natural,
            ObjectFit.ScaleDown when natural.Width <= content.Width && natural.Height <= content.Height =>
                natural,
            _ => Fit(picture.Ratio, content.Size, covers: style.ObjectFit == ObjectFit.Cover),
        };
        return Position(size, style.ObjectPosition, content);
    }

    public static SKRect Position(SKSize size, LengthPair position, SKRect area) =>
        SKRect.Create(
            new SKPoint(
                area.Left + position.X.Resolve(area.Width - size.Width),
                area.Top + position.Y.Resolve(area.Height - size.Height)
            ),
            size
        );

    private static SKSize Concrete(float? width, float? height, Picture? picture, SKSize area)
    {
        if (width is null && height is null)
        {
            width = picture?.Width;
            height = picture?.Height;
        }

        return (width, height) switch
        {
            ({ } across, { } down) => new SKSize(across, down),
            ({ } across, null) => new SKSize(
                across,
                across / picture?.Ratio ?? picture?.Height ?? area.Height
            ),
            (null, { } down) => new SKSize(down * picture?.Ratio ?? picture?.Width ?? area.Width, down),
            _ => Fit(picture?.Ratio, area, covers: false),
        };
    }

    private static SKSize Fit(float? ratio, SKSize area, bool covers) =>
        ratio is not { } known ? area
        : area.Width / known > area.Height == covers ? new SKSize(area.Width, area.Width / known)
        : new SKSize(area.Height * known, area.Height);
}
