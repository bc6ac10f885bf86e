using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>The part of an inline box that lies on one line.</summary>
/// <param name="Frame">The border box.</param>
/// <param name="HasLeftEdge">The box's left border, padding and corners are on this part.</param>
internal readonly record struct InlineFragment(SKRect Frame, bool HasLeftEdge, bool HasRightEdge);

/// <summary>An element such as a span, which may be broken over several lines.</summary>
internal sealed class InlineBox(StyledElement source) : Box(source)
{
    public List<InlineFragment> Fragments { get; } = [];

    /// <summary>It has no content of its own, and holds the rest of the first line.</summary>
    public bool IsFirstLine => Source.Pseudo == PseudoElement.FirstLine;

    /// <summary>
    /// A block inside the element cuts it in pieces, and this is not the first: it has no start edge.
    /// </summary>
    public bool ContinuesBefore { get; init; }

    /// <summary>This piece is not the last: it has no end edge.</summary>
    public bool ContinuesAfter { get; init; }

    public Edges Margin { get; private set; }

    public Edges Border
    {
        get
        {
            var (top, right, bottom, left) = Style.Border.Widths;
            return new Edges(top, right, bottom, left);
        }
    }

    public Edges Padding { get; private set; }

    /// <param name="basis">The width that percentages refer to.</param>
    public void ResolveEdges(float basis)
    {
        Margin = Style.Box.Margin.Used(basis);
        Padding = Style.Box.Padding.Used(basis);
    }

    /// <summary>The margin, border and padding where the box's text starts, or ends.</summary>
    public float EdgeWidth(bool isStart) => Pick(Margin + Border + Padding, isStart);

    /// <summary>The same with percentages as nothing, for when there is no width yet.</summary>
    public float FixedEdgeWidth(bool isStart) =>
        Pick(Style.Box.Margin.Used(null) + Border + Style.Box.Padding.Used(null), isStart);

    private float Pick(Edges edges, bool isStart)
    {
        var isCut = isStart ? ContinuesBefore : ContinuesAfter;
        if (isCut)
        {
            return 0;
        }

        return isStart == Style.Text.IsRightToLeft ? edges.Right : edges.Left;
    }
}

/// <summary>
/// Glyphs of one font on one line, with the left end of their baseline, which is not snapped to a pixel.
/// </summary>
internal readonly record struct TextFragment(GlyphRun Run, SKPoint Origin);

/// <summary>Text as written, in the style of the element that it is inside.</summary>
internal class TextBox(StyledElement source, string text) : Box(source)
{
    public string Text { get; } = text;

    public List<TextFragment> Fragments { get; } = [];
}

/// <summary>A <c>br</c>, or if not forced a <c>wbr</c>.</summary>
internal sealed class BreakBox(StyledElement source, bool isForced) : Box(source)
{
    public bool IsForced { get; } = isForced;
}
