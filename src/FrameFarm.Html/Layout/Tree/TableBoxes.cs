using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Tree;

/// <summary>
/// Completes tables with the parts that were left out, by CSS Tables 3 section 2.2.1:
/// https://drafts.csswg.org/css-tables-3/#fixup-algorithm
/// </summary>
internal static class TableBoxes
{
    /// <summary>
    /// Step 3, which generates missing parents: puts an anonymous table round each run of table parts that
    /// are not in one.
    /// </summary>
    public static List<Box> WrapStrayParts(StyledElement source, List<Box> boxes, bool isInline)
    {
        for (var start = boxes.FindIndex(IsPart); start >= 0; start = boxes.FindIndex(start + 1, IsPart))
        {
            // A run goes on over white space, but does not end with it.
            var after = boxes.FindIndex(start, box => !IsPart(box) && !AnonymousBoxes.IsWhiteSpace(box));
            var end = boxes.FindLastIndex((after < 0 ? boxes.Count : after) - 1, IsPart) + 1;
            var display = isInline ? Display.InlineTable : Display.Table;
            boxes[start] = AnonymousBoxes.Create(source, display, Formatting.Table, boxes[start..end]);
            boxes.RemoveRange(start + 1, end - start - 1);
        }

        return boxes;
    }

    /// <summary>
    /// Step 2, which generates missing child wrappers: gives a table, or a part of one, these children.
    /// </summary>
    public static void Fill(BlockBox box, List<Box> children)
    {
        switch (box.Formatting)
        {
            case Formatting.Table:
                var parts = Wrap(box, children, Display.TableRowGroup, Formatting.TableSection, NeedsSection);

                // Columns are painted under the rows.
                var ordered = parts.OrderBy(part =>
                    part is not BlockBox { Formatting: Formatting.TableColumn }
                );
                box.Adopt([.. ordered]);
                break;
            case Formatting.TableSection:
                box.Adopt(Wrap(box, children, Display.TableRow, Formatting.TableRow, NeedsRow));
                break;
            case Formatting.TableRow:
                box.Adopt(Wrap(box, children, Display.TableCell, Formatting.Blocks, NeedsCell));
                break;
            default:
                // Step 1 removes irrelevant boxes: a column holds nothing, and a group only columns.
                var isGroup = DisplayOf(box) == Display.TableColumnGroup;
                box.Adopt(children.FindAll(child => isGroup && DisplayOf(child) == Display.TableColumn));
                break;
        }
    }

    private static List<Box> Wrap(
        BlockBox parent,
        List<Box> children,
        Display display,
        Formatting formatting,
        Predicate<Box> needsWrapper
    )
    {
        // White space between proper children is dropped even where it is preserved.
        List<Box> kept = [.. children.Where((child, i) => !IsDropped(child, i))];
        return AnonymousBoxes.WrapRuns(
            kept,
            needsWrapper,
            run => AnonymousBoxes.Create(parent.Source, display, formatting, run),
            wrapsOutOfFlow: true
        );

        bool IsDropped(Box child, int index) =>
            AnonymousBoxes.IsWhiteSpace(child) && IsProper(index - 1) && IsProper(index + 1);

        bool IsProper(int index) => index < 0 || index >= children.Count || !needsWrapper(children[index]);
    }

    private static bool NeedsSection(Box child) =>
        DisplayOf(child) is Display.TableRow or Display.TableCell || !IsPart(child);

    private static bool NeedsRow(Box child) => DisplayOf(child) != Display.TableRow;

    private static bool NeedsCell(Box child) => DisplayOf(child) != Display.TableCell;

    /// <summary>
    /// Text and replaced elements are never parts of a table, whatever their <c>display</c>.
    /// </summary>
    private static Display DisplayOf(Box box) =>
        box is BlockBox { Formatting: not Formatting.Replaced } ? box.Style.Box.Display : Display.Inline;

    private static bool IsPart(Box box) =>
        DisplayOf(box) is >= Display.TableCaption and <= Display.TableColumn;
}
