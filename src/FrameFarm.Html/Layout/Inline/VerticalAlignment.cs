using FrameFarm.Html.Fonts;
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

/// <summary>Gives a line its height, and each box on it its baseline (CSS 2, section 10.8).</summary>
internal static class VerticalAlignment
{
    public static void Apply(Line line, FontLibrary fonts)
    {
        if (!line.HasContent)
        {
            return;
        }

        MeasureOwnExtents(line, fonts);

        // From the inside out. Until the last step, a baseline is measured from that of the parent.
        for (var i = line.Nodes.Count - 1; i > 0; i--)
        {
            if (line.Nodes[i] is { Parent: { } parent } node && !FollowsLineEdge(node))
            {
                node.Baseline = Shift(node, parent.Box.Style, fonts);
                parent.Extent = parent.Extent.Union(node.Extent.Lowered(node.Baseline));
            }
        }

        var extent = line.Root.Extent;
        foreach (var node in line.Nodes)
        {
            if (FollowsLineEdge(node) && node.Extent.Height - extent.Height is > 0 and var excess)
            {
                extent =
                    KindOf(node) == VerticalAlignKind.Top
                        ? extent with
                        {
                            Descent = extent.Descent + excess,
                        }
                        : extent with
                        {
                            Ascent = extent.Ascent + excess,
                        };
            }
        }

        line.Height = extent.Height;
        foreach (var node in line.Nodes)
        {
            node.Baseline = node.Parent is null
                ? extent.Ascent
                : KindOf(node) switch
                {
                    VerticalAlignKind.Top => node.Extent.Ascent,
                    VerticalAlignKind.Bottom => line.Height - node.Extent.Descent,
                    _ => node.Parent.Baseline + node.Baseline,
                };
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
        foreach (var node in line.Nodes)
        {
            node.Extent =
                node.Parent is null || node.Box is InlineBox ? TextExtent(node.Box.Style, fonts) : default;
        }

        if (line.Nodes is [var root, { Box: InlineBox { IsFirstLine: true } } firstLine, ..])
        {
            root.Extent = firstLine.Extent;
        }

        foreach (var run in line.Runs)
        {
            if (run.Item is { Kind: ItemKind.Atomic, Atomic: var atomic })
            {
                run.Node.Extent = new Extent(
                    AscentOf(atomic),
                    atomic.Size.Height + atomic.Margin.Vertical - AscentOf(atomic)
                );
            }
            else if (run.Item.Segment is { } segment)
            {
                // Only a normal line height makes room for fallback fonts.
                var style = run.Item.Box.Style;
                var font = segment.Fonts.Primary;
                run.Node.Extent = run.Node.Extent.Union(TextExtent(style, font.Metrics));
                foreach (var glyph in style.Text.LineHeight == default ? run.Glyphs.AsSpan() : [])
                {
                    if (glyph.Font != font)
                    {
                        font = glyph.Font;
                        run.Node.Extent = run.Node.Extent.Union(TextExtent(style, font.Metrics));
                    }
                }
            }
        }
    }

    /// <summary>How far below its parent's baseline the box's own is.</summary>
    private static float Shift(LineNode node, ComputedStyle parent, FontLibrary fonts)
    {
        var style = node.Box.Style;
        var (ascent, descent) = node.Extent;
        return style.Box.VerticalAlign.Kind switch
        {
            VerticalAlignKind.Sub => LayoutUnits.Snap(parent.Font.Size / 5) + 1,
            VerticalAlignKind.Super => -LayoutUnits.Snap(parent.Font.Size / 3) - 1,
            VerticalAlignKind.TextTop => ascent - fonts.Primary(parent.Font).Metrics.Ascent,
            VerticalAlignKind.TextBottom => fonts.Primary(parent.Font).Metrics.Descent - descent,
            VerticalAlignKind.Middle => LayoutUnits.Snap((ascent - descent) / 2)
                - LayoutUnits.Round(fonts.Primary(parent.Font).Metrics.XHeight / 2),
            VerticalAlignKind.Length => -LayoutUnits.Snap(
                style.Box.VerticalAlign.Raise.Resolve(TextExtent(style, fonts).Height)
            ),
            _ => 0,
        };
    }
}
