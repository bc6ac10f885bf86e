using System.Numerics;
using FrameFarm.Html.Layout.Inline;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Vertical;

/// <summary>
/// A box whose lines run across those of its parent (CSS Writing Modes 3 section 7.3). Its content is in one
/// anonymous box, which is laid out like any other and has a transform of a quarter turn. The cascade has
/// already turned the sides of the elements inside.
/// </summary>
internal static class TurnedLayout
{
    private static readonly TransformStyle Clockwise = Turn(1);
    private static readonly TransformStyle Anticlockwise = Turn(-1);

    /// <summary>
    /// The anonymous box, which takes over the properties that concern the element's content.
    /// </summary>
    public static BlockBox ContentBox(StyledElement element, Formatting formatting, bool isClockwise) =>
        new(element)
        {
            Formatting = formatting,
            DeriveStyle = style =>
                style.Inherit() with
                {
                    Box = new BoxStyle
                    {
                        Display = style.Box.Display,
                        Columns = style.Box.Columns,
                        LineClamp = style.Box.LineClamp,
                    },
                    Align = style.Align,
                    Flex = style.Flex,
                    Grid = style.Grid,
                    Transform = isClockwise ? Clockwise : Anticlockwise,
                },
        };

    public static ContentWidths Measure(BoxLayout layout, BlockBox box, in Constraints constraints)
    {
        var width = ContentSizer(layout, box, constraints).LayOut().Height;
        return new ContentWidths(width, width);
    }

    public static LayoutResult Run(BoxLayout layout, BlockBox box, in Constraints constraints)
    {
        var sizer = ContentSizer(layout, box, constraints) with { ForcedHeight = constraints.InnerWidth };
        var result = sizer.LayOut();
        var rim = constraints.Rim;
        var isClockwise = sizer.Box.Style.Transform == Clockwise;
        sizer.Place(
            result,
            rim.Left + (isClockwise ? result.Height : 0),
            rim.Top + constraints.Drop + (isClockwise ? 0 : result.Width)
        );
        return new LayoutResult(constraints, result.Width + rim.Vertical);
    }

    private static TransformStyle Turn(float sine) =>
        new()
        {
            Origin = default,
            Rotate = new TransformStep(Matrix4x4.Identity with { M11 = 0, M12 = sine, M21 = -sine, M22 = 0 }),
        };

    /// <summary>
    /// With no height to fill, lines are as long as they ask, up to the room round the box or else the
    /// viewport.
    /// </summary>
    private static Sizer ContentSizer(BoxLayout layout, BlockBox box, in Constraints constraints)
    {
        var room = constraints.Room ?? layout.Viewport.Height;
        var sizer = new Sizer(
            layout,
            (BlockBox)box.Children[0],
            Math.Max(0, room - constraints.Rim.Vertical),
            null
        );
        var length =
            box.Style.Box.Display == Display.TableCell
                ? sizer.Width()
                : constraints.InnerHeights.Clamp(sizer.Width());
        return sizer with { ForcedWidth = constraints.InnerHeight ?? length };
    }
}
