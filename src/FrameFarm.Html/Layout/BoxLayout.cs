using FrameFarm.Html.Layout.Block;
using FrameFarm.Html.Layout.Columns;
using FrameFarm.Html.Layout.Flex;
using FrameFarm.Html.Layout.Grid;
using FrameFarm.Html.Layout.Inline;
using FrameFarm.Html.Layout.Tables;
using FrameFarm.Html.Layout.Vertical;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Layout;

/// <summary>
/// Runs a box's own algorithm, unless its cache knows the answer. A parent may try a child under many
/// constraints and then place it with any of the results: <see cref="Apply"/> later makes the child's inside
/// agree with the one that was chosen.
/// </summary>
internal sealed class BoxLayout(InlineLayout lines, SKSize viewport, Budget budget)
{
    private int _pass;

    public Budget Budget => budget;

    public InlineLayout Lines { get; } = lines;

    public SKSize Viewport { get; } = viewport;

    public void StartPass() => _pass++;

    public LayoutResult LayOut(BlockBox box, in Constraints constraints)
    {
        if (!box.Cache.TryGet(constraints, _pass, out LayoutResult result))
        {
            result = box.Cache.Applied = Run(box, constraints);
            box.Cache.Add(constraints, _pass, result);
        }

        return result;
    }

    /// <summary>
    /// Makes the box's children stand as this result has them, by running it again if need be.
    /// </summary>
    public void Apply(BlockBox box, LayoutResult result)
    {
        var applied = box.Cache.Applied;
        if (!ReferenceEquals(applied, result) && applied?.Constraints != result.Constraints)
        {
            Run(box, result.Constraints);
        }

        box.Cache.Applied = result;
    }

    /// <summary>
    /// The min-content and max-content widths of the border box, whatever its own <c>width</c>.
    /// </summary>
    /// <param name="constraints">All but the width.</param>
    public ContentWidths Measure(BlockBox box, in Constraints constraints)
    {
        if (!box.Cache.TryGet(constraints, _pass, out ContentWidths widths))
        {
            budget.Check();
            var inner = box.Formatting switch
            {
                Formatting.Flex => new FlexLayout(this, box, constraints, isMeasuring: true).Measure(),
                Formatting.Grid => new GridLayout(this, box, constraints, isMeasuring: true).Measure(),
                Formatting.Table => TableLayout.Measure(this, box, constraints),
                Formatting.Columns => ColumnLayout.Measure(this, box),
                Formatting.Turned => TurnedLayout.Measure(this, box, constraints),
                _ => BlockWidths.Measure(this, box, constraints),
            };

            // Chromium gives a menu a whole number of pixels.
            if (box.Source.Element.LocalName == "select")
            {
                inner = new ContentWidths(MathF.Ceiling(inner.Min), MathF.Ceiling(inner.Max));
            }

            var rim = constraints.Rim.Horizontal;
            widths = new ContentWidths(inner.Min + rim, Math.Max(inner.Min, inner.Max) + rim);
            box.Cache.Add(constraints, _pass, widths);
        }

        return widths;
    }

    private LayoutResult Run(BlockBox box, in Constraints constraints)
    {
        budget.Check();
        box.Unsettle();
        box.Border = constraints.Border;
        box.Padding = constraints.Padding;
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
