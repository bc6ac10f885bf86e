using AngleSharp.Dom;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Geometry;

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
    /// <summary>The element by whose clock animated images play in it. Null for the page itself.</summary>
    public IElement? Owner { get; init; }

    public RoundedRect Outer => RoundedRect.From(Grid.Snap(Exact), Radii);

    /// <summary>The frame of a piece whose box goes on beyond this side.</summary>
    /// <remarks>
    /// A broken side has no border, padding or round corners, as <c>box-decoration-break: slice</c> asks.
    /// </remarks>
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

    /// <summary>
    /// An area on whole pixels. Its radii are the outer ones less what lies between:
    /// https://www.w3.org/TR/css-backgrounds-3/#corner-shaping
    /// </summary>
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

    private Edges InsetOf(BoxArea area) =>
        area switch
        {
            BoxArea.Margin => Margin * -1,
            BoxArea.Padding => Border,
            BoxArea.Content => Border + Padding,
            _ => default,
        };
}
