using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>
/// One layout of a container's lines: each is broken, built, aligned and written under the one before.
/// </summary>
internal sealed class LineFlow(InlineContent content, float width, ILineHost host, LineClamp? clamp)
{
    private readonly ComputedStyle _style = content.Container.Style;
    private readonly LineBreaker _breaker = new(host);
    private readonly LineWriter _writer = new(content, host, width);
    private readonly RubyLeading? _rubyLeading = content.RubyColumns is [] ? null : new(host.RoomAbove);
    private Stack<int> _plannedEnds = [];
    private InlineContent _current = content.FirstLine;
    private float _top;

    /// <summary>
    /// Told of each piece that a wrap moves to the next line, or that starts a line too long to fit.
    /// </summary>
    public required Action<InlinePiece> OnWrap { get; init; }

    public TextTrim Trim { get; init; }

    public LinesResult Run()
    {
        var pieces = content.Pieces;
        var result = default(LinesResult);
        var count = 0;
        var wantsRubyRoom = false;
        float? textBottom = null;
        content.Container.HasBrokenWord = false;
        for (int start = 0, end; start < pieces.Count; start = end)
        {
            // Empty lines do not count, so the indent goes to the first that shows something.
            var indent = count == 0 ? LayoutUnits.Snap(_style.Text.Indent.Resolve(width)) : 0;
            (var line, end, var room) = FitLine(start, indent);
            content.Container.HasBrokenWord |=
                end < pieces.Count && pieces[end - 1].Break is BreakKind.Emergency or BreakKind.Anywhere;
            var isShown = count < (clamp?.Lines ?? int.MaxValue);
            count += line.HasContent ? 1 : 0;
            var ruby = _rubyLeading is null ? null : new RubyLine(line, _current, width);
            _top += line.HasContent ? DropOf(line, ruby, isFirst: count == 1) : 0;
            wantsRubyRoom |= count == 1 && ruby?.Reach.Ascent > line.Root.Baseline;
            var corner = Place(line, room, indent, IsClampedAfter(count, end));
            ruby?.Write(_writer, corner);

            var baseline = _top + line.Root.Baseline;
            _top += line.Height;

            // The floats that had no room beside the line go under it.
            _breaker.PlaceFloats(_current, start, end, _top);

            var bottom = Trim.HasFlag(TextTrim.End) ? baseline + TrimmedEdges(line).Descent : (float?)null;

            if (end == pieces.Count && line.HasContent)
            {
                textBottom =
                    baseline + Math.Max(EmBoxes.Of(line.Runs, line).Descent, ruby?.Reach.Descent ?? 0);
            }

            // Only the first line has the style of ::first-line.
            _current = content;
            if (line.Runs.Find(run => run.Item.Box is BreakBox { IsForced: true }) is { } forced)
            {
                // A <br> with "clear" sends the next line below the floats.
                _top = host.ClearedTop(forced.Item.Box.Style.Box.Clear, _top);
            }

            // Lines past a clamp are still there, but overflow.
            if (isShown && line.HasContent)
            {
                result = new LinesResult(
                    bottom ?? (_top + RubyOverflow()),
                    result.FirstBaseline ?? baseline,
                    baseline,
                    count
                );
            }
        }

        return result with
        {
            Count = count,
            WantsRubyRoom = wantsRubyRoom,
            TextBottom = textBottom,
        };
    }

    /// <summary>How far a line moves down for its annotations, or up if it is trimmed.</summary>
    private float DropOf(Line line, RubyLine? ruby, bool isFirst)
    {
        var drop = _rubyLeading?.Add(line, ruby!.Reach) ?? 0;
        return isFirst && Trim.HasFlag(TextTrim.Start)
            ? TrimmedEdges(line).Ascent - line.Root.Baseline
            : drop;
    }

    /// <summary>Annotations under the last line may lie in the container's padding.</summary>
    private float RubyOverflow() =>
        Math.Max(0, (_rubyLeading?.Overflow ?? 0) - content.Container.Padding.Bottom);

    private Extent TrimmedEdges(Line line)
    {
        var style = line.Nodes is [_, { Box: InlineBox { IsFirstLine: true } first }, ..]
            ? first.Style
            : _style;
        return TextTrimming.EdgesOf(_style.Text.Edges, content.Fonts.Primary(style.Font));
    }

    /// <summary>Finds the next line, moving down past floats until there is room for it.</summary>
    private (Line Line, int End, LineRoom Room) FitLine(int start, float indent)
    {
        // The room depends on the line's height, and the height on what fits. Start from the strut's, which
        // is the least.
        var strut = VerticalAlignment.TextExtent(_style, content.Fonts.Primary(_style.Font).Metrics);
        var height = Math.Max(LayoutUnits.Step, strut.Height);
        while (true)
        {
            var room = host.RoomAt(_top, height);
            var (end, fits) = _breaker.FindEnd(_current, start, indent, _top, height, ref room);
            if (!fits && room.NextTop > _top && _style.Text.Wraps && HasContent(start, end))
            {
                _top = room.NextTop.Value;
                continue;
            }

            end = PlannedEnd(start, indent, room) ?? end;
            var line = LineBuilder.Build(_current, start, end, indent, width);
            VerticalAlignment.Apply(line, content.Fonts);
            if (line.Height <= height || host.RoomAt(_top, line.Height) == room)
            {
                if (!fits || !line.IsLast)
                {
                    OnWrap(content.Pieces[fits ? end : start]);
                }

                return (line, end, room);
            }

            // The line is tall enough to meet another float, so break it again in the room that is left.
            height = line.Height;
        }
    }

    private bool HasContent(int start, int end) =>
        start < end && content.Pieces[start].Start < content.Pieces[end - 1].End;

    /// <summary>Whether a line is the last that the clamp lets show, with more text after it.</summary>
    private bool IsClampedAfter(int count, int end) =>
        clamp is { } limit
        && count == limit.Lines
        && (limit.IsFollowed || HasContent(end, content.Pieces.Count));

    /// <summary>Where <c>text-wrap</c> ends the line, if it has a say. Beside floats it has none.</summary>
    private int? PlannedEnd(int start, float indent, LineRoom room)
    {
        if (_style.Text.WrapStyle == WrapStyle.Auto || MeetsFloats(room))
        {
            _plannedEnds.Clear();
            return null;
        }

        // As in Chromium, the lines after a forced break are not balanced.
        if (_style.Text.WrapStyle == WrapStyle.Balance && start == 0)
        {
            _plannedEnds = LineBalancer.Balance(_current, indent, room.Right - room.Left);
            if (clamp is { Lines: var shown } && (_plannedEnds.Count == 0 || _plannedEnds.Count > shown))
            {
                _plannedEnds = LineBalancer.Narrow(_current, _breaker, indent, room.Right - room.Left, shown);
            }
        }
        else if (_style.Text.WrapStyle == WrapStyle.Pretty && _plannedEnds.Count == 0)
        {
            _plannedEnds = LineBalancer.AvoidOrphan(_current, _breaker, start, indent, room);
        }

        return _plannedEnds.TryPop(out var end) ? end : null;
    }

    private bool MeetsFloats(LineRoom room) =>
        room.NextTop is not null || content.Items.Exists(item => item.Kind == ItemKind.Float);

    /// <summary>Aligns the line in its room, cuts it short if it must be, and writes it.</summary>
    /// <returns>The top left of the line's content.</returns>
    private SKPoint Place(Line line, LineRoom room, float indent, bool isClamped)
    {
        // The indent is a margin on the line's start side.
        var left = line.IsRightToLeft ? room.Left : room.Left + indent;
        var right = line.IsRightToLeft ? room.Right - indent : room.Right;
        var x = left + HorizontalAlignment.Apply(line, _current, right - left);
        var overflows = line.Width - line.HangingWidth > right - left + LayoutUnits.Step;
        var owner = InlineContent.OwnerStyle(content.Container).Box;
        if (isClamped || (overflows && owner is { HasEllipsis: true, OverflowX: not Overflow.Visible }))
        {
            // As in Chromium, the cut takes no account of how the line is aligned.
            Ellipsis.Apply(line, content, line.IsRightToLeft ? line.Width - (right - left) : right - left);
        }

        var corner = new SKPoint(x, _top) + host.PlaceLine(_top, line.Height);
        _writer.Write(line, corner);
        return corner;
    }
}
