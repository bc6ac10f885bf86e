using FrameFarm.Html.Layout.Inline;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Positioning;

/// <summary>The kinds of ancestor that a positioned box is measured from.</summary>
[Flags]
internal enum Anchors : byte
{
    None = 0,
    Absolute = 1,
    Fixed = 2,
    Scrollport = 4,
}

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

    private static Anchors AnchorsGivenBy(Box box) =>
        (
            box.ContainsAllPositioned ? Anchors.Absolute | Anchors.Fixed
            : box.Style.Box.IsPositioned ? Anchors.Absolute
            : Anchors.None
        ) | (box is BlockBox { IsScrollContainer: true } ? Anchors.Scrollport : Anchors.None);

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
            var container = anchor == Anchors.Fixed ? around.Fixed : around.Absolute;
            var area = container.AreaFor(box);
            var start = box.StaticPosition;
            var isInGridArea =
                container.Box is BlockBox { Formatting: Formatting.Grid } && container.Box == box.Parent;
            start = isInGridArea ? StaticPosition.In(area, start.Across, start.Down) : start;
            AbsoluteLayout.Place(layout, box, area, start, container.IsRightToLeft);
        }

        var (result, corner, margin, basisWidth, basisHeight) = box.Placement;
        var frame = SKRect.Create(corner.X, corner.Y, result.Width, result.Height);
        var inset = box.Style.Inset.Sides;
        box.Frame = style.Position switch
        {
            Position.Relative => Moved(
                frame,
                Offsets.Relative(inset, basisWidth, basisHeight, around.IsRightToLeft)
            ),
            Position.Sticky => Moved(
                frame,
                Offsets.Sticky(inset, frame, margin.Shrink(around.Content), around.Scrollport)
            ),
            _ => frame,
        };

        layout.Apply(box, result);
        if (box.IsUnsettled || box.OutsideAnchors != Anchors.None)
        {
            box.OutsideAnchors = box.Children.Count == 0 ? Anchors.None : SettleInside(box, around);
            box.IsUnsettled = false;
        }

        return anchor | box.OutsideAnchors;
    }

    private Anchors SettleInside(BlockBox box, in ContainingBlocks around)
    {
        var shift = new SKPoint(-box.Frame.Left, -box.Frame.Top);
        var paddingBox = box.Border.Shrink(
            SKRect.Create(box.Placement.Result.Width, box.Placement.Result.Height)
        );
        var isTablePart = box.Formatting is Formatting.TableRow or Formatting.TableSection;
        var inside = new ContainingBlocks(
            around.Absolute with
            {
                Origin = around.Absolute.Origin + shift,
            },
            around.Fixed with
            {
                Origin = around.Fixed.Origin + shift,
            },
            box.IsScrollContainer ? box.Padding.Shrink(paddingBox) : Moved(around.Scrollport, shift),
            isTablePart ? Moved(around.Content, shift) : box.Padding.Shrink(paddingBox),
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
        public SKRect AreaFor(BlockBox box) =>
            Moved(
                (Box as BlockBox)?.Placement.Result.Grid?.AreaFor(box.Style.Grid, PaddingBox) ?? PaddingBox,
                Origin
            );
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
