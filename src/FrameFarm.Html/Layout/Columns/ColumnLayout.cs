using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Columns;

/// <summary>
/// One row of columns, by CSS Multi-column Layout 1. Its only child is laid out as one tall column, and then
/// again with the cuts that move each part of it to its own.
/// </summary>
internal static class ColumnLayout
{
    /// <summary>
    /// The intrinsic widths: those of one column, times <c>column-count</c>, with the gaps.
    /// </summary>
    public static ContentWidths Measure(BoxLayout layout, BlockBox row) =>
        Widths(row.Style, layout.Measure((BlockBox)row.Children[0], default));

    /// <inheritdoc cref="Measure"/>
    public static ContentWidths Widths(ComputedStyle style, ContentWidths content)
    {
        var columns = style.Box.Columns;
        var gap = GapOf(style, null);
        var (min, max) = content;
        return new ContentWidths(
            columns.Width is { } width ? Math.Min(min, LayoutUnits.Snap(width)) : Across(min),
            Across(Math.Max(max, columns.Width ?? 0))
        );

        float Across(float one) => LayoutUnits.Snap(((one + gap) * (columns.Count ?? 1)) - gap);
    }

    public static LayoutResult Run(BoxLayout layout, BlockBox row, in Constraints constraints)
    {
        var style = row.Style;
        var room = constraints.Width;
        var gap = GapOf(style, room);
        var count = UsedColumnCount(style, room, gap);
        var width = Math.Max(0, LayoutUnits.Snap(((room + gap) / count) - gap));

        // Lay the content out as one tall column, to find where it may break.
        var flow = new Sizer(layout, (BlockBox)row.Children[0], width, null) { ForcedWidth = width };
        var tall = flow.LayOut();

        var breaker = new ColumnBreaker(Unbreakables.In(layout, flow.Box, tall));

        // Section 7: fill the columns. What the height cannot hold goes on in more columns, to the side.
        var limit = constraints.Heights.Clamp(float.PositiveInfinity);
        var height = style.Box.Columns.FillsInTurn
            ? Math.Min(limit, tall.Height)
            : breaker.Balance(count, tall.Height, limit);
        var starts = breaker.Fill(height).Starts;

        // Lay it out again, with a cut at the top of each column but the first.
        var first = style.Text.IsRightToLeft ? room - width : 0;
        var step = style.Text.IsRightToLeft ? -width - gap : width + gap;
        var cuts = starts
            .Skip(1)
            .Select((top, i) => new ColumnCut(top, new SKPoint((i + 1) * step, -top), starts[i] + height));
        var result = layout.LayOut(flow.Box, tall.Constraints with { Cuts = [.. cuts] });
        flow.Place(result, first, 0);
        return new LayoutResult(constraints, height)
        {
            FirstBaseline = tall.FirstBaseline,
            // A rule is half a step past the middle of the column before it.
            ColumnRules = [.. starts.Skip(1).Select((_, i) => first + (width / 2) + ((i + 0.5f) * step))],
        };
    }

    /// <summary>Section 3.4: https://drafts.csswg.org/css-multicol-1/#pseudo-algorithm</summary>
    private static int UsedColumnCount(ComputedStyle style, float room, float gap)
    {
        var columns = style.Box.Columns;
        var count = columns.Count ?? int.MaxValue;
        if (columns.Width is { } wanted)
        {
            // A used column-width is never less than a pixel.
            var fitting = (int)((room + gap) / (Math.Max(1, wanted) + gap));
            count = Math.Min(fitting, count);
        }

        return Math.Max(1, count);
    }

    /// <summary>Between columns, a <c>normal</c> gap is 1em.</summary>
    private static float GapOf(ComputedStyle style, float? room) =>
        style.Align.ColumnGap.IsAuto
            ? LayoutUnits.Snap(style.Font.Size)
            : style.Align.ColumnGap.UsedGap(room);
}
