using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Grid;

/// <summary>A grid item while its container is laid out.</summary>
internal sealed class GridItem
{
    private readonly BoxLayout _layout;

    public GridItem(BoxLayout layout, BlockBox box, ComputedStyle container)
    {
        _layout = layout;
        Box = box;
        var justifySelf = box.Style.Align.JustifySelf.Or(container.Align.JustifyItems);
        var alignSelf = box.Style.Align.AlignSelf.Or(container.Align.AlignItems);
        Across = new ItemAxis(
            this,
            AxisSense.Horizontal(container),
            justifySelf,
            SubgridAxis.IsSubgrid(box, isColumns: true)
        );
        Down = new ItemAxis(
            this,
            AxisSense.Vertical,
            alignSelf,
            SubgridAxis.IsSubgrid(box, isColumns: false)
        );
    }

    public BlockBox Box { get; }

    public ItemAxis Across { get; }

    public ItemAxis Down { get; }

    /// <summary>Those of the container, once its items have their places.</summary>
    public (GridAxis Columns, GridAxis Rows) Axes { get; set; }

    /// <summary>
    /// It is a subgrid both ways, and the rows may change what its items ask of the columns.
    /// </summary>
    public bool HasGuestsSizedByRows =>
        Across.IsSubgrid && Down.IsSubgrid && Box.FlowChildren().Any(child => child.HasWidthFromHeight);

    public ItemAxis Along(bool isColumns) => isColumns ? Across : Down;

    public Sizer SizerIn(float? width, float? height)
    {
        var sizer = new Sizer(_layout, Box, width, height)
        {
            AutoWidth = Across.AutoSize,
            AutoHeight = Down.AutoSize,
        };
        if (!Across.IsSubgrid && !Down.IsSubgrid)
        {
            return sizer;
        }

        // Along an axis that it shares, a subgrid fills its area whatever its own size says.
        return sizer with
        {
            ForcedWidth = Across.IsSubgrid ? sizer.FillWidth : null,
            ForcedHeight = Down.IsSubgrid ? sizer.FillHeight : null,
            Grid = new InheritedGrid(
                Across.IsSubgrid ? new SubgridAxis(Axes.Columns, Across, sizer).Inherit() : null,
                Down.IsSubgrid ? new SubgridAxis(Axes.Rows, Down, sizer).Inherit() : null
            ),
        };
    }

    /// <summary>Section 10: lays the item out in its area and aligns it there.</summary>
    public void Place(SKRect content, Sizer sizer, LayoutResult result)
    {
        var freeWidth = sizer.RoomWidth!.Value - result.Width;
        var freeHeight = sizer.RoomHeight!.Value - result.Height;

        // Section 10.2: auto margins take the free space before alignment can.
        var margin = sizer.Margin.WithAutoMargins(
            sizer.Style.Margin,
            freeWidth - sizer.Margin.Horizontal,
            freeHeight - sizer.Margin.Vertical
        );
        var across = Across.Offset(sizer, result, freeWidth - margin.Horizontal);
        var down = Down.Offset(sizer, result, freeHeight - margin.Vertical);
        var x = Across.Sense.IsLeftAtEnd
            ? content.Right - across - margin.Right - result.Width
            : content.Left + across + margin.Left;
        sizer.Place(result, x, content.Top + down + margin.Top, margin);
    }
}
