using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Block;

/// <summary>The min-content and max-content widths of a block container's content.</summary>
internal static class BlockWidths
{
    public static ContentWidths Measure(BoxLayout layout, BlockBox box, in Constraints constraints)
    {
        var height = constraints.InnerHeight;
        return box.Formatting == Formatting.Lines
            ? layout.Lines.Measure(box, child => new Sizer(layout, child, null, height).OuterContribution())
            : MeasureBlocks(layout, box, height);
    }

    /// <summary>
    /// Floats stand side by side, and beside the next box that avoids them, until something clears them.
    /// </summary>
    private static ContentWidths MeasureBlocks(BoxLayout layout, BlockBox box, float? height)
    {
        var min = 0f;
        var max = 0f;
        var leftFloats = 0f;
        var rightFloats = 0f;
        foreach (var child in box.Children)
        {
            if (child is not BlockBox { IsAbsolute: false, IsOutsideMarker: false } block)
            {
                continue;
            }

            var sizer = new Sizer(layout, block, null, height);
            var avoidsFloats = BlockLevel.IsFormattingRoot(block);
            if (avoidsFloats)
            {
                leftFloats = sizer.Style.Clear is Clear.Left or Clear.Both ? 0 : leftFloats;
                rightFloats = sizer.Style.Clear is Clear.Right or Clear.Both ? 0 : rightFloats;
            }

            var widths =
                block.IsAnonymous && !avoidsFloats
                    ? layout.Measure(block, new Constraints { InnerHeight = height })
                    : sizer.OuterContribution();
            min = Math.Max(min, widths.Min);
            if (block.IsFloat)
            {
                ref var floats = ref sizer.Style.Float == FloatSide.Left ? ref leftFloats : ref rightFloats;
                floats += Math.Max(0, widths.Max);
                max = Math.Max(max, leftFloats + rightFloats);
                continue;
            }

            var beside = avoidsFloats
                ? Beyond(sizer.Margin.Left, leftFloats) + Beyond(sizer.Margin.Right, rightFloats)
                : 0;
            max = Math.Max(max, widths.Max + beside);
            leftFloats = rightFloats = 0;
        }

        return new ContentWidths(min, max);

        // A margin may lie under the floats, so only what they take beyond it adds to the width.
        static float Beyond(float margin, float floats) => Math.Max(0, floats - Math.Max(0, margin));
    }
}
