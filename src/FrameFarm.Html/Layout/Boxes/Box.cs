using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>
/// A node of the box tree, which layout fills in and paint reads. All geometry is before transforms, includes
/// relative offsets, and is measured from the top left of the border box of the nearest
/// <see cref="BlockBox"/> above, even for an absolute box.
/// </summary>
/// <param name="source">
/// The element that makes the box; for text or an anonymous box, the element that it is inside.
/// </param>
internal abstract class Box(StyledElement source)
{
    private ComputedStyle? _derivedFrom;

    public StyledElement Source { get; } = source;

    public Box? Parent { get; set; }

    /// <summary>
    /// In painting order: that of the document, as changed by <c>order</c>. Boxes out of flow stay where
    /// written.
    /// </summary>
    public List<Box> Children { get; } = [];

    /// <summary>
    /// Set on a box that no element makes: derives the box's style from that of its source.
    /// </summary>
    public Func<ComputedStyle, ComputedStyle>? DeriveStyle { get; init; }

    /// <summary>
    /// Null unless the box is anonymous, in which case it has no background or border to paint.
    /// </summary>
    public ComputedStyle? AnonymousStyle
    {
        get
        {
            if (DeriveStyle is not null && !ReferenceEquals(_derivedFrom, Source.Style))
            {
                _derivedFrom = Source.Style;
                field = DeriveStyle(_derivedFrom);
            }

            return field;
        }
    }

    public bool IsAnonymous => DeriveStyle is not null;

    /// <summary>
    /// Read through the element, so that a change that only affects paint needs no new boxes.
    /// </summary>
    public virtual ComputedStyle Style => AnonymousStyle ?? Source.Style;

    /// <summary>
    /// Of the properties that make a containing block, only filters apply to an inline box.
    /// </summary>
    public bool ContainsAllPositioned =>
        this is BlockBox
            ? Style.ContainsAllPositioned
            : Style.Effects is not { Filter: [], FiltersBackdrop: false };

    /// <summary>
    /// The block boxes that this box's layout places: those among its children and inline boxes, but for
    /// absolute ones.
    /// </summary>
    public IEnumerable<BlockBox> FlowChildren() =>
        Children.SelectMany(child =>
            child switch
            {
                BlockBox { IsAbsolute: true } => [],
                BlockBox block => [block],
                _ => child.FlowChildren(),
            }
        );

    /// <summary>Makes these boxes the children, in place of any that there were.</summary>
    public void Adopt(List<Box> children)
    {
        Children.Clear();
        Children.AddRange(children);
        foreach (var child in children)
        {
            // Whether a block keeps its margins and floats to itself depends on its parent.
            if (child.Parent != this)
            {
                (child as BlockBox)?.Cache.Clear();
            }

            child.Parent = this;
        }
    }
}

/// <summary>The algorithm that lays out a block box's content.</summary>
internal enum Formatting : byte
{
    /// <summary>Block-level children, one under another.</summary>
    Blocks,

    /// <summary>Inline-level children, in lines.</summary>
    Lines,

    /// <summary>A row of a multi-column container.</summary>
    Columns,

    /// <summary>One anonymous child, turned on its side.</summary>
    Turned,
    Flex,
    Grid,
    Table,
    TableSection,
    TableRow,

    /// <summary>A column, or a group of them.</summary>
    TableColumn,
    Replaced,
}
