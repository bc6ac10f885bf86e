using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Flex;

/// <summary>
/// A flex container's main and cross axes. Layout works from the start of the writing mode along both:
/// reversed directions reverse the lists of items and lines, and a right-to-left container is mirrored at the
/// very end.
/// </summary>
internal readonly struct FlexAxes(ComputedStyle style)
{
    public bool IsRow { get; } = style.Flex.Direction is FlexDirection.Row or FlexDirection.RowReverse;

    public bool IsReversed { get; } =
        style.Flex.Direction is FlexDirection.RowReverse or FlexDirection.ColumnReverse;

    public bool Wraps { get; } = style.Flex.Wrap != FlexWrap.Nowrap;

    public bool WrapsInReverse { get; } = style.Flex.Wrap == FlexWrap.WrapReverse;

    public bool IsRightToLeft { get; } = style.Text.IsRightToLeft;

    public AxisSense Main => new(IsRow, IsRow && IsRightToLeft, IsReversed);

    public AxisSense Cross => new(!IsRow, !IsRow && IsRightToLeft, WrapsInReverse);

    public (Side Start, Side End) MainSides => SidesOf(IsRow);

    public (Side Start, Side End) CrossSides => SidesOf(!IsRow);

    public float MainOf(Edges edges) => IsRow ? edges.Horizontal : edges.Vertical;

    public float CrossOf(Edges edges) => IsRow ? edges.Vertical : edges.Horizontal;

    private (Side Start, Side End) SidesOf(bool isHorizontal)
    {
        if (!isHorizontal)
        {
            return (Side.Top, Side.Bottom);
        }

        return IsRightToLeft ? (Side.Right, Side.Left) : (Side.Left, Side.Right);
    }
}
