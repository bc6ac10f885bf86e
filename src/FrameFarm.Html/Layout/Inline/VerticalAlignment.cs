using FrameFarm.Html.Fonts;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>Distances above and below a baseline.</summary>
internal readonly record struct Extent(float Ascent, float Descent)
{
    public float Height => Ascent + Descent;

    public Extent Union(Extent other) =>
        new(Math.Max(Ascent, other.Ascent), Math.Max(Descent, other.Descent));

    public Extent Lowered(float shift) => new(Ascent - shift, Descent + shift);
}

/// <summary>
/// Gives a line its height, and each box on it its baseline, by CSS 2.2 section 10.8:
/// https://www.w3.org/TR/CSS22/visudet.html#line-height
/// </summary>
internal static class VerticalAlignment
{
    public static void Apply(Line line, FontLibrary fonts)
    {
        if (!line.HasContent)
        {
            return;
        }

        // Step 1: the height of each inline-level box.
        MeasureOwnExtents(line, fonts);

        // Step 2: align the boxes by vertical-align.
        AlignToParents(line, fonts);
        var extent = MakeRoomForLineRelativeBoxes(line);

        // Step 3: the line reaches from the uppermost top to the lowermost bottom.
        line.Height = extent.Height;
        line.Root.Baseline = extent.Ascent;
        foreach (var node in line.Nodes)
        {
            if (node.Parent is { } parent)
            {
                node.Baseline = KindOf(node) switch
                {
                    VerticalAlignKind.Top => node.Extent.Ascent,
                    VerticalAlignKind.Bottom => line.Height - node.Extent.Descent,
                    _ => parent.Baseline + node.Baseline,
                };
            }
        }
    }

    /// <summary>The font's ascent and descent, with the leading shared between them.</summary>
    public static Extent TextExtent(ComputedStyle style, FontMetrics metrics)
    {
        var height = style.Text.LineHeight switch
        {
            { Pixels: { } pixels } => LayoutUnits.Round(pixels),
            { Factor: { } factor } => LayoutUnits.Snap(factor * LayoutUnits.Round(style.Font.Size)),
            _ => metrics.Ascent + metrics.Descent + metrics.LineGap,
        };

        // Section 10.8.1. As in Chromium, the half-leading above is rounded down to a whole pixel.
        var ascent = metrics.Ascent + MathF.Floor((height - metrics.Ascent - metrics.Descent) / 2);
        return new Extent(ascent, height - ascent);
    }

    /// <summary>From the top of an atomic inline's margin box to its baseline.</summary>
    public static float AscentOf(AtomicInline atomic) =>
        atomic.Margin.Top + (atomic.Baseline ?? atomic.Size.Height + atomic.Margin.Bottom);

    private static VerticalAlignKind KindOf(LineNode node) => node.Box.Style.Box.VerticalAlign.Kind;

    private static bool FollowsLineEdge(LineNode node) =>
        node.Parent is not null && KindOf(node) is VerticalAlignKind.Top or VerticalAlignKind.Bottom;

    private static Extent TextExtent(ComputedStyle style, FontLibrary fonts) =>
        TextExtent(style, fonts.Primary(style.Font).Metrics);

    private static void MeasureOwnExtents(Line line, FontLibrary fonts)
    {
        // Each inline box has its font's extent even with no text. That of the root is the strut.
        foreach (var node in line.Nodes)
        {
            node.Extent =
                node.Parent is null || node.Box is InlineBox ? TextExtent(node.Box.Style, fonts) : default;
        }

        // ::first-line takes the place of the strut, so it can make its line shorter.
        if (line.Nodes is [var root, { Box: InlineBox { IsFirstLine: true } } firstLine, ..])
        {
            root.Extent = firstLine.Extent;
        }

        foreach (var run in line.Runs)
        {
            if (run.Item is { Kind: ItemKind.Atomic, Atomic: var atomic })
            {
                var ascent = AscentOf(atomic);
                run.Node.Extent = new Extent(ascent, atomic.Size.Height + atomic.Margin.Vertical - ascent);
            }
            else if (run.Item.Segment is { } segment)
            {
                IncludeText(run, segment);
            }
        }
    }

    private static void IncludeText(LineRun run, Segment segment)
    {
        var style = run.Item.Box.Style;
        var font = segment.Fonts.Primary;
        run.Node.Extent = run.Node.Extent.Union(TextExtent(style, font.Metrics));

        // Only a normal line height makes room for fallback fonts:
        // https://drafts.csswg.org/css-inline-3/#inline-height
        if (style.Text.LineHeight != default)
        {
            return;
        }

        foreach (var glyph in run.Glyphs.AsSpan())
        {
            if (glyph.Font != font)
            {
                font = glyph.Font;
                run.Node.Extent = run.Node.Extent.Union(TextExtent(style, font.Metrics));
            }
        }
    }

    /// <summary>
    /// Works from the inside out, so that each extent comes to hold its children's. It leaves each baseline
    /// measured from that of the parent.
    /// </summary>
    private static void AlignToParents(Line line, FontLibrary fonts)
    {
        for (var i = line.Nodes.Count - 1; i > 0; i--)
        {
            if (line.Nodes[i] is { Parent: { } parent } node && !FollowsLineEdge(node))
            {
                node.Baseline = Shift(node, parent.Box.Style, fonts);
                parent.Extent = parent.Extent.Union(node.Extent.Lowered(node.Baseline));
            }
        }
    }

    /// <summary>
    /// The line's extent. A tall box at its top makes it grow downwards, and one at its bottom upwards.
    /// </summary>
    private static Extent MakeRoomForLineRelativeBoxes(Line line)
    {
        var (ascent, descent) = line.Root.Extent;
        foreach (var node in line.Nodes)
        {
            var excess = node.Extent.Height - (ascent + descent);
            if (excess > 0 && FollowsLineEdge(node))
            {
                if (KindOf(node) == VerticalAlignKind.Top)
                {
                    descent += excess;
                }
                else
                {
                    ascent += excess;
                }
            }
        }

        return new Extent(ascent, descent);
    }

    /// <summary>How far below its parent's baseline the box's own is.</summary>
    private static float Shift(LineNode node, ComputedStyle parent, FontLibrary fonts)
    {
        var style = node.Box.Style;
        var (ascent, descent) = node.Extent;
        return style.Box.VerticalAlign.Kind switch
        {
            // The spec leaves these two open. Chromium's are a fifth and a third of the font size, and a
            // pixel.
            VerticalAlignKind.Sub => LayoutUnits.Snap(parent.Font.Size / 5) + 1,
            VerticalAlignKind.Super => -LayoutUnits.Snap(parent.Font.Size / 3) - 1,
            VerticalAlignKind.TextTop => ascent - fonts.Primary(parent.Font).Metrics.Ascent,
            VerticalAlignKind.TextBottom => fonts.Primary(parent.Font).Metrics.Descent - descent,
            // The box's middle goes half the parent's x-height above the baseline.
            VerticalAlignKind.Middle => LayoutUnits.Snap((ascent - descent) / 2)
                - LayoutUnits.Round(fonts.Primary(parent.Font).Metrics.XHeight / 2),
            VerticalAlignKind.Length => -LayoutUnits.Snap(
                style.Box.VerticalAlign.Raise.Resolve(TextExtent(style, fonts).Height)
            ),
            _ => 0,
        };
    }
}
