using FrameFarm.Html.Images;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout;

/// <summary>
/// A node of the box tree, which layout fills in and paint reads. All geometry is before transforms, includes relative offsets, and
/// is measured from the top left of the border box of the nearest <see cref="BlockBox"/> above, even for an absolute box.
/// </summary>
/// <param name="source">The element that makes the box; for text or an anonymous box, the element that it is inside.</param>
internal abstract class Box(StyledElement source)
{
    public StyledElement Source { get; } = source;

    public Box? Parent { get; set; }

    /// <summary>In painting order: that of the document, as changed by <c>order</c>. Floats and absolute boxes stay where written.</summary>
    public List<Box> Children { get; } = [];

    /// <summary>Set on a box that no element makes. Such a box paints nothing of its own.</summary>
    public ComputedStyle? AnonymousStyle { get; init; }

    /// <summary>Read through the element, so that a change that only affects paint needs no new boxes.</summary>
    public ComputedStyle Style => AnonymousStyle ?? Source.Style;
}

/// <summary>The algorithm that lays out a block box's content.</summary>
internal enum Formatting : byte
{
    /// <summary>Block-level children, one under another.</summary>
    Blocks,

    /// <summary>Inline-level children, in lines.</summary>
    Lines,
    Flex,
    Grid,
    Table,
    TableSection,
    TableRow,
    Replaced,
}

/// <summary>A box that is one rectangle: any block-level box, and also an inline block or an image in a line.</summary>
internal sealed class BlockBox(StyledElement source) : Box(source)
{
    public Formatting Formatting { get; set; }

    /// <summary>The border box.</summary>
    public SKRect Frame { get; set; }

    public Edges Margin { get; set; }

    public Edges Border { get; set; }

    public Edges Padding { get; set; }

    /// <summary>What a replaced box shows; null if that is nothing.</summary>
    public Picture? Picture { get; set; }

    /// <summary>In a table with collapsed borders, the lines that won a cell's edges. Each is centred on the frame's edge.</summary>
    public Sides<BorderLine>? CollapsedBorders { get; set; }
}
