using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Tree;

/// <summary>
/// Puts the content of a multi-column container in rows of columns, with the boxes that span them in between.
/// </summary>
internal static class ColumnBoxes
{
    public static void Fill(BlockBox box, List<Box> children)
    {
        var isAlone = !children.Exists(Spans);
        var rows = AnonymousBoxes.WrapRuns(
            children,
            child => !Spans(child),
            run => Row(box.Source, run, isAlone),
            wrapsOutOfFlow: true
        );
        box.Formatting = Formatting.Blocks;
        box.Adopt(rows);
    }

    private static bool Spans(Box box) => box.Style.Box.SpansColumns && AnonymousBoxes.IsBlockInFlow(box);

    /// <summary>The container's <c>max-height</c>, or else all of its height if it has one.</summary>
    private static Length GreatestHeight(BoxStyle container) =>
        container is { Height.IsAuto: true, MaxHeight.IsFixed: true }
            ? container.MaxHeight
            : Length.FromPercent(100);

    /// <param name="isAlone">The row has the container's height to itself.</param>
    private static BlockBox Row(StyledElement source, List<Box> content, bool isAlone)
    {
        var row = new BlockBox(source)
        {
            Formatting = Formatting.Columns,
            DeriveStyle = style =>
                style.Inherit() with
                {
                    Align = new AlignStyle { ColumnGap = style.Align.ColumnGap },
                    Box = new BoxStyle
                    {
                        Display = Display.Block,
                        Columns = style.Box.Columns,
                        MaxHeight = isAlone ? GreatestHeight(style.Box) : Length.Auto,
                    },
                },
        };
        row.Adopt([AnonymousBoxes.Create(source, Display.Block, Formatting.Blocks, content)]);
        return row;
    }
}
