using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Block;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Columns;
using FrameFarm.Html.Layout.Flex;
using FrameFarm.Html.Layout.Grid;
using FrameFarm.Html.Layout.Inline;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Layout.Tables;
using FrameFarm.Html.Layout.Vertical;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Layout;

/// <summary>Gives each box to the algorithm that its <see cref="Formatting"/> asks for.</summary>
internal sealed class LayoutAlgorithms(InlineLayout lines, SKSize viewport, Budget budget)
    : BoxLayout(lines, viewport, budget)
{
    public override Edges CollapsedBorderOf(BlockBox table) => TableGrid.Of(table, Budget).Borders!.OfTable;

    public override float WidthForPercentagesOf(BlockBox table) =>
        new TableColumns(this, TableGrid.Of(table, Budget)).WidthForPercentages();

    protected override ContentWidths MeasureContent(BlockBox box, in Constraints constraints) =>
        box.Formatting switch
        {
            _ when ContainedSizes.Apply(box, Containment.InlineSize) => ContainedSizes.Widths(
                this,
                box,
                constraints
            ),
            Formatting.Flex => new FlexLayout(this, box, constraints, isMeasuring: true).Measure(),
            Formatting.Grid => new GridLayout(this, box, constraints, isMeasuring: true).Measure(),
            Formatting.Table => TableLayout.Measure(this, box, constraints),
            Formatting.Columns => ColumnLayout.Measure(this, box),
            Formatting.Turned => TurnedLayout.Measure(this, box, constraints),
            _ => BlockWidths.Measure(this, box, constraints),
        };

    protected override LayoutResult LayOutContent(BlockBox box, in Constraints constraints)
    {
        var result = ContainedSizes.Apply(box, Containment.BlockSize)
            ? LayOutInContainedHeight(box, constraints)
            : RunAlgorithm(box, constraints);

        // Under layout containment, nothing outside may line up with the text inside.
        return box.Style.Box.Contain.HasAny(Containment.Layout)
            ? result with
            {
                FirstBaseline = null,
                LastBaseline = null,
                LineBaseline = null,
            }
            : result;
    }

    /// <summary>The box gets its height first, and its content then makes do with that.</summary>
    private LayoutResult LayOutInContainedHeight(BlockBox box, in Constraints constraints)
    {
        var height = ContainedSizes.Height(this, box, constraints);
        var settled = constraints with { Heights = SizeRange.Exactly(constraints.Heights.Clamp(height)) };
        if (box.Source.HasWrapper)
        {
            // A checkbox's square is no taller than the control, even where that has no height of its own.
            settled = settled with { InnerHeight = settled.InnerHeights.Min };
        }

        return RunAlgorithm(box, settled) with
        {
            Constraints = constraints,
            ContentHeight = height,
        };
    }

    private LayoutResult RunAlgorithm(BlockBox box, in Constraints constraints)
    {
        var result = box.Formatting switch
        {
            Formatting.Flex => new FlexLayout(this, box, constraints, isMeasuring: false).Run(),
            Formatting.Grid => new GridLayout(this, box, constraints, isMeasuring: false).Run(),
            Formatting.Table => new TableLayout(this, box, constraints).Run(),
            Formatting.Columns => ColumnLayout.Run(this, box, constraints),
            Formatting.Turned => TurnedLayout.Run(this, box, constraints),
            Formatting.Replaced => new LayoutResult(constraints, constraints.Heights.Min),
            _ => BlockLayout.Run(this, box, constraints),
        };
        if (!constraints.Cuts.IsEmpty)
        {
            ColumnCuts.Apply(this, box, constraints.Cuts);
        }
        else if (Mirroring.AppliesTo(box))
        {
            Mirroring.Apply(box, result);
        }

        return result;
    }
}
