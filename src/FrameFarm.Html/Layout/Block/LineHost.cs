using FrameFarm.Html.Css.Controls;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Columns;
using FrameFarm.Html.Layout.Inline;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Layout.Vertical;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Block;

/// <summary>
/// Lays out the block boxes among a container's lines, and tells the lines where its floats are.
/// </summary>
/// <param name="origin">Where the lines start in the container's border box.</param>
internal sealed class LineHost(
    BoxLayout layout,
    BlockBox container,
    Constraints constraints,
    FloatSpace floats,
    SKPoint origin
) : ILineHost
{
    /// <summary>The layout to mirror the lines in, if any.</summary>
    public LayoutResult? Mirror { get; init; }

    public Budget Budget => layout.Budget;

    public float RoomAbove => constraints.Padding.Top + constraints.RubyRoom;

    public List<(float Top, float Bottom)> Lines { get; } = [];

    public SKPoint PlaceLine(float top, float height)
    {
        top += origin.Y;
        if (height > 0)
        {
            Lines.Add((top, top + height));
        }

        return Mirror is null ? constraints.Cuts.ShiftAt(top) : Mirroring.Shift(Mirror, top, top + height);
    }

    public LineRoom RoomAt(float top, float height)
    {
        var room = floats.RoomAt(origin.Y + top, height, heedsShapes: true);
        return new LineRoom(
            room.Left - origin.X,
            room.Right - origin.X,
            constraints.InnerWidth > 0 ? room.NextTop - origin.Y : null
        );
    }

    public float ClearedTop(Clear clear, float top) => floats.Cleared(clear, origin.Y + top) - origin.Y;

    public AtomicInline LayOutAtomic(BlockBox box)
    {
        var sizer = SizerOf(box);
        var result = sizer.LayOut();
        sizer.Place(result, 0, 0);
        return new AtomicInline(
            new SKSize(result.Width, result.Height),
            sizer.Margin,
            BaselineOf(box, result)
        );
    }

    public void PlaceAtomic(BlockBox box, SKPoint corner) =>
        box.Place(box.Placement with { Corner = origin + corner });

    public float MeasureFloat(BlockBox box)
    {
        var sizer = SizerOf(box);
        return sizer.LayOut().Width + sizer.Margin.Horizontal;
    }

    public void PlaceFloat(BlockBox box, float top) => floats.Place(SizerOf(box), origin.Y + top);

    public void SetStaticPosition(BlockBox box, SKPoint position) =>
        box.StaticPosition = StaticPosition.At(origin + position, container.Style.Text.IsRightToLeft);

    /// <summary>
    /// CSS 2.2 section 10.8.1: an inline block stands on its last line, unless it scrolls. Other containers
    /// stand on their first, a slider on its border, and a button with no text on its content box.
    /// </summary>
    private static float? BaselineOf(BlockBox box, LayoutResult result)
    {
        if (ControlLook.IsSlider(box.Source.Element))
        {
            return result.Height;
        }

        var isBlock = box.Formatting is Formatting.Blocks or Formatting.Lines;
        var baseline = isBlock ? result.LineBaseline : result.FirstBaseline;
        if (box.Source is { Element.LocalName: "button", Pseudo: PseudoElement.None })
        {
            return baseline ?? result.Height - result.Constraints.Rim.Bottom;
        }

        return isBlock && box.IsScrollContainer ? null : baseline;
    }

    private Sizer SizerOf(BlockBox box) => new(layout, box, constraints.InnerWidth, constraints.InnerHeight);
}
