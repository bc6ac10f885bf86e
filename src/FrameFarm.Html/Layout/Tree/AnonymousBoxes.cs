using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Tree;

/// <summary>
/// Adds the boxes that no element makes, so that each container has only the kind of children that it can lay
/// out.
/// </summary>
internal static class AnonymousBoxes
{
    /// <summary>Gives a box these children.</summary>
    public static void Fill(BlockBox box, List<Box> children)
    {
        if (!FormBoxes.Fill(box, children))
        {
            FillByFormatting(box, children);
        }
    }

    /// <summary>The same, whatever element the box is of.</summary>
    public static void FillByFormatting(BlockBox box, List<Box> children)
    {
        box.LinesCache = null;
        switch (box.Formatting)
        {
            case Formatting.Turned:
                var content = (BlockBox)box.Children[0];
                Fill(content, children);
                content.Invalidate();
                break;
            case Formatting.Blocks or Formatting.Lines when box.Style.Box.Columns.IsSet:
                ColumnBoxes.Fill(box, children);
                break;
            case Formatting.Blocks or Formatting.Lines:
                FillBlockContainer(box, TableBoxes.WrapStrayParts(box.Source, children, isInline: false));
                break;
            case Formatting.Flex or Formatting.Grid:
                FillWithItems(box, children);
                break;
            default:
                TableBoxes.Fill(box, children);
                break;
        }
    }

    /// <summary>
    /// Adds an inline element's box, in pieces if it has blocks in it (CSS 2.2 section 9.2.1.1).
    /// </summary>
    public static void AddInline(StyledElement element, List<Box> content, List<Box> boxes)
    {
        content = TableBoxes.WrapStrayParts(element, content, isInline: true);
        for (var start = 0; ; )
        {
            var end = content.FindIndex(start, IsBlockInFlow);
            var piece = new InlineBox(element) { ContinuesBefore = start > 0, ContinuesAfter = end >= 0 };
            piece.Adopt(content[start..(end < 0 ? content.Count : end)]);
            boxes.Add(piece);
            if (end < 0)
            {
                return;
            }

            // The blocks are still the inline's children, so they fade and move with it.
            var wrapper = new BlockBox(element) { HoldsBlocksOfInline = true, DeriveStyle = StyleOfBlocksIn };
            start = content.FindLastIndex(FindEndOfBlocks(content, end) - 1, IsBlockInFlow) + 1;
            wrapper.Adopt(content[end..start].FindAll(IsBlockInFlow));
            boxes.Add(wrapper);
        }
    }

    /// <summary>Makes an anonymous box that sets nothing but its <c>display</c>.</summary>
    public static BlockBox Create(
        StyledElement source,
        Display display,
        Formatting formatting,
        List<Box> children
    )
    {
        var box = new BlockBox(source)
        {
            Formatting = formatting,
            DeriveStyle = style => style.Inherit() with { Box = new BoxStyle { Display = display } },
        };
        Fill(box, children);
        return box;
    }

    /// <summary>
    /// Puts each run of neighbours that need it in one wrapper. A run of nothing but collapsible white space
    /// and boxes out of flow needs none, and its white space is dropped.
    /// </summary>
    public static List<Box> WrapRuns(
        List<Box> boxes,
        Predicate<Box> needsWrapper,
        Func<List<Box>, Box> wrap,
        bool wrapsOutOfFlow = false
    )
    {
        if (!boxes.Exists(needsWrapper))
        {
            return boxes;
        }

        List<Box> wrapped = [];
        for (var start = 0; start < boxes.Count; )
        {
            var end = start;
            while (end < boxes.Count && needsWrapper(boxes[end]))
            {
                end++;
            }

            var run = boxes[start..end];
            if (run.TrueForAll(box => IsBlank(box) || (IsOutOfFlow(box) && !wrapsOutOfFlow)))
            {
                wrapped.AddRange(run.FindAll(IsOutOfFlow));
            }
            else
            {
                wrapped.Add(wrap(run));
            }

            if (end < boxes.Count)
            {
                wrapped.Add(boxes[end]);
            }

            start = end + 1;
        }

        return wrapped;
    }

    public static bool IsWhiteSpace(Box box) =>
        box is TextBox text && !text.Text.AsSpan().ContainsAnyExcept(" \t\n\r\f");

    /// <summary>Whether the box is white space that makes no line.</summary>
    private static bool IsBlank(Box box)
    {
        if (!IsWhiteSpace(box))
        {
            return false;
        }

        // Between flex or grid items, white space is dropped even where it is preserved.
        var display = box.Style.Box.Display;
        if (display is Display.Flex or Display.InlineFlex or Display.Grid or Display.InlineGrid)
        {
            return true;
        }

        return box.Style.Text.WhiteSpace switch
        {
            WhiteSpaceCollapse.Collapse => true,
            WhiteSpaceCollapse.PreserveBreaks => !((TextBox)box).Text.Contains('\n'),
            _ => false,
        };
    }

    private static bool IsOutOfFlow(Box box) => box is BlockBox block && (block.IsAbsolute || block.IsFloat);

    public static bool IsBlockInFlow(Box box) =>
        box is BlockBox block
        && !IsOutOfFlow(box)
        && (block.IsOutsideMarker || IsBlockLevel(box.Style.Box.Display));

    private static bool IsBlockLevel(Display display) =>
        display
            is Display.Block
                or Display.FlowRoot
                or Display.ListItem
                or Display.Flex
                or Display.Grid
                or Display.Table;

    private static ComputedStyle StyleOfBlocksIn(ComputedStyle inline) =>
        inline.Inherit() with
        {
            Effects = inline.Effects,
            Box = new BoxStyle { Display = Display.Block, Position = inline.Box.Position },
            Inset = inline.Inset,
        };

    private static int OrderOf(Box item) => item.Style.Box.IsAbsolute ? 0 : item.Style.Align.Order;

    private static int FindEndOfBlocks(List<Box> boxes, int start)
    {
        var end = boxes.FindIndex(start, box => !IsBlockInFlow(box) && !IsBlank(box));
        return end >= 0 ? end : boxes.Count;
    }

    /// <summary>
    /// Each run of text becomes an anonymous item, and the items are sorted by <c>order</c>:
    /// https://drafts.csswg.org/css-flexbox-1/#flex-items
    /// </summary>
    private static void FillWithItems(BlockBox box, List<Box> children)
    {
        var items = WrapRuns(
            children,
            child => child is not BlockBox,
            run => Lines(box.Source, run, isFirst: true)
        );
        var isReordered = items.Exists(item => OrderOf(item) != 0);
        box.Adopt(isReordered ? [.. items.OrderBy(OrderOf)] : items);
    }

    /// <summary>
    /// A block container holds only lines or only blocks, so inline content among blocks is wrapped:
    /// https://www.w3.org/TR/CSS22/visuren.html#anonymous-block-level
    /// </summary>
    private static void FillBlockContainer(BlockBox box, List<Box> children)
    {
        var holdsLines =
            !children.Exists(IsBlockInFlow)
            && children.Exists(child => !IsBlank(child) && !IsOutOfFlow(child));
        if (holdsLines)
        {
            box.Formatting = Formatting.Lines;
            box.Adopt(children);
            return;
        }

        var first = children.Find(child =>
            !IsBlank(child) && !IsOutOfFlow(child) && child is not BlockBox { IsOutsideMarker: true }
        );
        var blocks = WrapRuns(
            children,
            child => !IsBlockInFlow(child),
            run => Lines(box.Source, run, isFirst: run.Contains(first!))
        );
        box.Formatting = Formatting.Blocks;
        box.Adopt(blocks);
    }

    /// <param name="isFirst">
    /// The run has the container's first line, which is the one that is indented.
    /// </param>
    private static BlockBox Lines(StyledElement source, List<Box> run, bool isFirst)
    {
        var box = new BlockBox(source)
        {
            Formatting = Formatting.Lines,
            DeriveStyle = style =>
                style.Inherit() with
                {
                    Box = new BoxStyle { Display = Display.Block },
                    Text = isFirst ? style.Text : style.Text with { Indent = Length.Zero },
                },
        };
        box.Adopt(run);
        return box;
    }
}
