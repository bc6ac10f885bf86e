using FrameFarm.Html.Fonts;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>https://drafts.csswg.org/css-inline-3/#text-box-trim</summary>
internal static class TextTrimming
{
    /// <summary>How far the edges that <c>text-box-edge</c> names are from the baseline.</summary>
    public static Extent EdgesOf(TextEdges edges, Font font)
    {
        var over = edges.Over switch
        {
            TextEdge.Cap => LayoutUnits.Round(font.CapHeight),
            TextEdge.Ex => LayoutUnits.Round(font.Metrics.XHeight),
            _ => font.Metrics.Ascent,
        };
        return new Extent(over, edges.Under == TextEdge.Alphabetic ? 0 : font.Metrics.Descent);
    }

    /// <summary>The content area of an inline box, less what the box trims from it.</summary>
    public static Extent ContentArea(ComputedStyle style, Font font)
    {
        var trim = style.Box.TextTrim;
        var edges = new TextEdges(
            trim.HasFlag(TextTrim.Start) ? style.Text.Edges.Over : TextEdge.Text,
            trim.HasFlag(TextTrim.End) ? style.Text.Edges.Under : TextEdge.Text
        );
        return EdgesOf(edges, font);
    }

    /// <summary>
    /// Which of a block's trims reach a child. It must be first or last, with no border or padding there.
    /// </summary>
    public static TextTrim Reaching(BlockBox child, TextTrim trim)
    {
        if (trim == TextTrim.None)
        {
            return trim;
        }

        var siblings = child.Parent!.Children;
        var hasStart = siblings.Find(IsInFlow) == child && !HasRim(child.Style, Side.Top);
        var hasEnd = siblings.FindLast(IsInFlow) == child && !HasRim(child.Style, Side.Bottom);
        return (hasStart ? trim & TextTrim.Start : TextTrim.None)
            | (hasEnd ? trim & TextTrim.End : TextTrim.None);
    }

    private static bool HasRim(ComputedStyle style, Side side) =>
        style.Border.Widths[side] > 0 || style.Box.Padding[side] != Length.Zero;

    private static bool IsInFlow(Box box) =>
        box is BlockBox { IsAbsolute: false, IsFloat: false, IsOutsideMarker: false };
}
