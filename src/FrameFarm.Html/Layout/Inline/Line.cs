namespace FrameFarm.Html.Layout.Inline;

/// <summary>A part of an inline box, with its border edges from the left of the line's content.</summary>
internal readonly record struct LinePart(
    LineNode Node,
    float Left,
    float Right,
    bool HasLeftEdge,
    bool HasRightEdge
);

/// <summary>A line box that is being set.</summary>
internal sealed class Line(LineNode root, bool isRightToLeft)
{
    public LineNode Root => Nodes[0];

    /// <summary>Each comes after its parent.</summary>
    public List<LineNode> Nodes { get; } = [root];

    /// <summary>In the text's order at first, and later from left to right.</summary>
    public List<LineRun> Runs { get; } = [];

    public List<LinePart> Parts { get; } = [];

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
