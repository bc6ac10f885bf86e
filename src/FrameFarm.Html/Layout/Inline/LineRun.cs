using FrameFarm.Html.Text;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>What an item has on one line.</summary>
/// <param name="node">The box that it is in, or for an atomic inline its own.</param>
internal sealed class LineRun(InlineItem item, LineNode node, byte level)
{
    public InlineItem Item { get; } = item;

    public LineNode Node { get; } = node;

    public byte Level { get; } = level;

    public bool IsRightToLeft => Level % 2 == 1;

    public ArraySegment<Glyph> Glyphs { get; set; } = ArraySegment<Glyph>.Empty;

    /// <summary>From the left of the line's content.</summary>
    public float X { get; set; }

    public float Width { get; set; }

    /// <summary>For an end of a ruby base, how far the annotation reaches over the text beside it.</summary>
    public float Overhang { get; set; }

    /// <summary>An ellipsis took its place.</summary>
    public bool IsCutOff { get; set; }

    public static float WidthOf(ReadOnlySpan<Glyph> glyphs)
    {
        var width = 0.0;
        foreach (var glyph in glyphs)
        {
            width += glyph.Advance;
        }

        return InlineContent.RoundUp(width);
    }
}
