using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using SkiaSharp;

namespace FrameFarm.Html.Fitting;

/// <summary>What it is that does not fit.</summary>
internal enum OverrunKind : byte
{
    /// <summary>The text crosses an edge.</summary>
    Text,

    /// <summary>The text is larger than the box, wherever it stands.</summary>
    Size,

    /// <summary>An image in the text crosses an edge, or a box that grows with the text does.</summary>
    Frame,

    /// <summary>Anything in the box crosses an edge, which the text may have pushed it over.</summary>
    Neighbour,
    BrokenWord,
    Ellipsis,
}

/// <summary>One way in which a fitted text does not fit one box. It means the same in every layout.</summary>
/// <param name="Holder">Null for the frame.</param>
internal readonly record struct Overrun(StyledElement? Holder, OverrunKind Kind, Side Side = default)
{
    /// <summary>The text is placed against the holder, and may well be meant to stand outside it.</summary>
    public bool IsAnchor { get; init; }
}

/// <summary>Finds where fitted texts do not fit, in one layout.</summary>
internal sealed class Overruns(
    FontLibrary fonts,
    SKSize viewport,
    IReadOnlyDictionary<StyledElement, Anchoring> anchorings
)
{
    /// <summary>
    /// In pixels: widths are rounded to layout units, and a line may be one of those too long.
    /// </summary>
    private const float Tolerance = 0.03f;

    private readonly FlowExtents _extents = new(fonts);

    public IEnumerable<Overrun> Of(FittedText text) => InOwnBoxes(text).Concat(InOuterBoxes(text));

    /// <summary>Whether the text is larger than its own box by more than an overhang could explain.</summary>
    public bool IsFarTooLarge(FittedText text)
    {
        var room = Room.In(text.Box);
        var size = _extents.Of(text).Text.Size - new SKSize(1, 1);
        var hasRoom = room.Area is { Width: >= 1, Height: >= 1 };
        return hasRoom && Crossings(SKRect.Create(room.Area.Location, size), room, OverrunKind.Size).Any();
    }

    private IEnumerable<Overrun> InOwnBoxes(FittedText text)
    {
        var own = text.Box.HoldsItsContent ? Crossings(_extents.Of(text), Room.In(text.Box)) : [];
        return own.Concat(Inside(text.Box, text.Element));
    }

    /// <summary>Of the lines of a box, and of the element's boxes inside it.</summary>
    private IEnumerable<Overrun> Inside(BlockBox box, StyledElement element)
    {
        if (box is { Formatting: Formatting.Lines, HasBrokenWord: true })
        {
            yield return new Overrun(box.Source, OverrunKind.BrokenWord);
        }

        if (box.ShowsEllipsis)
        {
            yield return new Overrun(box.Source, OverrunKind.Ellipsis);
        }

        foreach (
            var child in box.FlowChildren().Where(each => each.IsAnonymous || each.Source.IsWithin(element))
        )
        {
            var own = child.HoldsItsContent ? Crossings(_extents.Of(child), Room.In(child)) : [];
            foreach (var overrun in own.Concat(Inside(child, element)))
            {
                yield return overrun;
            }
        }
    }

    /// <summary>
    /// A box may grow with its text, so each box round it is a limit too, and last the frame.
    /// </summary>
    private IEnumerable<Overrun> InOuterBoxes(FittedText text)
    {
        var extent = _extents.Of(text);
        if (text.IsBlock)
        {
            extent = extent with { All = text.Box.BorderBox };
        }

        // Smaller text would not move a box whose height is set, as that of a row in rolling credits is.
        var growsDown = !text.IsBlock || text.Box.Style.Box.Height.IsKeyword;
        var isPlaceKnown = true;
        var pushes = true;
        for (var box = text.Box; box is not null; )
        {
            if (pushes && box.HoldsItsContent && box.Source != text.Element)
            {
                var neighbours = Crossings(_extents.Of(box).All, Room.In(box), OverrunKind.Neighbour);
                foreach (var overrun in neighbours.Where(Counts))
                {
                    yield return overrun;
                }
            }

            pushes &= !box.IsAbsolute;
            if (pushes && box.Parent is null)
            {
                extent = extent with { All = SKRect.Union(extent.All, _extents.Of(box).All) };
            }

            var (holder, outside, room, isKnown) = StepOut(box, extent);
            box = holder;
            extent = outside;
            isPlaceKnown &= isKnown;
            foreach (var overrun in room is null ? [] : Crossings(extent, room).Where(Counts))
            {
                yield return overrun;
            }
        }

        bool Counts(Overrun overrun) =>
            (growsDown || overrun.Side is Side.Left or Side.Right)
            && (isPlaceKnown || overrun.Kind == OverrunKind.Size);
    }

    /// <summary>Carries an extent to the box that places this one. That is null for the frame.</summary>
    private (BlockBox? Holder, FlowExtent Extent, Room? Room, bool IsPlaceKnown) StepOut(
        BlockBox box,
        FlowExtent extent
    )
    {
        var margin = box.Margin.AtLeastZero();
        extent = FlowExtents.Outside(box, extent.Spanning(-margin.Left, box.Frame.Width + margin.Right));
        var frame = new Room(null, SKRect.Create(viewport), LimitsHeight: true);
        var above = box.BlockAbove;
        if (!box.IsAbsolute)
        {
            var inParent = above is { HoldsItsContent: true } ? Room.In(above) : null;
            return (above, extent, above is null ? frame : inParent, true);
        }

        var container = box.ContainingBlock();
        var holder = container as BlockBox ?? container?.BlockAbove;
        for (; above != holder; above = above.BlockAbove)
        {
            extent = extent.Moved(above!.Frame.Location);
        }

        var room = container switch
        {
            null => frame,
            BlockBox block => Room.Against(block),
            _ => null,
        };
        var offset = anchorings[box.Source].OffsetOf(box, (room ?? frame).Area.Size);
        return (holder, extent.Moved(offset ?? default), room, offset is not null);
    }

    private static IEnumerable<Overrun> Crossings(FlowExtent extent, Room room)
    {
        var sizeAlone = SKRect.Create(room.Area.Location, extent.Text.Size);
        return Crossings(extent.Text, room, OverrunKind.Text)
            .Concat(Crossings(sizeAlone, room, OverrunKind.Size))
            .Concat(Crossings(extent.All, room, OverrunKind.Frame));
    }

    private static IEnumerable<Overrun> Crossings(SKRect rect, Room room, OverrunKind kind)
    {
        var area = room.Area.Grown(Tolerance);
        (Side Side, bool IsCrossed)[] sides =
        [
            (Side.Left, rect.Left < area.Left),
            (Side.Right, rect.Right > area.Right),
            (Side.Top, room.LimitsHeight && rect.Top < area.Top),
            (Side.Bottom, room.LimitsHeight && rect.Bottom > area.Bottom),
        ];
        return from each in sides
            where each.IsCrossed
            select new Overrun(room.Holder, kind, each.Side) { IsAnchor = room.IsAnchor };
    }

    /// <summary>An area that content has to stay in.</summary>
    private sealed record Room(StyledElement? Holder, SKRect Area, bool LimitsHeight, bool IsAnchor = false)
    {
        public static Room In(BlockBox box) => new(box.Source, box.ContentBox, box.HasHeightLimit);

        /// <summary>For an absolute box, which its containing block does not grow with.</summary>
        public static Room Against(BlockBox box) =>
            new(box.Source, box.PaddingBox, LimitsHeight: true, IsAnchor: !box.ClipsAcross && !box.ClipsDown);
    }
}
