using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Block;

/// <summary>
/// How a block-level box in normal flow is sized and placed across its container, by CSS 2.2 section 10.3.3.
/// </summary>
internal static class BlockLevel
{
    /// <summary>
    /// Whether the box keeps its floats and its children's margins to itself:
    /// https://www.w3.org/TR/CSS22/visuren.html#block-formatting
    /// </summary>
    public static bool IsFormattingRoot(BlockBox box) =>
        box.Formatting is not (Formatting.Blocks or Formatting.Lines)
        || box.Parent is not BlockBox { Formatting: Formatting.Blocks }
        || box.Style.Box.Display is not (Display.Block or Display.ListItem)
        || box.IsAbsolute
        || box.IsFloat
        || box.IsScrollContainer
        || box.Style.Box.Contain.HasAny(Containment.Layout | Containment.Paint | Containment.Formatting)
        || box.Style.Box.Columns.IsSet
        || (box.Style.Box.SpansColumns && box.Parent.Style.Box.Columns.IsSet)
        || box.IsOutsideMarker
        || IsButton(box)
        || Is(box, "fieldset")
        || box.IsLegend
        || box.Style.Align.AlignContent.Keyword != AlignKeyword.Normal;

    /// <summary>Text fields and menus fit and centre their content as buttons do.</summary>
    public static bool IsButton(BlockBox box) =>
        !box.IsAnonymous
        && box.Source is { Pseudo: PseudoElement.None, Element.LocalName: "button" or "input" or "select" };

    public static Sizer SizerOf(BoxLayout layout, BlockBox box, float width, float? height) =>
        new(layout, box, width, height)
        {
            AutoWidth = JustificationOf(box).Keyword switch
            {
                AlignKeyword.Stretch => AutoSize.Stretch,
                AlignKeyword.Normal or AlignKeyword.Auto when !FitsContent(box) => AutoSize.Fill,
                _ => AutoSize.FitContent,
            },
        };

    /// <summary>Places the root element in the initial containing block, which is the viewport.</summary>
    public static void PlaceRoot(BoxLayout layout, BlockBox root, SKSize viewport)
    {
        if (root.IsAbsolute)
        {
            var isRightToLeft = root.Style.Text.IsRightToLeft;
            root.StaticPosition = StaticPosition.At(
                new SKPoint(isRightToLeft ? viewport.Width : 0, 0),
                isRightToLeft
            );
            return;
        }

        var sizer = root.IsFloat
            ? new Sizer(layout, root, viewport.Width, viewport.Height)
            : SizerOf(layout, root, viewport.Width, viewport.Height);
        var result = sizer.LayOut();
        var (x, margin) = Justify(sizer, result.Width, 0, viewport.Width);
        sizer.Place(result, x, margin.Top, margin);
    }

    /// <summary>
    /// The left of the border box and the used margins, for a margin box that has the room between two edges.
    /// </summary>
    public static (float X, Edges Margin) Justify(Sizer sizer, float width, float left, float right)
    {
        var container = (sizer.Box.Parent ?? sizer.Box).Style;
        var axis = AxisSense.Horizontal(container);
        var free = right - left - width - sizer.Margin.Horizontal;
        var self = JustificationOf(sizer.Box);
        var written = sizer.Style.Margin;

        // HTML's <center> and align attribute move blocks as well as text.
        var legacy = container.Text.Align switch
        {
            TextAlign.LegacyCenter => Bias.Center,
            TextAlign.LegacyLeft => Bias.Start.Flip(axis.IsLeftAtEnd),
            TextAlign.LegacyRight => Bias.End.Flip(axis.IsLeftAtEnd),
            _ => Bias.Start,
        };

        // Auto margins come before justify-self, and take no negative space.
        var byMargins = Aligning.AutoMarginBias(written.Left, written.Right)?.Flip(axis.IsLeftAtEnd);
        var offset =
            byMargins is null && !self.Fills()
                ? self.Offset(free, axis, sizer.Box.Style)
                : (byMargins ?? legacy).Share(Math.Max(0, free));
        var fromLeft = axis.IsLeftAtEnd ? free - offset : offset;
        return (left + sizer.Margin.Left + fromLeft, sizer.Margin.WithAutoMargins(written, free, 0));
    }

    /// <summary>Section 10.3.7: where an absolute child would have been in flow.</summary>
    /// <param name="line">The top edge of the room that the next block would have.</param>
    public static StaticPosition StaticPositionOf(
        BlockBox child,
        ComputedStyle container,
        SKRect line,
        FloatSpace floats
    )
    {
        var isRightToLeft = container.Text.IsRightToLeft;
        if (!child.Style.Box.WasInline)
        {
            var align = child.Style.Align;
            var across = align.JustifySelf.BiasOf(AxisSense.Horizontal(container), child.Style);
            var down = align.AlignSelf.BiasOf(AxisSense.Vertical);
            return StaticPosition.In(line, across.Flip(isRightToLeft), down);
        }

        // It would have been on a line of its own, with nothing else on it.
        var room = floats.RoomAt(line.Top, 0);
        var bias = container.Text.Align switch
        {
            TextAlign.Left or TextAlign.LegacyLeft => Bias.Start,
            TextAlign.Right or TextAlign.LegacyRight => Bias.End,
            TextAlign.Center or TextAlign.LegacyCenter => Bias.Center,
            TextAlign.End => Bias.End.Flip(isRightToLeft),
            _ => Bias.Start.Flip(isRightToLeft),
        };
        var x = room.Left + bias.Share(room.Right - room.Left);
        return StaticPosition.At(new SKPoint(x, line.Top), isRightToLeft);
    }

    /// <summary>These are only as wide as their content, where other blocks fill their container.</summary>
    private static bool FitsContent(BlockBox box) =>
        box.Formatting is Formatting.Table or Formatting.Turned
        || IsButton(box)
        || box.IsLegend
        || Is(box, "textarea");

    private static bool Is(BlockBox box, string tag) =>
        box.Source.Element.LocalName == tag
        && box is { IsAnonymous: false, Source.Pseudo: PseudoElement.None };

    private static Alignment JustificationOf(BlockBox box) =>
        box.IsAnonymous
            ? default
            : box.Style.Align.JustifySelf.Or(box.Parent?.Style.Align.JustifyItems ?? default);
}
