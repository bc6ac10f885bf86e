using System.Numerics;
using FrameFarm.Html.Layout.Boxes;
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
                        Contain = new ContainStyle(
                            style.Box.Contain.Kinds & Containment.Size,
                            Width: style.Box.Contain.Height,
                            Height: style.Box.Contain.Width,
                            HidesContent: false
                        ),
                    },
                    Align = style.Align,
                    Flex = style.Flex,
                    Grid = style.Grid,
                    Transform = isClockwise ? Clockwise : Anticlockwise,
                },
        };

    /// <summary>The box is as wide as its content is tall before the turn.</summary>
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

        // The content turns about its own top left corner, which so goes to the top right or the bottom left.
        var x = rim.Left + (isClockwise ? result.Height : 0);
        var y = rim.Top + constraints.Drop + (isClockwise ? 0 : result.Width);
        sizer.Place(result, x, y);
        return new LayoutResult(constraints, result.Width + rim.Vertical);
    }

    /// <summary>A quarter turn, written out so that its cosine is exactly zero.</summary>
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
        var innerRoom = Math.Max(0, room - constraints.Rim.Vertical);
        var sizer = new Sizer(layout, (BlockBox)box.Children[0], innerRoom, null);
        var length = sizer.Width();

        // A cell's lines keep the length that they ask for, since its row is sized from them.
        if (box.Style.Box.Display != Display.TableCell)
        {
            length = constraints.InnerHeights.Clamp(length);
        }

        return sizer with
        {
            ForcedWidth = constraints.InnerHeight ?? length,
        };
    }
}
