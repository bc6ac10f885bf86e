using FrameFarm.Html.Collections;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Inline;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Block;

/// <summary>
/// The floats that one block container's content must flow round, measured from the corner of its border box.
/// </summary>
/// <param name="inherited">Those that were placed before the container started.</param>
/// <param name="left">The left edge of the container's content box.</param>
internal sealed class FloatSpace(ValueList<FloatArea> inherited, float left, float right, bool isRightToLeft)
{
    private readonly List<FloatArea> _areas = [.. inherited.Span];

    public bool IsEmpty => _areas.Count == 0;

    /// <summary>Those that were placed inside the container.</summary>
    public ValueList<FloatArea> Own =>
        _areas.Count == inherited.Count ? default : new([.. _areas[inherited.Count..]]);

    /// <summary>
    /// The floats that reach below the top of a child with its corner here, as the child measures them.
    /// </summary>
    public ValueList<FloatArea> SeenFrom(float x, float y) =>
        IsEmpty
            ? default
            : new([.. _areas.Where(area => area.Rect.Bottom > y).Select(area => area.Moved(-x, -y))]);

    /// <summary>Takes over the floats of a child with its corner here.</summary>
    public void Add(ValueList<FloatArea> areas, float x, float y)
    {
        foreach (var area in areas)
        {
            _areas.Add(area.Moved(x, y));
        }
    }

    /// <summary>The first place from <paramref name="top"/> down that is clear of these floats.</summary>
    public float Cleared(Clear clear, float top)
    {
        if (clear == Clear.None)
        {
            return top;
        }

        foreach (var area in _areas)
        {
            if (area.IsClearedBy(clear))
            {
                top = Math.Max(top, area.Rect.Bottom);
            }
        }

        return top;
    }

    /// <summary>
    /// What the floats leave of a band. Only lines heed shapes; boxes keep clear of margin boxes.
    /// </summary>
    public LineRoom RoomAt(float top, float height, bool heedsShapes = false)
    {
        var room = new LineRoom(left, right, null);

        // A band of no height still meets the floats that start at its top.
        var bottom = top + Math.Max(height, LayoutUnits.Step);
        foreach (var area in _areas)
        {
            var rect = heedsShapes ? area.ShapeAt(top, bottom) : area.Rect;
            var side = area.Side;
            var narrows = side == FloatSide.Left ? rect.Right > left : rect.Left < right;
            if (narrows && rect.Top < bottom && rect.Bottom > top && rect.Height > 0)
            {
                room = new LineRoom(
                    side == FloatSide.Left ? Math.Max(room.Left, rect.Right) : room.Left,
                    side == FloatSide.Right ? Math.Min(room.Right, rect.Left) : room.Right,
                    Math.Min(room.NextTop ?? rect.Bottom, rect.Bottom)
                );
            }
        }

        // Where floats leave less than nothing, the start side holds.
        if (isRightToLeft)
        {
            return room with { Left = Math.Min(room.Left, room.Right) };
        }

        return room with
        {
            Right = Math.Max(room.Left, room.Right),
        };
    }

    /// <summary>Whether a box fits in the room, or would have no more of it further down.</summary>
    public bool Holds(LineRoom room, float width) =>
        width <= room.Right - room.Left || (room.Left == left && room.Right == right);

    /// <summary>
    /// Places a float by the rules of CSS 2.2 section 9.5.1:
    /// https://www.w3.org/TR/CSS22/visuren.html#float-position
    /// </summary>
    public void Place(Sizer sizer, float top)
    {
        var result = sizer.LayOut();
        var margin = sizer.Margin;
        var side = sizer.Style.Float;
        var width = result.Width + margin.Horizontal;
        var height = Math.Max(0, result.Height + margin.Vertical);

        // Rule 5: no higher than an earlier float.
        if (!IsEmpty)
        {
            top = Math.Max(top, _areas[^1].Rect.Top);
        }

        // Rules 2, 3, 7 and 8: as high as it fits beside the others.
        top = Cleared(sizer.Style.Clear, top);
        var room = RoomAt(top, height);
        while (room.NextTop is { } lower && !Holds(room, width))
        {
            top = lower;
            room = RoomAt(top, height);
        }

        // Rule 9: as far to its side as it can go.
        var x = side == FloatSide.Left ? room.Left : room.Right - width;
        _areas.Add(new FloatArea(SKRect.Create(x, top, width, height), side, ShapeOutside.Of(sizer, result)));
        sizer.Place(result, x + margin.Left, top + margin.Top);
    }
}
