using FrameFarm.Html.Geometry;
using FrameFarm.Html.Images;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>
/// A box that is one rectangle: any block-level box, and also an inline block or an image in a line.
/// </summary>
internal sealed class BlockBox(StyledElement source) : Box(source)
{
    public Formatting Formatting { get; set; }

    /// <summary>The border box.</summary>
    public SKRect Frame { get; set; }

    public Edges Margin { get; set; }

    public Edges Border { get; set; }

    public Edges Padding { get; set; }

    /// <summary>
    /// The part of a table's frame that its captions take, outside its border and background.
    /// </summary>
    public Edges Captions { get; set; }

    /// <summary>What the box shows if it is a list's disc, circle or square.</summary>
    public Picture? Bullet => BulletShape is { } shape ? new BulletPicture(shape, Style.Ink.Color) : null;

    public BulletShape? BulletShape { get; init; }

    /// <summary>What a replaced box shows if <c>content</c> gives it an image.</summary>
    public CssImage? Image { get; init; }

    /// <summary>The child that lies across the top border, if the box is a fieldset.</summary>
    public BlockBox? Legend { get; set; }

    public bool IsLegend => (Parent as BlockBox)?.Legend == this;

    /// <summary>Where a cell lies in its table.</summary>
    public TablePart? Slots { get; set; }

    public TableSpans Spans { get; set; } = TableSpans.One;

    /// <summary>
    /// Whatever line layout wants to keep for as long as the inline content stays the same.
    /// </summary>
    public object? LinesCache { get; set; }

    /// <summary>One of its lines ends inside a word, as <c>overflow-wrap</c> lets it.</summary>
    public bool HasBrokenWord { get; set; }

    public NaturalSize NaturalSize { get; set; }

    /// <summary>A list marker that hangs outside its item.</summary>
    public bool IsOutsideMarker { get; init; }

    /// <summary>The anonymous box round the blocks that cut an inline element in pieces.</summary>
    public bool HoldsBlocksOfInline { get; init; }

    public LayoutCache Cache { get; } = new();

    /// <summary>Where the parent's layout put this box, if it is in flow or floats.</summary>
    public Placement Placement { get; private set; }

    public StaticPosition StaticPosition { get; set; }

    /// <summary>Something in this box has been laid out or moved since frames were last settled.</summary>
    public bool IsUnsettled { get; set; }

    /// <summary>
    /// The boxes outside this one that positioned boxes inside it were measured from when it was last
    /// settled.
    /// </summary>
    public Anchors OutsideAnchors { get; set; }

    /// <summary>
    /// The box goes on in another column. Its frame is then as tall as all its pieces together.
    /// </summary>
    public bool IsBroken => !Placement.Result.Constraints.Cuts.IsEmpty;

    public bool IsAbsolute => Style.Box.IsAbsolute;

    public bool IsFloat => Style.Box.Float != FloatSide.None && !IsAbsolute;

    public bool IsScrollContainer =>
        Style.Box.OverflowX is not (Overflow.Visible or Overflow.Clip) && !GivesOverflowToViewport;

    /// <summary>Whether the width that the box asks for may depend on the height that it is given.</summary>
    public bool HasWidthFromHeight =>
        Cache.HasWidthFromHeight ??=
            NaturalSize.Ratio is not null
            || Style.Box.AspectRatio.Ratio is not null
            || Formatting is Formatting.Grid or Formatting.Turned
            || (Formatting == Formatting.Flex && Style.Flex.Wrap != FlexWrap.Nowrap)
            || FlowChildren().Any(child => child.HasWidthFromHeight);

    /// <summary>
    /// The root's <c>overflow</c>, or else the body's, applies to the viewport instead:
    /// https://drafts.csswg.org/css-overflow-3/#overflow-propagation
    /// </summary>
    public bool GivesOverflowToViewport =>
        !IsAnonymous
        && Source.Pseudo == PseudoElement.None
        && Source.Parent switch
        {
            null => true,
            { Parent: null } root => Source.Element.LocalName == "body"
                && root.Style.Box.OverflowX == Overflow.Visible
                && !IsContainedBody,
            _ => false,
        };

    /// <summary>
    /// For the body: any containment of it or of the root keeps its background and overflow from the
    /// viewport.
    /// </summary>
    public bool IsContainedBody =>
        (Style.Box.Contain.Kinds | Source.Parent?.Style.Box.Contain.Kinds) != Containment.None;

    /// <summary>
    /// For a box inside this one, provided that no box between the two is its containing block.
    /// </summary>
    public bool IsContainingBlockOf(BlockBox inner) =>
        !IsAnonymous
        && (
            !inner.IsAbsolute
            || ContainsAllPositioned
            || (inner.Style.Box.Position == Position.Absolute && Style.Box.IsPositioned)
        );

    public void Place(Placement placement)
    {
        Placement = placement;
        Margin = placement.Margin;
    }

    /// <summary>
    /// Forgets the layouts of this box and of those whose size may depend on it, which an absolute box ends.
    /// </summary>
    public void Invalidate()
    {
        Unsettle();
        for (Box? box = this; box is not null; box = box.Parent)
        {
            if (box is BlockBox block)
            {
                block.Cache.Clear();
                if (block.IsAbsolute)
                {
                    return;
                }
            }
        }
    }

    /// <summary>Marks the way from the root to this box, so that frames are settled along it.</summary>
    public void Unsettle()
    {
        IsUnsettled = true;
        for (var box = Parent; box is not (null or BlockBox { IsUnsettled: true }); box = box.Parent)
        {
            (box as BlockBox)?.IsUnsettled = true;
        }
    }
}
