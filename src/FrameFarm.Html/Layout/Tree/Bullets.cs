using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;

namespace FrameFarm.Html.Layout.Tree;

/// <summary>
/// The usual list bullets are shapes and not glyphs, in the proportions that Chromium gives them.
/// </summary>
internal static class Bullets
{
    /// <summary>The padding that Chromium puts after an outside marker, in pixels.</summary>
    private const int GapToContent = 7;

    /// <summary>
    /// A box that stands on the marker's baseline in place of its text, or null if the marker is not a
    /// bullet.
    /// </summary>
    public static BlockBox? BoxFor(StyledElement marker, FontLibrary fonts)
    {
        BulletShape? shape = (marker.Style.List, marker.Children) switch
        {
            ({ Type: "disc", Text: null }, [StyledText { Text: "• " }]) => BulletShape.Disc,
            ({ Type: "circle", Text: null }, [StyledText { Text: "◦ " }]) => BulletShape.Circle,
            ({ Type: "square", Text: null }, [StyledText { Text: "■ " or "▪ " }]) => BulletShape.Square,
            ({ Type: "disclosure-open", Text: null }, [StyledText { Text: "▾ " }]) => BulletShape.Down,
            ({ Type: "disclosure-closed", Text: null }, [StyledText { Text: "▸ " }]) => marker
                .Style
                .Text
                .IsRightToLeft
                ? BulletShape.Left
                : BulletShape.Right,
            _ => null,
        };
        if (shape is null)
        {
            return null;
        }

        // Chromium's own arithmetic, in whole pixels: a bullet is about a third of the ascent across, and its
        // top is about half the ascent above the baseline.
        var ascent = (int)fonts.Primary(marker.Style.Font).Metrics.Ascent;
        var reach = ascent * 2 / 3;
        float side = (reach + 1) / 2;
        var raise = ascent - (3 * (ascent - reach) / 2) - side;
        var insideGap = marker.Style.Font.Size + 1;
        if (shape >= BulletShape.Right)
        {
            // A triangle is larger, and stands on the baseline.
            (side, raise, insideGap) = (0.66f * marker.Style.Font.Size, 0, 0.4f * marker.Style.Font.Size);
        }

        var gap = marker.Style.List.IsInside ? insideGap : reach + GapToContent - side;
        var endSide = marker.Style.Text.IsRightToLeft ? Side.Left : Side.Right;
        var margin = new Sides<Length> { Bottom = Length.FromPixels(raise) };
        var box = new BoxStyle
        {
            Display = Display.InlineBlock,
            Width = Length.FromPixels(side),
            Height = Length.FromPixels(side),
            Margin = margin.With(endSide, Length.FromPixels(gap)),
        };
        return new BlockBox(marker)
        {
            Formatting = Formatting.Replaced,
            BulletShape = shape,
            DeriveStyle = style => style.Inherit() with { Box = box },
        };
    }
}
