using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint;

/// <summary>Finds where the boxes of the layout are painted.</summary>
internal static class BoxFrames
{
    /// <param name="origin">Where the border box of the nearest block box above is.</param>
    public static BoxFrame Of(Box box, SKPoint origin, PixelGrid grid) =>
        box switch
        {
            BlockBox block => new(
                block.Captions.Shrink(block.Frame).Moved(origin),
                box.Style.Border.Radii,
                block.Margin,
                block.Border,
                block.Padding,
                grid
            )
            {
                Owner = box.Source.Element,
            },
            InlineBox inline => new(
                Enclosing(inline).Moved(origin),
                box.Style.Border.Radii,
                default,
                inline.Border,
                inline.Padding,
                grid
            )
            {
                Owner = box.Source.Element,
            },
            _ => throw new ArgumentException("Only an element's box has a frame.", nameof(box)),
        };

    /// <summary>The part of an inline box that is on one line.</summary>
    public static BoxFrame Of(InlineBox box, InlineFragment fragment, SKPoint origin, PixelGrid grid)
    {
        var frame = new BoxFrame(
            fragment.Frame.Moved(origin),
            box.Style.Border.Radii,
            default,
            box.Border,
            box.Padding,
            grid
        )
        {
            Owner = box.Source.Element,
        };
        if (!fragment.HasLeftEdge)
        {
            frame = frame.BrokenAt(Side.Left);
        }

        return fragment.HasRightEdge ? frame : frame.BrokenAt(Side.Right);
    }

    private static SKRect Enclosing(InlineBox box)
    {
        if (box.Fragments.Count == 0)
        {
            return SKRect.Empty;
        }

        return box.Fragments.Aggregate(box.Fragments[0].Frame, (all, part) => all.Joined(part.Frame));
    }
}
