using FrameFarm.Html.Layout.Boxes;

namespace FrameFarm.Html.Layout.Inline;

internal enum ItemKind : byte
{
    Text,
    Tab,

    /// <summary>The start of an inline box.</summary>
    Open,
    Close,
    Atomic,
    Float,
    Absolute,
    ForcedBreak,

    /// <summary>A <c>wbr</c>, or what is left of a collapsed space.</summary>
    OptionalBreak,

    /// <summary>The room before a ruby base. Its box is the annotation.</summary>
    RubyStart,
    RubyEnd,
}

/// <summary>
/// One step in a walk through a container's inline content, with the stretch of the content's text that it
/// takes.
/// </summary>
internal sealed record InlineItem(ItemKind Kind, Box Box, int Start, int End)
{
    /// <summary>It is content, and not the edge of a box or something out of flow.</summary>
    public bool IsContent => Kind is ItemKind.Text or ItemKind.Tab or ItemKind.Atomic;

    /// <summary>
    /// What <c>box-decoration-break: clone</c> adds to a line that starts with this item, and to one that
    /// ends with it.
    /// </summary>
    public (float Start, float End) ClonedEdges { get; init; }

    /// <summary>For an end of a ruby base, what the two ends share.</summary>
    public RubyColumn? Column { get; init; }

    /// <summary>For text, the stretch that it was shaped in.</summary>
    public Segment? Segment { get; set; }

    /// <summary>The size of an atomic inline in the layout under way.</summary>
    public AtomicInline Atomic { get; set; }

    /// <summary>What anything but text or a tab takes of a line, in the layout under way.</summary>
    public float Width { get; set; }
}
