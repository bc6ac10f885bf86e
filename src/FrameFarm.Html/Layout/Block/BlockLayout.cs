using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Inline;
using FrameFarm.Html.Layout.Positioning;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Layout.Vertical;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Block;

/// <summary>
/// Normal flow in one block container, with margin collapsing (CSS 2 section 8.3.1), floats and clearance
/// (9.5).
/// </summary>
internal sealed class BlockLayout
{
    private readonly BoxLayout _layout;
    private readonly BlockBox _box;
    private readonly Constraints _constraints;
    private readonly FloatSpace _floats;
    private readonly LineClamp? _clamp;
    private readonly bool _isRoot;
    private readonly float _left;
    private readonly float _right;

    /// <summary>The bottom border edge of the last thing that margins do not collapse through.</summary>
    private float _bottom;

    /// <summary>The margins met since then.</summary>
    private MarginSet _pending;

    /// <summary>
    /// The margins that collapse with the container's own top margin, or null while more may join them.
    /// </summary>
    private MarginSet? _topMargins;

    /// <summary>
    /// The pending margins belong to an empty box with clearance, and so stay inside the container.
    /// </summary>
    private bool _keepsPending;

    /// <summary>Where a line clamp ended the content, if it has.</summary>
    private float? _clampedBottom;

    private int _lineCount;
    private float? _firstBaseline;
    private float? _lastBaseline;
    private float? _lineBaseline;

    private BlockLayout(BoxLayout layout, BlockBox box, in Constraints constraints)
    {
        _layout = layout;
        _box = box;
        _constraints = constraints;
        var rim = constraints.Rim;
        _isRoot = BlockLevel.IsFormattingRoot(box);
        _clamp = box.Style.Box.LineClamp is { } most
            ? new LineClamp(most, IsFollowed: false)
            : constraints.Clamp;
        _left = rim.Left;
        _right = _left + constraints.InnerWidth;
        _floats = new FloatSpace(constraints.Floats, _left, _right, box.Style.Text.IsRightToLeft);
        _bottom = rim.Top + constraints.Drop;
        _topMargins = _isRoot || rim.Top > 0 ? default(MarginSet) : null;
    }

    public static LayoutResult Run(BoxLayout layout, BlockBox box, in Constraints constraints)
    {
        var result = new BlockLayout(layout, box, constraints).Flow();
        var alignment = box.Style.Align.AlignContent;
        if (alignment.Keyword == AlignKeyword.Normal && BlockLevel.IsButton(box))
        {
            alignment = new Alignment(AlignKeyword.Center);
        }

        var free = result.Height - result.ContentHeight;
        var drop =
            alignment.IsBaseline() || box.Style.Box.Display == Display.TableCell
                ? 0
                : alignment.Offset(
                    alignment.Safety == AlignSafety.Unsafe ? free : Math.Max(0, free),
                    AxisSense.Vertical
                );
        var mirror = box.Formatting == Formatting.Lines && Mirroring.AppliesTo(box) ? result : null;
        var dropped = constraints with { Drop = constraints.Drop + drop };
        return drop == 0 && mirror is null
            ? result
            : new BlockLayout(layout, box, dropped).Flow(mirror) with
            {
                Constraints = constraints,
            };
    }

    /// <param name="mirror">
    /// The same layout, if the lines are to follow each other from its bottom up.
    /// </param>
    private LayoutResult Flow(LayoutResult? mirror = null)
    {
        if (_box.Formatting == Formatting.Lines)
        {
            var host = new LineHost(_layout, _box, _constraints, _floats, new SKPoint(_left, _bottom))
            {
                Mirror = mirror,
            };
            FlowLines(host);
            return Finish() with { Lines = host.Lines };
        }

        BlockBox? marker = null;
        foreach (var box in _box.Children)
        {
            var child = (BlockBox)box;
            if (child.IsOutsideMarker)
            {
                marker = child;
            }
            else if (child.IsAbsolute)
            {
                NoteStaticPosition(child);
            }
            else if (child.IsFloat)
            {
                _floats.Place(
                    new Sizer(_layout, child, _constraints.InnerWidth, _constraints.InnerHeight),
                    TopAfter(_pending)
                );
            }
            else if (BlockLevel.IsFormattingRoot(child))
            {
                FlowBesideFloats(
                    BlockLevel.SizerOf(_layout, child, _constraints.InnerWidth, _constraints.InnerHeight)
                );
            }
            else
            {
                FlowAmongFloats(
                    BlockLevel.SizerOf(_layout, child, _constraints.InnerWidth, _constraints.InnerHeight)
                );
            }
        }

        if (marker is not null)
        {
            PlaceMarker(marker);
        }

        return Finish();
    }

    /// <summary>
    /// Where a border edge goes after these margins. Those that collapse with the container's top take no
    /// room in it.
    /// </summary>
    private float TopAfter(MarginSet margins) => _topMargins is null ? _bottom : _bottom + margins.Collapsed;

    /// <summary>Moves on past something that margins do not collapse through.</summary>
    private void Advance(MarginSet before, float bottom, MarginSet after)
    {
        _topMargins ??= before;
        _bottom = bottom;
        _pending = after;
        _keepsPending = false;
    }

    private void FlowLines(LineHost host)
    {
        // Line layout measures from the padding, so that is where the drop has to be while it runs.
        _box.Padding = _constraints.Padding + new Edges(_constraints.Drop, 0, 0, 0);
        var lines = _layout.Lines.LayOut(_box, _constraints.InnerWidth, host, _clamp);
        _lineCount = lines.Count;
        _box.Padding = _constraints.Padding;
        _firstBaseline = _bottom + lines.FirstBaseline;
        _lastBaseline = _lineBaseline = _bottom + lines.LastBaseline;
        if (lines.Height > 0 || lines.FirstBaseline is not null)
        {
            Advance(default, _bottom + lines.Height, default);
        }
    }

    /// <summary>
    /// A child in the same formatting context: floats overlap it, and its children's margins may join its
    /// own.
    /// </summary>
    private void FlowAmongFloats(Sizer sizer)
    {
        var constraints = sizer.Constrain() with
        {
            Clamp = _clamp?.After(_lineCount, isFollowed: sizer.Box != _box.Children[^1]),
        };
        if (sizer.Box.IsAnonymous)
        {
            constraints = constraints with { InnerHeight = _constraints.InnerHeight };
        }

        // Which floats the child meets depends on its top margins, which only its layout tells. So lay it out
        // alone first, and then among the floats: twice if they give clearance to something whose margin had
        // been counted.
        var (x, margin) = BlockLevel.Justify(sizer, constraints.Width, _left, _right);
        var result = _layout.LayOut(sizer.Box, constraints);
        var own = result.TopMargins.With(margin.Top);
        var y = _floats.Cleared(sizer.Style.Clear, TopAfter(_pending.With(own)));
        for (var tries = 0; tries < 2 && !_floats.IsEmpty; tries++)
        {
            result = _layout.LayOut(sizer.Box, constraints with { Floats = _floats.SeenFrom(x, y) });
            if (tries > 0 || result.TopMargins.With(margin.Top) == own)
            {
                break;
            }

            own = result.TopMargins.With(margin.Top);
            y = _floats.Cleared(sizer.Style.Clear, TopAfter(_pending.With(own)));
        }

        var hasClearance = y > TopAfter(_pending.With(own));
        Accept(sizer, result, x, y, margin);
        _floats.Add(result.Floats, x, y);
        if (!result.CollapsesThrough)
        {
            Advance(
                hasClearance ? _pending : _pending.With(own),
                y + result.Height,
                result.BottomMargins.With(margin.Bottom)
            );
        }
        else if (hasClearance)
        {
            Advance(_pending, y - own.Collapsed, own.With(margin.Bottom));
            _keepsPending = true;
        }
        else
        {
            _pending = _pending.With(own).With(margin.Bottom);
        }

        _lineCount += result.LineCount;
        _clampedBottom ??= constraints.Clamp?.Cuts(result.LineCount) == true ? _bottom : null;
    }

    /// <summary>
    /// A child with a formatting context of its own, whose border box may overlap no float: it narrows, or
    /// moves down.
    /// </summary>
    private void FlowBesideFloats(Sizer sizer)
    {
        var margins = _pending.With(sizer.Margin.Top);
        var y = _floats.Cleared(sizer.Style.Clear, TopAfter(margins));
        var height = 0f;
        while (true)
        {
            var room = _floats.RoomAt(y, height);
            var left = room.Left > _left ? Math.Max(_left, room.Left - sizer.Margin.Left) : room.Left;
            var right = room.Right < _right ? Math.Min(_right, room.Right + sizer.Margin.Right) : room.Right;
            var result = (
                room.NextTop is null ? sizer : sizer with { RoomWidth = Math.Max(0, right - left) }
            ).LayOut();
            var (x, margin) = BlockLevel.Justify(sizer, result.Width, left, right);
            var wholeRoom = _floats.RoomAt(y, Math.Max(height, result.Height));
            if (wholeRoom.Left != room.Left || wholeRoom.Right != room.Right)
            {
                height = result.Height;
            }
            else if (room.NextTop is { } lower && Overlaps(room, x, result.Width))
            {
                y = lower;
                height = 0;
            }
            else
            {
                Accept(sizer, result, x, y, margin);
                Advance(
                    y > TopAfter(margins) ? _pending : margins,
                    y + result.Height,
                    default(MarginSet).With(margin.Bottom)
                );
                return;
            }
        }
    }

    private bool Overlaps(LineRoom room, float x, float width) =>
        (room.Left > _left && x < room.Left)
        || (room.Right < _right && x + width > room.Right)
        || !_floats.Holds(room, width);

    private void Accept(Sizer sizer, LayoutResult result, float x, float y, Edges margin)
    {
        sizer.Place(result, x, y, margin);
        _firstBaseline ??= y + result.FirstBaseline;
        _lastBaseline = y + result.LastBaseline ?? _lastBaseline;
        _lineBaseline = sizer.Box.Formatting switch
        {
            Formatting.Table => null,
            Formatting.Blocks or Formatting.Lines => y
                + (sizer.Box.IsScrollContainer ? result.Height + margin.Bottom : result.LineBaseline),
            _ => y + result.FirstBaseline,
        } ?? _lineBaseline;
    }

    private void NoteStaticPosition(BlockBox child)
    {
        var style = _box.Style;
        var top = TopAfter(_pending);
        if (!child.Style.Box.WasInline)
        {
            var across = child
                .Style.Align.JustifySelf.BiasOf(AxisSense.Horizontal(style), child.Style)
                .Flip(style.Text.IsRightToLeft);
            var down = child.Style.Align.AlignSelf.BiasOf(AxisSense.Vertical);
            child.StaticPosition = StaticPosition.In(new SKRect(_left, top, _right, top), across, down);
            return;
        }

        // It would have been on a line of its own, with nothing else on it.
        var room = _floats.RoomAt(top, 0);
        var bias = style.Text.Align switch
        {
            TextAlign.Left or TextAlign.LegacyLeft => Bias.Start,
            TextAlign.Right or TextAlign.LegacyRight => Bias.End,
            TextAlign.Center or TextAlign.LegacyCenter => Bias.Center,
            TextAlign.End => Bias.End.Flip(style.Text.IsRightToLeft),
            _ => Bias.Start.Flip(style.Text.IsRightToLeft),
        };
        child.StaticPosition = StaticPosition.At(
            new SKPoint(room.Left + bias.Share(room.Right - room.Left), top),
            style.Text.IsRightToLeft
        );
    }

    /// <summary>
    /// Hangs a list marker outside the border box, on the first baseline. An item with no line is as tall as
    /// its marker.
    /// </summary>
    private void PlaceMarker(BlockBox marker)
    {
        var sizer = new Sizer(_layout, marker, null, null);
        var result = sizer.LayOut();
        var top = _firstBaseline - result.FirstBaseline ?? _constraints.Rim.Top;
        var room = _floats.RoomAt(top, 0);
        var x = _box.Style.Text.IsRightToLeft
            ? _constraints.Width + room.Right - _right
            : room.Left - _left - result.Width;
        sizer.Place(result, x, top);
        if (_firstBaseline is null && top + result.Height > _bottom)
        {
            Advance(_pending, top + result.Height, _topMargins is null ? default : _pending);
            _firstBaseline = _lastBaseline = _lineBaseline = top + result.FirstBaseline;
        }
    }

    private LayoutResult Finish()
    {
        var rim = _constraints.Rim;
        var isClosed = _isRoot || rim.Bottom > 0 || _keepsPending;
        var bottom = Math.Max(
            _clampedBottom ?? (isClosed ? TopAfter(_pending) : _bottom),
            rim.Top + _constraints.Drop
        );
        var contentHeight =
            (_isRoot ? _floats.Cleared(Clear.Both, bottom) : bottom) + rim.Bottom - _constraints.Drop;
        var height = _constraints.Heights.Clamp(contentHeight);
        var hasAutoHeight = height == contentHeight && (_constraints.InnerHeight is null || _box.IsAnonymous);
        return new LayoutResult(_constraints, contentHeight)
        {
            FirstBaseline = WithinScroller(_firstBaseline, height),
            LastBaseline = WithinScroller(_lastBaseline, height),
            LineBaseline = _lineBaseline,
            LineCount = _lineCount,
            TopMargins = _topMargins ?? _pending,
            BottomMargins = _topMargins is not null && !isClosed && hasAutoHeight ? _pending : default,
            CollapsesThrough = _topMargins is null && height == 0,
            Floats = _isRoot ? default : _floats.Own,
        };
    }

    private float? WithinScroller(float? baseline, float height) =>
        baseline is { } known && _box.IsScrollContainer ? Math.Clamp(known, 0, height) : baseline;
}
