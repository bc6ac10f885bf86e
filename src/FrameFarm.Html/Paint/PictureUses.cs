using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Paint.Links;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint;

/// <summary>
/// Reads all the pictures that boxes name. Paint would pass over what is clear or of no size, which another
/// frame may show.
/// </summary>
internal sealed class PictureUses(PictureLibrary pictures, SKRect viewport)
{
    public void Read(Box box)
    {
        var style = box.Style;
        foreach (var layer in style.Background.Layers.Concat(style.Effects.Masks))
        {
            Load(layer.Image);
        }

        Load(style.Border.Image?.Source);
        Load(style.Effects.Reflection?.Mask?.Source);
        if (box is BlockBox { Formatting: Formatting.Replaced, Bullet: null, Image: null })
        {
            pictures.For(box.Source);
        }

        if (box is BlockBox or InlineBox)
        {
            FollowLinks(box);
        }

        box.Children.ForEach(Read);
    }

    private void Load(CssImage? image)
    {
        if (image is UrlImage url)
        {
            pictures.Load(url);
        }
    }

    /// <summary>The SVG elements that a box points to may draw pictures and text of their own.</summary>
    private void FollowLinks(Box box)
    {
        var effects = box.Style.Effects;
        if (effects.PointsToSvg)
        {
            pictures.ApplySvgEffects(
                box.Source,
                new Fill(new RoundedRect(viewport), SKColors.Black),
                viewport
            );
        }

        foreach (var layer in effects.Masks)
        {
            SvgMask.LayerFor(layer, box.Source, viewport, pictures);
        }

        if (effects.BackdropLink is not null)
        {
            SvgLens.Of(box.Source, viewport.Size, pictures);
        }
    }
}
