using System.Runtime.InteropServices;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using FrameFarm.Html.Text.Unicode;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>
/// Puts a line's runs side by side, with the edges of their boxes between them, and aligns the whole.
/// </summary>
internal static class HorizontalAlignment
{
    /// <summary>Returns where the line's content starts, from the left of the space that it has.</summary>
    public static float Apply(Line line, InlineContent content, float space)
    {
        if (content.HasLevels)
        {
            Bidi.Reorder(CollectionsMarshal.AsSpan(line.Runs), run => run.Level);
        }

        Arrange(line);

        // Before a forced break, spaces hang only as far as they do not fit.
        var hanging = line.IsLast
            ? Math.Clamp(line.Width - space, 0, Math.Max(0, line.HangingWidth))
            : line.HangingWidth;
        var slack = space - line.Width + hanging;
        var style = content.Container.Style.Text;
        var align = !line.IsLast
            ? style.Align
            : style.AlignLast ?? (style.Align == TextAlign.Justify ? TextAlign.Start : style.Align);
        if (
            align == TextAlign.Justify
            && slack > 0
            && Justify(line, content.Text.AsSpan(0, line.TextEnd), slack)
        )
        {
            Arrange(line);
            slack = 0;
        }

        // A line that is too long sticks out at its end, whatever the alignment.
        var left = (slack < 0 ? TextAlign.Start : align) switch
        {
            TextAlign.Left or TextAlign.LegacyLeft => 0,
            TextAlign.Right or TextAlign.LegacyRight => slack,
            TextAlign.Center or TextAlign.LegacyCenter => LayoutUnits.Snap(slack / 2),
            TextAlign.End => line.IsRightToLeft ? 0 : slack,
            _ => line.IsRightToLeft ? slack : 0,
        };
        return line.IsRightToLeft ? left - hanging : left;
    }

    private static bool Justify(Line line, ReadOnlySpan<char> text, float slack)
    {
        var gaps = 0;
        foreach (var run in line.Runs)
        {
            // The glyphs are the content's own, and are used again at other widths.
            run.Glyphs = run.Glyphs.ToArray();
            gaps += Spacing.Justify(run.Glyphs, text, run.IsRightToLeft, 0);
        }

        foreach (var run in line.Runs)
        {
            if (gaps > 0 && Spacing.Justify(run.Glyphs, text, run.IsRightToLeft, slack / gaps) > 0)
            {
                run.Width = LineRun.WidthOf(run.Glyphs);
            }
        }

        return gaps > 0;
    }

    private static void Arrange(Line line)
    {
        var runs = line.Runs;
        for (var i = 0; i < runs.Count; i++)
        {
            for (var node = runs[i].Node; node.Parent is not null; node = node.Parent)
            {
                node.Runs = (node.Runs.First < 0 ? i : node.Runs.First, i);
            }
        }

        line.Parts.Clear();
        var x = 0f;
        var index = 0;
        ArrangeInside(line.Root);
        line.Width = x;

        void ArrangeInside(LineNode parent)
        {
            while (index < runs.Count && ChildTowards(runs[index].Node, parent) is { } child)
            {
                if (child == parent || child.Box is not InlineBox box)
                {
                    runs[index].X = x;
                    x += runs[index++].Width;
                    continue;
                }

                var (hasLeft, hasRight) = box.Style.Text.IsRightToLeft
                    ? (child.HasEndEdge, child.HasStartEdge)
                    : (child.HasStartEdge, child.HasEndEdge);
                hasLeft &= index == child.Runs.First;
                var left = x + (hasLeft ? box.Margin.Left : 0);
                x = left + (hasLeft ? box.Border.Left + box.Padding.Left : 0);
                ArrangeInside(child);
                hasRight &= index > child.Runs.Last;
                var right = x + (hasRight ? box.Border.Right + box.Padding.Right : 0);
                x = right + (hasRight ? box.Margin.Right : 0);
                line.Parts.Add((child, left, Math.Max(left, right), hasLeft, hasRight));
            }
        }
    }

    /// <summary>
    /// The parent's child that the node is or is in; the parent if that is the node; null if the node is
    /// elsewhere.
    /// </summary>
    private static LineNode? ChildTowards(LineNode? node, LineNode parent)
    {
        while (node is not null && node != parent && node.Parent != parent)
        {
            node = node.Parent;
        }

        return node;
    }
}
