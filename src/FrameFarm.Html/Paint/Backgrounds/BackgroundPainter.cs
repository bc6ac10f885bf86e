using FrameFarm.Html.Collections;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Drawings.Effects;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Images;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Paint.Links;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Backgrounds;

/// <summary>
/// Paints the images that a box has: its background layers, its masks and a replaced element's picture.
/// </summary>
internal sealed class BackgroundPainter(PictureLibrary pictures, SKRect viewport, PixelGrid grid)
{
    /// <summary>The colour alone hides all that lies under the border box.</summary>
    public static bool IsOpaque(ComputedStyle style) =>
        (style.Background.Color ?? style.Ink.Color).Alpha == byte.MaxValue
        && style.Background.Layers[^1].Clip == BoxArea.Border;

    public static bool ClipsToText(ComputedStyle style) =>
        style.Background.Layers.Exists(layer => layer.Clip == BoxArea.Text);

    public static bool IsBlank(BackgroundStyle style) =>
        style is { Color.Alpha: 0, Layers: [{ Image: null }] };

    /// <summary>
    /// The colour and then the images, of which the first in the list is on top:
    /// https://www.w3.org/TR/css-backgrounds-3/#layering
    /// </summary>
    /// <param name="frame">What the images are sized and placed by.</param>
    /// <param name="area">
    /// What is painted, if not the frame's own areas: the whole page, or one part of a broken box.
    /// </param>
    /// <param name="text">The shape that <c>background-clip: text</c> keeps to.</param>
    public Drawing? Background(
        ComputedStyle style,
        BoxFrame frame,
        BoxFrame? area = null,
        Drawing? text = null
    )
    {
        var layers = style.Background.Layers;
        var painted = area ?? frame;

        // The colour is clipped as the bottom layer is.
        var bottom = layers[^1];
        var color = Fill.Of(painted.Area(bottom.Clip), style.Background.Color ?? style.Ink.Color);
        var all = KeepToText(color, bottom, text);
        var blends = false;
        for (var i = layers.Count - 1; i >= 0; i--)
        {
            if (layers[i] is { Image: not null } layer)
            {
                var image = Layer(layer, style, frame, painted.Area(layer.Clip));
                all = Compose.Stack(all, KeepToText(image, layer, text).Blend(layer.Blend));
                blends |= layer.Blend != SKBlendMode.SrcOver;
            }
        }

        // Layers blend with each other, but never with what is behind the box.
        return blends ? all.Isolate() : all;
    }

    /// <summary>The content as seen through the box's <c>mask-image</c> layers, if it has any.</summary>
    public Drawing? Mask(Drawing? content, Box box, in BoxFrame frame)
    {
        if (content is null || box.Style.Effects.Masks.IsEmpty)
        {
            return content;
        }

        return new Masked(content, MaskLayers(box, frame));
    }

    /// <summary>An image that <c>content</c> gives a box to show.</summary>
    public Drawing? Content(CssImage image, ComputedStyle style, in BoxFrame frame)
    {
        if (image is not Gradient gradient)
        {
            return pictures.Shown((UrlImage)image, frame.Owner) is { } picture
                ? Replaced(picture, style, frame)
                : null;
        }

        var area = frame.Area(BoxArea.Content);
        return area.Rect.HasArea()
            ? new GradientFill(gradient, area.Rect.Size).At(area.Rect.Location).ClipTo(area)
            : null;
    }

    /// <summary>A replaced element's picture, fitted to its content box.</summary>
    public Drawing? Replaced(Picture picture, ComputedStyle style, in BoxFrame frame)
    {
        var exact = ImageSizing.OfObject(style.Background, picture, frame.ExactArea(BoxArea.Content));
        var place = grid.Snap(exact);
        var drawing = place.HasArea()
            ? new PictureFill(picture, place.Size, style.Ink.IsPixelated).At(place.Location)
            : null;

        // Only an SVG with visible overflow reaches past its place, and that is meant to show.
        var overflows = picture.Reach(place) != place;
        return overflows ? drawing : drawing.ClipTo(frame.Area(BoxArea.Content));
    }

    private static Drawing? KeepToText(Drawing? drawing, ImageLayer layer, Drawing? text)
    {
        if (layer.Clip != BoxArea.Text || drawing is null)
        {
            return drawing;
        }

        return text is null ? null : new Masked(drawing, [new MaskLayer(text)]);
    }

    /// <summary>
    /// The Porter-Duff operator of each keyword: https://www.w3.org/TR/css-masking-1/#the-mask-composite
    /// </summary>
    private static SKBlendMode ModeOf(MaskComposite composite) =>
        composite switch
        {
            MaskComposite.Subtract => SKBlendMode.SrcOut,
            MaskComposite.Intersect => SKBlendMode.SrcIn,
            MaskComposite.Exclude => SKBlendMode.Xor,
            _ => SKBlendMode.SrcOver,
        };

    /// <summary>From the bottom one, which has nothing to be combined with.</summary>
    private ValueList<MaskLayer> MaskLayers(Box box, in BoxFrame frame)
    {
        var masks = box.Style.Effects.Masks;
        var layers = new MaskLayer[masks.Count];
        for (var depth = 0; depth < layers.Length; depth++)
        {
            var mask = masks[masks.Count - 1 - depth];
            var layer = SvgMask.LayerFor(mask, box.Source, frame.Outer.Rect, pictures)
                ?? new MaskLayer(
                    Layer(mask, box.Style, frame, frame.Area(mask.Clip)),
                    ByLuminance: mask.MasksByLuminance
                );
            var mode = depth == 0 ? SKBlendMode.SrcOver : ModeOf(mask.Composite);
            layers[depth] = layer with { Mode = mode };
        }

        return new ValueList<MaskLayer>(layers);
    }

    /// <summary>
    /// One image, sized and placed in its positioning area and repeated over the painted one.
    /// </summary>
    private Drawing? Layer(ImageLayer layer, ComputedStyle style, in BoxFrame frame, RoundedRect painted)
    {
        var picture = layer.Image is UrlImage url ? pictures.Shown(url, frame.Owner) : null;
        if (picture is null && layer.Image is not Gradient)
        {
            return null;
        }

        var area = layer.IsFixed ? viewport : frame.Area(layer.Origin).Rect;
        var exactSize = ImageSizing.OfLayer(layer, picture, area.Size);
        var place = ImageSizing.Position(exactSize, layer.Position, area);
        if (!place.HasArea())
        {
            return null;
        }

        var snapped = grid.Snap(place);
        var across = Tiling.Along(layer.RepeatX, (place.Left, place.Width), (area.Left, area.Width));
        var down = Tiling.Along(layer.RepeatY, (place.Top, place.Height), (area.Top, area.Height));

        // Along an axis where one copy covers all that is painted, the image counts as not repeated.
        var leavesRoomX = snapped.Left > painted.Rect.Left || snapped.Right < painted.Rect.Right;
        var leavesRoomY = snapped.Top > painted.Rect.Top || snapped.Bottom < painted.Rect.Bottom;
        var repeatsX = across.Repeats && leavesRoomX;
        var repeatsY = down.Repeats && leavesRoomY;
        if (!repeatsX && !repeatsY)
        {
            return Tile(snapped.Size).At(snapped.Location).ClipTo(painted);
        }

        // Tiles keep their exact size, or a long row of them would drift.
        var x = repeatsX ? across : Tiling.Once(snapped.Left, snapped.Width);
        var y = repeatsY ? down : Tiling.Once(snapped.Top, snapped.Height);
        var first = new SKPoint(x.Start, y.Start);
        var band = Band(snapped, repeatsX, repeatsY);
        var filled = SKRect.Intersect(band, painted.Rect).Moved(SKPoint.Empty - first);
        if (!filled.HasArea())
        {
            return null;
        }

        var tile = Tile(new SKSize(x.Size, y.Size));
        var pattern = new Pattern(tile, new SKSize(x.Step, y.Step), filled, style.Ink.IsPixelated);
        return pattern.At(first).ClipTo(painted);

        Drawing Tile(SKSize size) =>
            picture is null
                ? new GradientFill((Gradient)layer.Image!, size)
                : new PictureFill(picture, size, style.Ink.IsPixelated);
    }

    /// <summary>All that the copies of a tile can cover: it has no end along an axis that repeats.</summary>
    private static SKRect Band(SKRect tile, bool repeatsX, bool repeatsY)
    {
        var all = Rects.Everywhere;
        return new SKRect(
            repeatsX ? all.Left : tile.Left,
            repeatsY ? all.Top : tile.Top,
            repeatsX ? all.Right : tile.Right,
            repeatsY ? all.Bottom : tile.Bottom
        );
    }

    /// <summary>How copies of an image follow each other along one axis.</summary>
    /// <param name="Step">From the start of one copy to that of the next.</param>
    private readonly record struct Tiling(bool Repeats, float Start, float Size, float Step)
    {
        public static Tiling Once(float start, float size) => new(Repeats: false, start, size, Step: size);

        /// <summary>
        /// The tiling that a repeat style asks for:
        /// https://www.w3.org/TR/css-backgrounds-3/#background-repeat
        /// </summary>
        public static Tiling Along(
            Repeat repeat,
            (float Start, float Size) image,
            (float Start, float Size) area
        )
        {
            // Spaced copies touch both ends of the area. Where two do not fit there is one, at its position.
            var count = MathF.Floor(area.Size / image.Size);
            if (repeat == Repeat.Space && count >= 2)
            {
                var step = (area.Size - image.Size) / (count - 1);
                return new Tiling(Repeats: true, area.Start, image.Size, step);
            }

            var repeats = repeat is Repeat.Repeat or Repeat.Round;
            return new Tiling(repeats, image.Start, image.Size, Step: image.Size);
        }
    }
}
