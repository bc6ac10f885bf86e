using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Positioning;

/// <summary>
/// The last step of layout, from the root down: gives each box its frame, with relative and sticky offsets,
/// and lays out the absolute boxes. Since nothing in flow depends on these, a change of insets needs this
/// step alone.
/// </summary>
internal readonly struct Positioner(BoxLayout layout)
{
    public void SettleRoot(BlockBox root, SKSize viewport)
    {
        var area = SKRect.Create(viewport);
        var initial = new Container(null, area, default, root.Style.Text.IsRightToLeft);
        Settle(root, new ContainingBlocks(initial, initial, area, area, initial.IsRightToLeft));
    }

    private static SKRect Moved(SKRect rect, SKPoint by) =>
        new(rect.Left + by.X, rect.Top + by.Y, rect.Right + by.X, rect.Bottom + by.Y);

    /// <summary>
    /// An inline box holds absolute boxes between the start of its first fragment and the end of its last.
    /// </summary>
    private static SKRect PaddingBoxOf(InlineBox box)
    {
        if (box.Fragments.Count == 0)
        {
            return default;
        }

        var first = box.Border.Shrink(box.Fragments[0].Frame);
        var last = box.Border.Shrink(box.Fragments[^1].Frame);
        var bottom = Math.Max(first.Top, last.Bottom);
        return box.Style.Text.IsRightToLeft
            ? new SKRect(Math.Min(last.Left, first.Right), first.Top, first.Right, bottom)
            : new SKRect(first.Left, first.Top, Math.Max(first.Left, last.Right), bottom);
    }

    /// <summary>
    /// What the box is a containing block for: https://drafts.csswg.org/css-position-3/#def-cb
    /// </summary>
    private static Anchors AnchorsGivenBy(Box box)
    {
        var given = box is BlockBox { IsScrollContainer: true } ? Anchors.Scrollport : Anchors.None;
        if (box.ContainsAllPositioned)
        {
            return given | Anchors.Absolute | Anchors.Fixed;
        }

        return box.Style.Box.IsPositioned ? given | Anchors.Absolute : given;
    }

    /// <summary>The border box where layout placed it, moved by a relative or sticky offset.</summary>
    private static SKRect FrameOf(BlockBox box, in ContainingBlocks around)
    {
        var (result, corner, margin, basisWidth, basisHeight) = box.Placement;
        var frame = SKRect.Create(corner.X, corner.Y, result.Width, result.Height);
        var inset = box.Style.Inset.Sides;
        switch (box.Style.Box.Position)
        {
            case Position.Relative:
                return Moved(frame, Offsets.Relative(inset, basisWidth, basisHeight, around.IsRightToLeft));
            case Position.Sticky:
                var limits = margin.Shrink(around.Content);
                return Moved(frame, Offsets.Sticky(inset, frame, limits, around.Scrollport));
            default:
                return frame;
        }
    }

    /// <summary>Returns the anchors outside the box that it, or anything in it, is measured from.</summary>
    private Anchors Settle(BlockBox box, in ContainingBlocks around)
    {
        var style = box.Style.Box;
        var anchor = style.Position switch
        {
            Position.Absolute => Anchors.Absolute,
            Position.Fixed => Anchors.Fixed,
            Position.Sticky => Anchors.Scrollport,
            _ => Anchors.None,
        };
        if (style.IsAbsolute)
        {
            PlaceAbsolute(box, anchor == Anchors.Fixed ? around.Fixed : around.Absolute);
        }

        box.Frame = FrameOf(box, around);
        layout.Apply(box, box.Placement.Result);

        // Frames are measured from the parent's, so an unchanged inside needs a visit only if it hangs on
        // something outside.
        if (box.IsUnsettled || box.OutsideAnchors != Anchors.None)
        {
            box.OutsideAnchors = box.Children.Count == 0 ? Anchors.None : SettleInside(box, around);
            box.IsUnsettled = false;
        }

        return anchor | box.OutsideAnchors;
    }

    private void PlaceAbsolute(BlockBox box, in Container container)
    {
        var area = container.AreaFor(box);
        var start = box.StaticPosition;

        // CSS Grid 1 section 9.2: in a parent that is also its containing block, a box starts from its grid
        // area.
        if (container.Box is BlockBox { Formatting: Formatting.Grid } && container.Box == box.Parent)
        {
            start = StaticPosition.In(area, start.Across, start.Down);
        }

        AbsoluteLayout.Place(layout, box, area, start, container.IsRightToLeft);
    }

    private Anchors SettleInside(BlockBox box, in ContainingBlocks around)
    {
        var shift = new SKPoint(-box.Frame.Left, -box.Frame.Top);
        var result = box.Placement.Result;
        var paddingBox = box.Border.Shrink(SKRect.Create(result.Width, result.Height));
        var contentBox = box.Padding.Shrink(paddingBox);

        // A sticky cell or row may move anywhere in its table.
        var isTablePart = box.Formatting is Formatting.TableRow or Formatting.TableSection;
        var inside = new ContainingBlocks(
            around.Absolute.ShiftedBy(shift),
            around.Fixed.ShiftedBy(shift),
            Scrollport: box.IsScrollContainer ? contentBox : Moved(around.Scrollport, shift),
            Content: isTablePart ? Moved(around.Content, shift) : contentBox,
            box.Style.Text.IsRightToLeft
        );
        return SettleChildren(box, paddingBox, inside);
    }

    private Anchors SettleChildren(Box box, SKRect paddingBox, ContainingBlocks around)
    {
        var given = AnchorsGivenBy(box);
        var own = new Container(box, paddingBox, default, box.Style.Text.IsRightToLeft);
        around = around with
        {
            Absolute = (given & Anchors.Absolute) != 0 ? own : around.Absolute,
            Fixed = (given & Anchors.Fixed) != 0 ? own : around.Fixed,
        };

        var needed = Anchors.None;
        foreach (var child in box.Children)
        {
            needed |= child switch
            {
                BlockBox block => Settle(block, around),
                InlineBox inline => SettleChildren(inline, PaddingBoxOf(inline), around),
                _ => Anchors.None,
            };
        }

        return needed & ~given;
    }

    /// <summary>A containing block for absolute boxes.</summary>
    /// <param name="Box">Null for the viewport.</param>
    /// <param name="Origin">
    /// Where the point that <paramref name="PaddingBox"/> is measured from lies now.
    /// </param>
    private readonly record struct Container(Box? Box, SKRect PaddingBox, SKPoint Origin, bool IsRightToLeft)
    {
        public Container ShiftedBy(SKPoint shift) => this with { Origin = Origin + shift };

        /// <summary>The padding box, or in a grid the area that the box names.</summary>
        public SKRect AreaFor(BlockBox box)
        {
            var grid = (Box as BlockBox)?.Placement.Result.Grid;
            return Moved(grid?.AreaFor(box.Style.Grid, PaddingBox) ?? PaddingBox, Origin);
        }
    }

    /// <summary>What the children of a box are measured from, in that box's own coordinates.</summary>
    private readonly record struct ContainingBlocks(
        Container Absolute,
        Container Fixed,
        SKRect Scrollport,
        SKRect Content,
        bool IsRightToLeft
    );
}
