using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Measuring;
using FrameFarm.Html.Paint.Depth;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using SkiaSharp;

namespace FrameFarm.Html.Fitting;

/// <summary>How far some content reaches.</summary>
/// <param name="All">With its images, and the widths of its boxes.</param>
internal readonly record struct FlowExtent(SKRect Text, SKRect All)
{
    public static FlowExtent Empty => new(TextRects.Nothing, TextRects.Nothing);

    public FlowExtent And(FlowExtent other) =>
        new(SKRect.Union(Text, other.Text), SKRect.Union(All, other.All));

    public FlowExtent Moved(SKPoint by) => new(Text.Moved(by), All.Moved(by));

    /// <summary>
    /// Widens <see cref="All"/> to a box, whose height follows its content or is of no matter.
    /// </summary>
    public FlowExtent Spanning(float left, float right) =>
        this with
        {
            All = new SKRect(Math.Min(All.Left, left), All.Top, Math.Max(All.Right, right), All.Bottom),
        };
}

/// <summary>
/// Measures what is in flow inside the boxes of one layout. Relative offsets and transforms are left out, so
/// that text keeps its size while they move it.
/// </summary>
internal sealed class FlowExtents(FontLibrary fonts)
{
    private readonly Dictionary<BlockBox, FlowExtent> _known = [];

    /// <summary>From a box's own coordinates to those of the block above it.</summary>
    public static FlowExtent Outside(BlockBox box, FlowExtent inside)
    {
        // Vertical text is laid out as any other, in an anonymous box that is then turned.
        if (box is { IsAnonymous: true, Style.Transform.HasTransform: true })
        {
            var turn = Transforms.Of(box).Flattened();
            var text = inside.Text.IsNothing() ? inside.Text : turn.Bound(inside.Text);
            inside = new FlowExtent(text, text);
        }

        var corner = box.Placement.Corner;
        for (var above = box.Parent; above is InlineBox inline; above = above.Parent)
        {
            corner -= OffsetOf(inline);
        }

        return inside.Moved(corner);
    }

    public FlowExtent Of(BlockBox box)
    {
        if (!_known.TryGetValue(box, out var extent))
        {
            extent = _known[box] = OfChildren(box, only: null);
        }

        return extent;
    }

    /// <summary>Only what belongs to an element, which may be inline and so have no box of its own.</summary>
    public FlowExtent Of(FittedText text) => text.IsBlock ? Of(text.Box) : OfChildren(text.Box, text.Element);

    private static SKPoint OffsetOf(InlineBox box) =>
        box.Style.Box.Position == Position.Relative && box.BlockAbove is { } block
            ? Offsets.Relative(
                box.Style.Inset.Sides,
                block.ContentBox.Width,
                basisHeight: null,
                block.Style.Text.IsRightToLeft
            )
            : default;

    private static SKRect Clipped(SKRect rect, BlockBox box)
    {
        var clip = box.PaddingBox;
        return new SKRect(
            box.ClipsAcross ? Math.Max(rect.Left, clip.Left) : rect.Left,
            box.ClipsDown ? Math.Max(rect.Top, clip.Top) : rect.Top,
            box.ClipsAcross ? Math.Min(rect.Right, clip.Right) : rect.Right,
            box.ClipsDown ? Math.Min(rect.Bottom, clip.Bottom) : rect.Bottom
        );
    }

    /// <param name="offset">That of the inline boxes round the children.</param>
    private FlowExtent OfChildren(Box parent, StyledElement? only, SKPoint offset = default)
    {
        var extent = FlowExtent.Empty;
        foreach (var child in parent.Children)
        {
            var counts = only is null || child.Source.IsWithin(only);
            extent = child switch
            {
                TextBox text when counts => extent.And(OfText(text).Moved(SKPoint.Empty - offset)),
                InlineBox inline => extent.And(OfInline(inline, counts ? null : only, offset)),
                BlockBox { IsAbsolute: true } or BlockBox { IsOutsideMarker: true } => extent,
                BlockBox block when counts => extent.And(Outside(block, WithFrame(block))),
                BlockBox { IsAnonymous: true } block => extent.And(Outside(block, OfChildren(block, only))),
                _ => extent,
            };
        }

        return extent;
    }

    private FlowExtent OfText(TextBox text)
    {
        var rect = TextRects.Of(text, fonts);
        return new FlowExtent(rect, rect);
    }

    private FlowExtent OfInline(InlineBox box, StyledElement? only, SKPoint offset)
    {
        offset += OffsetOf(box);
        var extent = OfChildren(box, only, offset);
        if (only is null && (box.Border + box.Padding).Horizontal > 0)
        {
            foreach (var (frame, _, _) in box.Fragments)
            {
                extent = extent.Spanning(frame.Left - offset.X, frame.Right - offset.X);
            }
        }

        return extent;
    }

    private FlowExtent WithFrame(BlockBox box)
    {
        if (box.Formatting == Formatting.Replaced)
        {
            return new FlowExtent(TextRects.Nothing, box.BorderBox);
        }

        var (text, all) = Of(box);
        return new FlowExtent(Clipped(text, box), Clipped(all, box)).Spanning(0, box.Frame.Width);
    }
}
