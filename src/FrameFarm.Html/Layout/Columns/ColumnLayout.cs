using FrameFarm.Html.Layout.Inline;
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
    public static ContentWidths Measure(BoxLayout layout, BlockBox row)
    {
        var columns = row.Style.Box.Columns;
        var gap = GapOf(row.Style, null);
        var (min, max) = layout.Measure((BlockBox)row.Children[0], default);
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
        var fitting = style.Box.Columns.Width is { } wanted
            ? (int)((room + gap) / (Math.Max(1, wanted) + gap))
            : int.MaxValue;
        var count = Math.Max(1, Math.Min(fitting, style.Box.Columns.Count ?? int.MaxValue));
        var width = Math.Max(0, LayoutUnits.Snap(((room + gap) / count) - gap));
        var flow = new Sizer(layout, (BlockBox)row.Children[0], width, null) { ForcedWidth = width };
        var tall = flow.LayOut();

        var breaker = new ColumnBreaker(Unbreakables.In(layout, flow.Box, tall));
        var limit = constraints.Heights.Clamp(float.PositiveInfinity);
        var height = style.Box.Columns.FillsInTurn
            ? Math.Min(limit, tall.Height)
            : breaker.Balance(count, tall.Height, limit);
        var starts = breaker.Fill(height).Starts;
        var (first, step) = style.Text.IsRightToLeft ? (room - width, -width - gap) : (0, width + gap);
        var cuts = starts
            .Skip(1)
            .Select((top, i) => new ColumnCut(top, new SKPoint((i + 1) * step, -top), starts[i] + height));
        var result = layout.LayOut(flow.Box, tall.Constraints with { Cuts = [.. cuts] });
        flow.Place(result, first, 0);
        return new LayoutResult(constraints, height)
        {
            FirstBaseline = tall.FirstBaseline,
            ColumnRules = [.. starts.Skip(1).Select((_, i) => first + (width / 2) + ((i + 0.5f) * step))],
        };
    }

    private static float GapOf(ComputedStyle style, float? room) =>
        style.Align.ColumnGap.IsAuto
            ? LayoutUnits.Snap(style.Font.Size)
            : style.Align.ColumnGap.UsedGap(room);
}
