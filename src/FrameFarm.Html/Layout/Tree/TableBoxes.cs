using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Tree;

/// <summary>Completes tables with the parts that were left out, by CSS Tables 3 section 2.2.1.</summary>
internal static class TableBoxes
{
    /// <summary>Puts an anonymous table round each run of table parts that are not in one.</summary>
    public static List<Box> WrapStrayParts(StyledElement source, List<Box> boxes, bool isInline)
    {
        for (var start = boxes.FindIndex(IsPart); start >= 0; start = boxes.FindIndex(start + 1, IsPart))
        {
            var after = boxes.FindIndex(start, box => !IsPart(box) && !AnonymousBoxes.IsWhiteSpace(box));
            var end = boxes.FindLastIndex((after < 0 ? boxes.Count : after) - 1, IsPart) + 1;
            boxes[start] = AnonymousBoxes.Create(
                source,
                isInline ? Display.InlineTable : Display.Table,
                Formatting.Table,
                boxes[start..end]
            );
            boxes.RemoveRange(start + 1, end - start - 1);
        }

        return boxes;
    }

    public static void Fill(BlockBox box, List<Box> children)
    {
        switch (box.Formatting)
        {
            case Formatting.Table:
                var parts = Wrap(box, children, Display.TableRowGroup, Formatting.TableSection, child =>
                    DisplayOf(child) is Display.TableRow or Display.TableCell || !IsPart(child)
                );

                // Columns are painted under the rows.
                box.Adopt([
                    .. parts.OrderBy(part => part is not BlockBox { Formatting: Formatting.TableColumn }),
                ]);
                break;
            case Formatting.TableSection:
                box.Adopt(
                    Wrap(box, children, Display.TableRow, Formatting.TableRow, child =>
                        DisplayOf(child) != Display.TableRow
                    )
                );
                break;
            case Formatting.TableRow:
                box.Adopt(
                    Wrap(box, children, Display.TableCell, Formatting.Blocks, child =>
                        DisplayOf(child) != Display.TableCell
                    )
                );
                break;
            default:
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
        bool IsProper(int index) => index < 0 || index >= children.Count || !needsWrapper(children[index]);
        List<Box> kept =
        [
            .. children.Where(
                (child, i) => !(AnonymousBoxes.IsWhiteSpace(child) && IsProper(i - 1) && IsProper(i + 1))
            ),
        ];
        return AnonymousBoxes.WrapRuns(
            kept,
            needsWrapper,
            run => AnonymousBoxes.Create(parent.Source, display, formatting, run),
            wrapsOutOfFlow: true
        );
    }

    private static Display DisplayOf(Box box) =>
        box is BlockBox { Formatting: not Formatting.Replaced } ? box.Style.Box.Display : Display.Inline;

    private static bool IsPart(Box box) =>
        DisplayOf(box) is >= Display.TableCaption and <= Display.TableColumn;
}
