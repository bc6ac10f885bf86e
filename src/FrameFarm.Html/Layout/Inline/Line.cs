using FrameFarm.Html.Text;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>A box as it is on one line: the container itself, an inline box or an atomic inline.</summary>
internal sealed class LineNode(Box box, LineNode? parent)
{
    public Box Box { get; } = box;

    public LineNode? Parent { get; } = parent;

    /// <summary>How far it and what it holds reach from its baseline, for the line's height.</summary>
    public Extent Extent { get; set; }

    /// <summary>From the top of the line.</summary>
    public float Baseline { get; set; }

    /// <summary>The sum of the relative offsets of the inline boxes down to this one.</summary>
    public SKPoint Offset { get; init; }

    public bool HasStartEdge { get; set; }

    public bool HasEndEdge { get; set; }

    /// <summary>Its leftmost and rightmost runs, between which bidi may have put runs of other boxes.</summary>
    public (int First, int Last) Runs { get; set; } = (-1, -1);
}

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

/// <summary>A line box that is being set.</summary>
internal sealed class Line(LineNode root, bool isRightToLeft)
{
    public LineNode Root => Nodes[0];

    /// <summary>Each comes after its parent.</summary>
    public List<LineNode> Nodes { get; } = [root];

    /// <summary>In the text's order at first, and later from left to right.</summary>
    public List<LineRun> Runs { get; } = [];

    /// <summary>The border edges of the inline boxes' parts, from the left of the line's content.</summary>
    public List<(LineNode Node, float Left, float Right, bool HasLeftEdge, bool HasRightEdge)> Parts { get; } = [];

    public bool IsRightToLeft { get; } = isRightToLeft;

    /// <summary>It ends the text, or ends in a forced break.</summary>
    public bool IsLast { get; init; }

    /// <summary>Where its text ends, but for the spaces after it.</summary>
    public int TextEnd { get; init; }

    /// <summary>A line with nothing to show takes no height, and has no baseline.</summary>
    public bool HasContent { get; set; }

    public float Width { get; set; }

    /// <summary>The part of the width that is preserved spaces at the end.</summary>
    public float HangingWidth { get; set; }

    public float Height { get; set; }
}
