using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Vertical;

/// <summary>
/// In <c>vertical-lr</c>, glyphs turn as they do in <c>vertical-rl</c>, but lines and blocks stack the other
/// way.
/// </summary>
internal static class Mirroring
{
    public static bool AppliesTo(BlockBox box) =>
        box.Style.Text.WritingMode == WritingMode.VerticalLr
        && box.Formatting is Formatting.Blocks or Formatting.Lines or Formatting.Flex or Formatting.Grid;

    /// <summary>
    /// How far a band moves to be as far from the bottom of the content box as it was from the top.
    /// </summary>
    public static SKPoint Shift(LayoutResult container, float top, float bottom)
    {
        var rim = container.Constraints.Rim;
        return new SKPoint(0, container.Height - rim.Bottom + rim.Top - top - bottom);
    }

    /// <summary>Moves a box's children. Lines move as they are set.</summary>
    public static void Apply(BlockBox box, LayoutResult container)
    {
        foreach (var child in box.FlowChildren())
        {
            if (box.Formatting == Formatting.Lines && !child.IsFloat)
            {
                continue;
            }

            var (result, corner, margin, _, _) = child.Placement;
            var shift = Shift(container, corner.Y - margin.Top, corner.Y + result.Height + margin.Bottom);
            child.Place(child.Placement with { Corner = corner + shift });
        }
    }
}
