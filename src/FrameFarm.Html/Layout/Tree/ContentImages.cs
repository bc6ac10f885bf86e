using FrameFarm.Html.Drawings;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;

namespace FrameFarm.Html.Layout.Tree;

/// <summary>
/// The boxes of the images that <c>content</c> and <c>list-style-image</c> name.
/// </summary>
internal static class ContentImages
{
    /// <summary>What Chromium puts between a list's image and its text, in pixels.</summary>
    private const int GapAfterBullet = 7;

    /// <summary>As in Chromium, a gradient in a pseudo-element is as large as its containing block.</summary>
    private static readonly BoxStyle Filling = new()
    {
        Width = Length.FromPercent(100),
        Height = Length.FromPercent(100),
    };

    /// <summary>
    /// The image that an element shows in place of its children. As in Chromium, the only replaced element
    /// that takes one is <c>img</c>, and a pseudo-element holds its image as a child, which its size does not
    /// scale.
    /// </summary>
    public static CssImage? ReplacementOf(StyledElement element)
    {
        if (element.Style.Box.Replacement is not { } image || element.Pseudo != PseudoElement.None)
        {
            return null;
        }

        return element.Element.LocalName == "img" || !PictureLibrary.IsReplaced(element.Element)
            ? image
            : null;
    }

    /// <summary>A gradient has no size of its own, and a missing picture takes no room.</summary>
    public static NaturalSize SizeOf(CssImage image, PictureLibrary pictures) =>
        image switch
        {
            UrlImage url when ZoomedPicture.Of(pictures.Load(url), url.Zoom) is { } picture =>
                new NaturalSize(picture.Width, picture.Height, picture.Ratio),
            UrlImage => new NaturalSize(0, 0, null),
            _ => default,
        };

    /// <summary>Adds a pseudo-element's text, with an inline image in place of each mark.</summary>
    public static void AddAmongText(
        StyledElement pseudo,
        string text,
        PictureLibrary pictures,
        List<Box> boxes
    )
    {
        var images = pseudo.Style.Box.ContentImages;
        foreach (var (index, run) in text.Split(BoxStyle.ImageMark, images.Count + 1).Index())
        {
            if (index > 0)
            {
                boxes.Add(InlineImage(pseudo, images[index - 1], pictures));
            }

            if (run.Length > 0)
            {
                boxes.Add(new TextBox(pseudo, run));
            }
        }
    }

    /// <summary>
    /// The box of a marker's <c>list-style-image</c>, or null if the marker shows something else.
    /// </summary>
    public static BlockBox? Bullet(StyledElement marker, FontLibrary fonts, PictureLibrary pictures)
    {
        var style = marker.Style;
        var isOnlyMark = marker.Children is [StyledText { Text: BoxStyle.ImageMark }];
        if (style.List.Image is not { } image || !isOnlyMark || !style.Box.ContentImages.IsEmpty)
        {
            return null;
        }

        // An image with no size of its own is half the ascent across.
        var natural = SizeOf(image, pictures);
        var side = (int)fonts.Primary(style.Font).Metrics.Ascent / 2f;
        var endSide = style.Text.IsRightToLeft ? Side.Left : Side.Right;
        var box = new BoxStyle
        {
            Margin = new Sides<Length>().With(endSide, Length.FromPixels(GapAfterBullet)),
        };
        return new BlockBox(marker)
        {
            Formatting = Formatting.Replaced,
            Image = image,
            NaturalSize = natural is { Width: null, Height: null }
                ? natural with
                {
                    Width = side,
                    Height = side,
                }
                : natural,
            DeriveStyle = own => own.Inherit() with { Box = box },
        };
    }

    private static BlockBox InlineImage(StyledElement pseudo, CssImage image, PictureLibrary pictures) =>
        new(pseudo)
        {
            Formatting = Formatting.Replaced,
            Image = image,
            NaturalSize = image is Gradient ? new NaturalSize(0, 0, null) : SizeOf(image, pictures),
            DeriveStyle =
                image is Gradient
                    ? style => style.Inherit() with { Box = Filling }
                    : style => style.Inherit(),
        };
}
