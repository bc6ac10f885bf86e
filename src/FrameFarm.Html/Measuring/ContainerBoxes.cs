using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Measuring;

/// <summary>Reads the sizes of the query containers out of a layout.</summary>
internal sealed class ContainerBoxes
{
    private readonly Dictionary<StyledElement, SKSize> _sizes = [];
    private bool _hasLooseContainer;
    private bool _hasWidthFromHeight;

    public static ContainerLayout Measure(BlockBox? root)
    {
        var boxes = new ContainerBoxes();
        if (root is not null)
        {
            boxes.Visit(root);
        }

        return new ContainerLayout(boxes._sizes, boxes._hasLooseContainer && boxes._hasWidthFromHeight);
    }

    /// <summary>Whether the box is one through which a height can decide another box's width.</summary>
    private static bool TurnsHeightIntoWidth(BlockBox box)
    {
        var style = box.Style;
        if (box.IsFloat || box.Formatting == Formatting.Turned)
        {
            return true;
        }

        if (
            box.Formatting == Formatting.Flex
            && style.Flex is { Direction: >= FlexDirection.Column, Wrap: not FlexWrap.Nowrap }
        )
        {
            return true;
        }

        // An item with a ratio may be stretched to the height of its row, and widen with it.
        var hasRatio = box.NaturalSize.Ratio is not null || style.Box.AspectRatio.Ratio is not null;
        var isItem = box.Parent is BlockBox { Formatting: Formatting.Flex or Formatting.Grid };
        return hasRatio && isItem && style.Box is { Width.IsAuto: true, Height.IsFixed: false };
    }

    private static SKSize ContentSizeOf(BlockBox box)
    {
        var rim = box.Border + box.Padding;
        var across = Math.Max(box.Frame.Width - rim.Horizontal, 0);
        var down = Math.Max(box.Frame.Height - rim.Vertical, 0);

        // Among vertical lines, a frame is measured as it is before those are turned.
        var isTurned = box.Source.Parent is { Style.Text.WritingMode: not WritingMode.Horizontal };
        return isTurned ? new SKSize(down, across) : new SKSize(across, down);
    }

    private void Visit(Box box)
    {
        if (box is BlockBox { IsAnonymous: false } block)
        {
            _hasWidthFromHeight = _hasWidthFromHeight || TurnsHeightIntoWidth(block);
            var contain = block.Style.Box.Contain;
            if (contain.HasAny(Containment.Formatting) && contain.HasAny(Containment.InlineSize))
            {
                _sizes[block.Source] = ContentSizeOf(block);
                _hasLooseContainer |= !contain.HasAny(Containment.BlockSize);
            }
        }

        foreach (var child in box.Children)
        {
            Visit(child);
        }
    }
}
