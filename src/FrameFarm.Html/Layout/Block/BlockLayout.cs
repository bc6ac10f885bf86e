using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Inline;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Layout.Vertical;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Block;

/// <summary>
/// Normal flow in one block container (CSS 2.2 section 9.4.1), with collapsing margins (8.3.1), floats and
/// clearance (9.5). https://www.w3.org/TR/CSS22/box.html#collapsing-margins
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

    /// <summary>How far the list marker reaches above the block whose baseline it shares.</summary>
    private float _markerOverhang;

    private float _firstBaselineTop;
    private RubyRoom _ruby;
    private int _lineCount;
    private float? _firstBaseline;
    private float? _lastBaseline;
    private float? _lineBaseline;

    /// <param name="lead">Room before the content, for a list marker that is taller than its line.</param>
    private BlockLayout(BoxLayout layout, BlockBox box, in Constraints constraints, float lead = 0)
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
        _bottom = rim.Top + constraints.Drop + lead;

        // A border, padding or a new formatting context parts the container's margin from its children's.
        _topMargins = _isRoot || rim.Top > 0 ? default(MarginSet) : null;
    }

    private TextTrim Trim => _constraints.Trim | _box.Style.Box.TextTrim;

    public static LayoutResult Run(BoxLayout layout, BlockBox box, in Constraints constraints)
    {
        var first = new BlockLayout(layout, box, constraints);
        var result = first.Flow();
        var lead = first._markerOverhang;
        if (lead > 0)
        {
            result = new BlockLayout(layout, box, constraints, lead).Flow();
        }

        var drop = AlignContent(box, result.Height - result.ContentHeight);
        var isMirrored = box.Formatting == Formatting.Lines && Mirroring.AppliesTo(box);
        if (drop == 0 && !isMirrored)
        {
            return result;
        }

        // Both need the height, which only a first layout tells.
        var dropped = constraints with { Drop = constraints.Drop + drop };
        var second = new BlockLayout(layout, box, dropped, lead).Flow(isMirrored ? result : null);
        return second with { Constraints = constraints };
    }

    /// <summary>
    /// How far <c>align-content</c> moves the content down:
    /// https://drafts.csswg.org/css-align-3/#distribution-block
    /// </summary>
    private static float AlignContent(BlockBox box, float free)
    {
        var alignment = box.Style.Align.AlignContent;
        if (alignment.Keyword == AlignKeyword.Normal && BlockLevel.IsButton(box))
        {
            alignment = new Alignment(AlignKeyword.Center);
        }

        // A cell is aligned by its row.
        if (alignment.IsBaseline() || box.Style.Box.Display == Display.TableCell)
        {
            return 0;
        }

        // In a block container, alignment is safe unless it says otherwise.
        var shared = alignment.Safety == AlignSafety.Unsafe ? free : Math.Max(0, free);
        return alignment.Offset(shared, AxisSense.Vertical);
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
            else if (child == _box.Legend)
            {
                _bottom += Legends.Place(SizerOf(child), _left, _right, _constraints.Border.Top);
            }
            else if (child.IsAbsolute)
            {
                var line = new SKRect(_left, TopAfter(_pending), _right, TopAfter(_pending));
                child.StaticPosition = BlockLevel.StaticPositionOf(child, _box.Style, line, _floats);
            }
            else if (child.IsFloat)
            {
                var sizer = new Sizer(_layout, child, _constraints.InnerWidth, _constraints.InnerHeight);
                _floats.Place(sizer, TopAfter(_pending));
            }
            else if (BlockLevel.IsFormattingRoot(child))
            {
                FlowBesideFloats(SizerOf(child));
            }
            else
            {
                FlowAmongFloats(SizerOf(child));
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

    private Sizer SizerOf(BlockBox child) =>
        BlockLevel.SizerOf(_layout, child, _constraints.InnerWidth, _constraints.InnerHeight);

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
        var lines = _layout.Lines.LayOut(_box, _constraints.InnerWidth, host, _clamp, Trim);
        _lineCount = lines.Count;
        _ruby.Pass(lines.WantsRubyRoom, _bottom + lines.TextBottom);
        _box.Padding = _constraints.Padding;
        _firstBaseline = _bottom + lines.FirstBaseline;
        _lastBaseline = _lineBaseline = _bottom + lines.LastBaseline;

        // Section 9.4.2: margins collapse through lines that have nothing on them.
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
            Trim = TextTrimming.Reaching(sizer.Box, Trim),
        };

        // Section 9.2.1.1: percentages look past an anonymous block to the box round it.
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
        if (result.WantsRubyRoom)
        {
            var margins = _topMargins is null ? _constraints.RubyRoom : y - _bottom;
            constraints = constraints with { RubyRoom = _ruby.Above(sizer.Box, margins, _bottom) };
            result = _layout.LayOut(sizer.Box, constraints);
        }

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

        // Section 9.5.2: clearance parts the child's top margin from the margins before it.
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
            // Section 8.3.1: the margins of an empty box with clearance collapse with those of the siblings
            // after it, but not with the container's bottom margin.
            Advance(_pending, y - own.Collapsed, own.With(margin.Bottom));
            _keepsPending = true;
        }
        else
        {
            _pending = _pending.With(own).With(margin.Bottom);
        }

        _lineCount += result.LineCount;
        if (constraints.Clamp?.Cuts(result.LineCount) == true)
        {
            _clampedBottom ??= _bottom;
        }
    }

    /// <summary>
    /// Section 9.5: a child with a formatting context of its own, whose border box may overlap no float. It
    /// narrows, or moves down. https://www.w3.org/TR/CSS22/visuren.html#bfc-next-to-float
    /// </summary>
    private void FlowBesideFloats(Sizer sizer)
    {
        var margins = _pending.With(sizer.Margin.Top);
        var y = _floats.Cleared(sizer.Style.Clear, TopAfter(margins));
        var height = 0f;
        while (true)
        {
            var room = _floats.RoomAt(y, height);

            // The child's margins may lie under the floats.
            var left = room.Left > _left ? Math.Max(_left, room.Left - sizer.Margin.Left) : room.Left;
            var right = room.Right < _right ? Math.Min(_right, room.Right + sizer.Margin.Right) : room.Right;
            var fitted = sizer;
            if (room.NextTop is not null)
            {
                fitted = sizer with { RoomWidth = Math.Max(0, right - left) };
            }

            var trim = TextTrimming.Reaching(sizer.Box, Trim);
            var result = _layout.LayOut(sizer.Box, fitted.Constrain() with { Trim = trim });
            var (x, margin) = BlockLevel.Justify(sizer, result.Width, left, right);
            var wholeRoom = _floats.RoomAt(y, Math.Max(height, result.Height));
            if (wholeRoom.Left != room.Left || wholeRoom.Right != room.Right)
            {
                // The child reaches down to more floats, so try again in the room that those leave.
                height = result.Height;
            }
            else if (room.NextTop is { } lower && Overlaps(room, x, result.Width))
            {
                // It is too wide here, so try again below the float that ends first.
                y = lower;
                height = 0;
            }
            else
            {
                Accept(sizer, result, x, y, margin);
                var hasClearance = y > TopAfter(margins);
                var after = default(MarginSet).With(margin.Bottom);
                Advance(hasClearance ? _pending : margins, y + result.Height, after);
                return;
            }
        }
    }

    private bool Overlaps(LineRoom room, float x, float width) =>
        (room.Left > _left && x < room.Left)
        || (room.Right < _right && x + width > room.Right)
        || !_floats.Holds(room, width);

    /// <summary>Places a child in flow, and takes the container's baselines from it.</summary>
    private void Accept(Sizer sizer, LayoutResult result, float x, float y, Edges margin)
    {
        sizer.Place(result, x, y, margin);
        _ruby.Pass(result.WantsRubyRoom && _topMargins is null, y + result.TextBottom);
        _firstBaselineTop = _firstBaseline is null ? y : _firstBaselineTop;
        _firstBaseline ??= y + result.FirstBaseline;
        _lastBaseline = (y + result.LastBaseline) ?? _lastBaseline;

        // As in Chromium, an inline block takes no baseline from a table, and takes a scroller's bottom
        // margin edge.
        var bottomMarginEdge = result.Height + margin.Bottom;
        var lineBaseline = sizer.Box.Formatting switch
        {
            Formatting.Table => null,
            Formatting.Blocks or Formatting.Lines when sizer.Box.IsScrollContainer => bottomMarginEdge,
            Formatting.Blocks or Formatting.Lines => result.LineBaseline,
            _ => result.FirstBaseline,
        };
        _lineBaseline = (y + lineBaseline) ?? _lineBaseline;
    }

    /// <summary>
    /// Hangs a list marker outside the border box, on the first baseline. An item with no line is as tall as
    /// its marker.
    /// </summary>
    private void PlaceMarker(BlockBox marker)
    {
        var sizer = new Sizer(_layout, marker, null, null);
        var result = sizer.LayOut();
        var top = (_firstBaseline - result.FirstBaseline) ?? _constraints.Rim.Top;
        _markerOverhang = _firstBaseline is null ? 0 : _firstBaselineTop - top;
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

    /// <summary>
    /// Sections 10.6.3 and 10.6.7: the automatic height, and the margins that are left over.
    /// </summary>
    private LayoutResult Finish()
    {
        var rim = _constraints.Rim;

        // The last child's bottom margin counts towards the height only if it cannot collapse with the
        // container's.
        var isClosed = _isRoot || rim.Bottom > 0 || _keepsPending;
        var flowBottom = _clampedBottom ?? (isClosed ? TopAfter(_pending) : _bottom);
        var bottom = Math.Max(flowBottom, rim.Top + _constraints.Drop);
        if (_isRoot)
        {
            // The root of a formatting context grows to hold its floats.
            bottom = _floats.Cleared(Clear.Both, bottom);
        }

        var contentHeight = bottom + rim.Bottom - _constraints.Drop;
        var height = _constraints.Heights.Clamp(contentHeight);
        var isUnlimited = height == contentHeight || _box.Style.Box.Contain.HasAny(Containment.BlockSize);
        var hasAutoHeight = isUnlimited && (_constraints.InnerHeight is null || _box.IsAnonymous);
        return new LayoutResult(_constraints, contentHeight)
        {
            FirstBaseline = WithinScroller(_firstBaseline, height),
            LastBaseline = WithinScroller(_lastBaseline, height),
            LineBaseline = _lineBaseline,
            LineCount = _lineCount,
            WantsRubyRoom = _ruby.IsWanted && !_isRoot && _constraints.Border.Top == 0,
            TextBottom = _isRoot || _constraints.Border.Bottom > 0 ? null : _ruby.TextBottom,
            TopMargins = _topMargins ?? _pending,
            BottomMargins = _topMargins is not null && !isClosed && hasAutoHeight ? _pending : default,
            CollapsesThrough = _topMargins is null && height == 0,
            Floats = _isRoot ? default : _floats.Own,
        };
    }

    /// <summary>A scroll container's baseline is clamped to its border box.</summary>
    private float? WithinScroller(float? baseline, float height) =>
        baseline is { } known && _box.IsScrollContainer ? Math.Clamp(known, 0, height) : baseline;
}
