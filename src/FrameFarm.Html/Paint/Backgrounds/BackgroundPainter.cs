using FrameFarm.Html.Collections;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Drawings.Effects;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Images;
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
        var all = KeepToText(
            Fill.Of(painted.Area(layers[^1].Clip), style.Background.Color ?? style.Ink.Color),
            layers[^1]
        );
        var blends = false;
        for (var i = layers.Count - 1; i >= 0; i--)
        {
            if (layers[i] is { Image: not null } layer)
            {
                var image = Layer(layer, style, frame, painted.Area(layer.Clip));
                all = Compose.Stack(all, KeepToText(image, layer).Blend(layer.Blend));
                blends |= layer.Blend != SKBlendMode.SrcOver;
            }
        }

        return blends ? all.Isolate() : all;

        Drawing? KeepToText(Drawing? drawing, ImageLayer layer) =>
            layer.Clip != BoxArea.Text || drawing is null ? drawing
            : text is null ? null
            : new Masked(drawing, [new MaskLayer(text)]);
    }

    public Drawing? Mask(Drawing? content, ComputedStyle style, in BoxFrame frame) =>
        content is null || style.Effects.Masks.IsEmpty
            ? content
            : new Masked(content, MaskLayers(style, frame));

    public Drawing? Replaced(Picture picture, ComputedStyle style, in BoxFrame frame)
    {
        var place = grid.Snap(
            ImageSizing.OfObject(style.Background, picture, frame.ExactArea(BoxArea.Content))
        );
        var drawing = place.HasArea()
            ? new PictureFill(picture, place.Size, style.Ink.IsPixelated).At(place.Location)
            : null;
        return picture.Reach(place) != place ? drawing : drawing.ClipTo(frame.Area(BoxArea.Content));
    }

    private static SKBlendMode ModeOf(MaskComposite composite) =>
        composite switch
        {
            MaskComposite.Subtract => SKBlendMode.SrcOut,
            MaskComposite.Intersect => SKBlendMode.SrcIn,
            MaskComposite.Exclude => SKBlendMode.Xor,
            _ => SKBlendMode.SrcOver,
        };

    /// <summary>From the bottom one, which has nothing to be combined with.</summary>
    private ValueList<MaskLayer> MaskLayers(ComputedStyle style, BoxFrame frame) =>
        [
            .. style
                .Effects.Masks.Reverse()
                .Select(
                    (layer, depth) =>
                        new MaskLayer(
                            Layer(layer, style, frame, frame.Area(layer.Clip)),
                            depth == 0 ? SKBlendMode.SrcOver : ModeOf(layer.Composite),
                            layer.MasksByLuminance
                        )
                ),
        ];

    private Drawing? Layer(ImageLayer layer, ComputedStyle style, in BoxFrame frame, RoundedRect painted)
    {
        var picture = layer.Image is UrlImage url ? pictures.Load(url) : null;
        if (picture is null && layer.Image is not Gradient)
        {
            return null;
        }

        var area = layer.IsFixed ? viewport : frame.Area(layer.Origin).Rect;
        var place = ImageSizing.Position(
            ImageSizing.OfLayer(layer, picture, area.Size),
            layer.Position,
            area
        );
        if (!place.HasArea())
        {
            return null;
        }

        var snapped = grid.Snap(place);
        var across = Tiling.Along(layer.RepeatX, (place.Left, place.Width), (area.Left, area.Width));
        var down = Tiling.Along(layer.RepeatY, (place.Top, place.Height), (area.Top, area.Height));
        var repeatsX =
            across.Repeats && (snapped.Left > painted.Rect.Left || snapped.Right < painted.Rect.Right);
        var repeatsY =
            down.Repeats && (snapped.Top > painted.Rect.Top || snapped.Bottom < painted.Rect.Bottom);
        if (!repeatsX && !repeatsY)
        {
            return Tile(snapped.Size).At(snapped.Location).ClipTo(painted);
        }

        // Tiles keep their exact size, or a long row of them would drift.
        var first = new SKPoint(repeatsX ? across.Start : snapped.Left, repeatsY ? down.Start : snapped.Top);
        var size = new SKSize(
            repeatsX ? place.Width : snapped.Width,
            repeatsY ? place.Height : snapped.Height
        );
        var step = new SKSize(repeatsX ? across.Step : size.Width, repeatsY ? down.Step : size.Height);
        var all = Rects.Everywhere;
        var band = new SKRect(
            repeatsX ? all.Left : snapped.Left,
            repeatsY ? all.Top : snapped.Top,
            repeatsX ? all.Right : snapped.Right,
            repeatsY ? all.Bottom : snapped.Bottom
        );
        var filled = SKRect.Intersect(band, painted.Rect).Moved(SKPoint.Empty - first);
        return filled.HasArea()
            ? new Pattern(Tile(size), step, filled, style.Ink.IsPixelated).At(first).ClipTo(painted)
            : null;

        Drawing Tile(SKSize size) =>
            picture is null
                ? new GradientFill((Gradient)layer.Image!, size)
                : new PictureFill(picture, size, style.Ink.IsPixelated);
    }

    /// <summary>How copies of an image follow each other along one axis.</summary>
    private readonly record struct Tiling(bool Repeats, float Start, float Step)
    {
        public static Tiling Along(
            Repeat repeat,
            (float Start, float Size) image,
            (float Start, float Size) area
        )
        {
            var count = MathF.Floor(area.Size / image.Size);
            return repeat == Repeat.Space && count >= 2
                ? new Tiling(true, area.Start, (area.Size - image.Size) / (count - 1))
                : new Tiling(repeat is Repeat.Repeat or Repeat.Round, image.Start, image.Size);
        }
    }
}
