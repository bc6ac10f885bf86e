using FrameFarm.Html.Layout.Boxes;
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

    /// <summary>
    /// Its leftmost and rightmost runs, between which bidi may have put runs of other boxes.
    /// </summary>
    public (int First, int Last) Runs { get; set; } = (-1, -1);
}
