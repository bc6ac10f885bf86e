using System.Runtime.InteropServices;
using FrameFarm.Html.Layout.Boxes;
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
        Order(line, content);

        // CSS Text 3 section 4.1.2: before a forced break, spaces hang only as far as they do not fit.
        var hanging = line.IsLast
            ? Math.Clamp(line.Width - space, 0, Math.Max(0, line.HangingWidth))
            : line.HangingWidth;
        var slack = space - line.Width + hanging;
        var align = AlignmentOf(line, content.Container.Style.Text);
        var shouldJustify = align == TextAlign.Justify && slack > 0;
        if (shouldJustify && Justify(line, content.Text.AsSpan(0, line.TextEnd), slack))
        {
            Arrange(line);
            slack = 0;
        }

        // A line that is too long sticks out at its end, whatever the alignment.
        if (slack < 0)
        {
            align = TextAlign.Start;
        }

        var left = align switch
        {
            TextAlign.Left or TextAlign.LegacyLeft => 0,
            TextAlign.Right or TextAlign.LegacyRight => slack,
            TextAlign.Center or TextAlign.LegacyCenter => LayoutUnits.Snap(slack / 2),
            TextAlign.End => line.IsRightToLeft ? 0 : slack,
            _ => line.IsRightToLeft ? slack : 0,
        };
        return line.IsRightToLeft ? left - hanging : left;
    }

    /// <summary>Puts the runs in visual order, by rule L2 of UAX #9, and side by side.</summary>
    public static void Order(Line line, InlineContent content)
    {
        if (content.HasLevels)
        {
            Bidi.Reorder(CollectionsMarshal.AsSpan(line.Runs), run => run.Level);
        }

        Arrange(line);
    }

    /// <summary>
    /// A last line follows <c>text-align-last</c>, whose <c>auto</c> does not justify:
    /// https://drafts.csswg.org/css-text-3/#text-align-last-property
    /// </summary>
    private static TextAlign AlignmentOf(Line line, TextStyle style)
    {
        if (!line.IsLast)
        {
            return style.Align;
        }

        return style.AlignLast ?? (style.Align == TextAlign.Justify ? TextAlign.Start : style.Align);
    }

    /// <summary>
    /// Counts the line's gaps, and then widens them equally. Returns whether there were any.
    /// </summary>
    private static bool Justify(Line line, ReadOnlySpan<char> text, float slack)
    {
        var gaps = 0;
        foreach (var run in line.Runs)
        {
            // The glyphs are the content's own, and are used again at other widths.
            run.Glyphs = run.Glyphs.ToArray();
            gaps += Spacing.Justify(run.Glyphs, text, run.IsRightToLeft, extra: 0);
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

    /// <summary>
    /// Gives each run its place, and each inline box its parts. Bidi may split a box in several, and then its
    /// edges go on the leftmost and the rightmost (CSS 2.2 section 8.6).
    /// </summary>
    public static void Arrange(Line line)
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
                    x += runs[index].Width;
                    index++;
                    continue;
                }

                var isRightToLeft = box.Style.Text.IsRightToLeft;
                var hasLeft =
                    (isRightToLeft ? child.HasEndEdge : child.HasStartEdge) && index == child.Runs.First;
                var left = x + (hasLeft ? box.Margin.Left : 0);
                x = left + (hasLeft ? box.Border.Left + box.Padding.Left : 0);
                ArrangeInside(child);
                var hasRight =
                    (isRightToLeft ? child.HasStartEdge : child.HasEndEdge) && index > child.Runs.Last;
                var right = x + (hasRight ? box.Border.Right + box.Padding.Right : 0);
                x = right + (hasRight ? box.Margin.Right : 0);
                line.Parts.Add(new LinePart(child, left, Math.Max(left, right), hasLeft, hasRight));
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
