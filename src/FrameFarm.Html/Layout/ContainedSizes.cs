using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Columns;
using FrameFarm.Html.Layout.Grid;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout;

/// <summary>
/// The size of a box's content under size containment: what <c>contain-intrinsic-size</c> says, or else that
/// of an empty box. See https://drafts.csswg.org/css-contain-2/#containment-size.
/// </summary>
internal static class ContainedSizes
{
    /// <summary>A turned box leaves this to its content box, and a replaced one to its natural size.</summary>
    public static bool Apply(BlockBox box, Containment axis) =>
        box.Style.Box.Contain.HasAny(axis)
        && box.Formatting is not (Formatting.Turned or Formatting.Replaced);

    public static ContentWidths Widths(BoxLayout layout, BlockBox box, in Constraints constraints)
    {
        if (box.Style.Box.Contain.Width is { } width)
        {
            return new ContentWidths(LayoutUnits.Snap(width), LayoutUnits.Snap(width));
        }

        // Tracks and columns take room even with nothing in them.
        if (box.Formatting == Formatting.Grid)
        {
            return new GridLayout(layout, Emptied(box), constraints, isMeasuring: true).Measure();
        }

        return box.Style.Box.Columns.IsSet ? ColumnLayout.Widths(box.Style, default) : default;
    }

    /// <summary>The height that the content asks of the border box.</summary>
    public static float Height(BoxLayout layout, BlockBox box, in Constraints constraints)
    {
        var height = box.Style.Box.Contain.Height;
        if (height is null && box.Formatting == Formatting.Grid)
        {
            return new GridLayout(layout, Emptied(box), constraints, isMeasuring: false).Run().ContentHeight;
        }

        return LayoutUnits.Snap(height ?? 0) + constraints.Rim.Vertical;
    }

    private static BlockBox Emptied(BlockBox box) =>
        new(box.Source) { Formatting = box.Formatting, DeriveStyle = box.DeriveStyle };
}
