using FrameFarm.Html.Layout;
using FrameFarm.Html.Layout.Inline;
using FrameFarm.Html.Paint.Shapes;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint;

/// <summary>
/// Where a box, or one line's part of an inline box, is painted: its nested areas, on whole pixels.
/// </summary>
/// <param name="Exact">The border box as it was laid out.</param>
internal readonly record struct BoxFrame(
    SKRect Exact,
    CornerRadii Radii,
    Edges Margin,
    Edges Border,
    Edges Padding,
    PixelGrid Grid
)
{
    public RoundedRect Outer => RoundedRect.From(Grid.Snap(Exact), Radii);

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
            ),
            InlineBox inline => new(
                Enclosing(inline).Moved(origin),
                box.Style.Border.Radii,
                default,
                inline.Border,
                inline.Padding,
                grid
            ),
            _ => throw new ArgumentException("Only an element's box has a frame.", nameof(box)),
        };

    public static BoxFrame Of(InlineBox box, InlineFragment fragment, SKPoint origin, PixelGrid grid)
    {
        var frame = new BoxFrame(
            fragment.Frame.Moved(origin),
            box.Style.Border.Radii,
            default,
            box.Border,
            box.Padding,
            grid
        );
        frame = fragment.HasLeftEdge ? frame : frame.BrokenAt(Side.Left);
        return fragment.HasRightEdge ? frame : frame.BrokenAt(Side.Right);
    }

    /// <summary>
    /// Where a box is broken between lines or columns, it has no border, padding or round corners.
    /// </summary>
    public BoxFrame BrokenAt(Side side) =>
        this with
        {
            Radii = side switch
            {
                Side.Top => Radii with { TopLeft = default, TopRight = default },
                Side.Right => Radii with { TopRight = default, BottomRight = default },
                Side.Bottom => Radii with { BottomLeft = default, BottomRight = default },
                _ => Radii with { TopLeft = default, BottomLeft = default },
            },
            Border = Without(Border, side),
            Padding = Without(Padding, side),
        };

    public SKRect ExactArea(BoxArea area) => InsetOf(area).Shrink(Exact);

    public RoundedRect Area(BoxArea area) =>
        Outer.Shrunk(InsetOf(area)) with
        {
            Rect = Grid.Snap(ExactArea(area)),
        };

    private static Edges Without(Edges edges, Side side) =>
        side switch
        {
            Side.Top => edges with { Top = 0 },
            Side.Right => edges with { Right = 0 },
            Side.Bottom => edges with { Bottom = 0 },
            _ => edges with { Left = 0 },
        };

    private static SKRect Enclosing(InlineBox box) =>
        box.Fragments.Count == 0
            ? SKRect.Empty
            : box.Fragments.Aggregate(box.Fragments[0].Frame, (all, part) => all.Joined(part.Frame));

    private Edges InsetOf(BoxArea area) =>
        area switch
        {
            BoxArea.Margin => Margin * -1,
            BoxArea.Padding => Border,
            BoxArea.Content => Border + Padding,
            _ => default,
        };
}
