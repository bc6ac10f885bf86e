using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>Gathers the pieces chosen for a line into runs, under the boxes that they are in.</summary>
internal sealed class LineBuilder
{
    private readonly InlineContent _content;
    private readonly float _containerWidth;
    private readonly Line _line;
    private readonly byte _paragraphLevel;

    /// <summary>
    /// The pieces from these on are, of text, only spaces that hang and only spaces that are removed.
    /// </summary>
    private readonly (int Hanging, int Removed) _trailing;

    /// <summary>The text that the line shows.</summary>
    private readonly (int Start, int End) _shown;

    private LineNode _parent;
    private float _position;
    private (Segment? Segment, Glyph[] Glyphs) _shaped = (null, []);

    private LineBuilder(InlineContent content, int start, int end, float indent, float containerWidth)
    {
        var pieces = content.Pieces;
        _content = content;
        _containerWidth = containerWidth;
        _position = indent;

        // CSS Text 3 section 4.1.2: at a line's end, collapsible spaces are removed and preserved ones hang.
        _trailing.Hanging = Trim(pieces, start, end, SpaceKind.Hangs);
        _trailing.Removed = Trim(pieces, start, end, SpaceKind.Collapses);
        _shown = (pieces[start].Start, EndOf(_trailing.Removed));
        _paragraphLevel = content.ParagraphLevelAt(_shown.Start);
        _parent = new LineNode(content.Container, null);
        _line = new Line(_parent, _paragraphLevel == 1)
        {
            IsLast = end == pieces.Count || pieces[end - 1].Break == BreakKind.Forced,
            TextEnd = EndOf(_trailing.Hanging),
        };

        int EndOf(int piece) => piece > start ? pieces[piece - 1].End : pieces[start].Start;
    }

    public static Line Build(InlineContent content, int start, int end, float indent, float containerWidth) =>
        new LineBuilder(content, start, end, indent, containerWidth).Build(start, end);

    /// <summary>
    /// Goes back from the end over collapsing spaces and those of this kind, and over all that is not
    /// content.
    /// </summary>
    private static int Trim(List<InlinePiece> pieces, int start, int end, SpaceKind kind)
    {
        for (; end > start; end--)
        {
            var piece = pieces[end - 1];
            if (piece.Item.IsContent && piece.Space != SpaceKind.Collapses && piece.Space != kind)
            {
                break;
            }
        }

        return end;
    }

    private Line Build(int start, int end)
    {
        var pieces = _content.Pieces;
        var first = pieces[start].Item;
        if (!_content.IsAnnotation)
        {
            Reenter(first.Kind == ItemKind.Close ? first.Box : first.Box.Parent!);
        }

        for (int from = start, to; from < end; from = to)
        {
            to = EndOfRun(from, end);
            var textEnd = from >= _trailing.Removed ? pieces[from].Start : pieces[to - 1].End;
            Add(pieces[from].Item, pieces[from].Start, textEnd, hangs: from >= _trailing.Hanging);
        }

        if (pieces[end - 1].Break == BreakKind.Hyphenated)
        {
            AddHyphen();
        }

        return _line;
    }

    /// <summary>
    /// A run is the pieces of one item, but the spaces at the line's end are runs of their own.
    /// </summary>
    private int EndOfRun(int from, int end)
    {
        var pieces = _content.Pieces;
        var item = pieces[from].Item;
        for (var to = from + 1; to < end; to++)
        {
            if (!ReferenceEquals(pieces[to].Item, item) || to == _trailing.Hanging || to == _trailing.Removed)
            {
                return to;
            }
        }

        return end;
    }

    /// <summary>Shows the hyphen that the line ends at, in the style of the text before it.</summary>
    private void AddHyphen()
    {
        if (_line.Runs.FindLast(run => run.Item.Kind == ItemKind.Text) is not { } last)
        {
            return;
        }

        var hyphen = _content.HyphenFor(last.Item.Box);
        for (var i = 0; i < hyphen.Length; i++)
        {
            hyphen[i] = hyphen[i] with { Cluster = _line.TextEnd };
        }

        var width = LineRun.WidthOf(hyphen);
        _line.Runs.Add(new LineRun(last.Item, last.Node, last.Level) { Glyphs = hyphen, Width = width });
    }

    private void Add(InlineItem item, int start, int end, bool hangs)
    {
        switch (item.Kind)
        {
            case ItemKind.Open:
                Enter(item.Box);
                _parent.HasStartEdge = !((InlineBox)item.Box).ContinuesBefore;
                break;
            case ItemKind.Close:
                // An empty box needs a run to stand for it when runs are put in order.
                if (_line.Nodes[^1] == _parent && (_line.Runs.Count == 0 || _line.Runs[^1].Node != _parent))
                {
                    var level = _content.LevelAt(Math.Max(_shown.Start, start - 1));
                    _line.Runs.Add(new LineRun(item, _parent, level));
                }

                _parent.HasEndEdge = !((InlineBox)item.Box).ContinuesAfter;
                _parent = _parent.Parent!;
                break;
            default:
                AddRun(item, start, end, hangs);
                return;
        }

        _position += item.Width;
        _line.HasContent |= item.Width != 0;
    }

    private void AddRun(InlineItem item, int start, int end, bool hangs)
    {
        var node = _parent;
        if (item.Kind == ItemKind.Atomic)
        {
            node = new LineNode(item.Box, _parent) { Offset = _parent.Offset };
            _line.Nodes.Add(node);
        }

        // Rule L1 of UAX #9: the spaces at a line's end take the paragraph's level.
        var level = item.Kind switch
        {
            ItemKind.RubyEnd when _line.Runs is [.., var last] => last.Level,
            _ => hangs ? _paragraphLevel : _content.LevelAt(start),
        };
        var run = new LineRun(item, node, level) { Width = item.Width };
        if (item.Segment is { } segment && start < end)
        {
            var glyphs = GlyphsOf(segment);
            var first = Segment.IndexAt(glyphs, start);
            run.Glyphs = new ArraySegment<Glyph>(glyphs, first, Segment.IndexAt(glyphs, end) - first);
            run.Width = LineRun.WidthOf(run.Glyphs);
        }
        else if (item.Kind == ItemKind.Tab)
        {
            run.Width = _content.TabWidth(item, _position);
        }

        _line.Runs.Add(run);
        _position += run.Width;
        _line.HangingWidth += hangs ? run.Width : 0;
        _line.HasContent |= start < end || item.Kind is ItemKind.ForcedBreak or ItemKind.RubyEnd;
    }

    /// <summary>
    /// The segment's glyphs, shaped again if the line cuts it in a ligature or between a kerned pair.
    /// </summary>
    private Glyph[] GlyphsOf(Segment segment)
    {
        if (_shaped.Segment != segment)
        {
            var start = Math.Max(segment.Start, _shown.Start);
            var end = Math.Min(segment.End, _shown.End);

            // Kerning against the space that ends a line only shows if the line is placed by its end.
            var endMatters =
                end < segment.End
                && (_content.Text[end] != ' ' || _content.Container.Style.Text.Align != TextAlign.Start);
            var isAsShaped = segment.CanCutAt(start) && (!endMatters || segment.CanCutAt(end));
            var glyphs = isAsShaped
                ? segment.Glyphs
                : segment.Shape(_content.Fonts.Shaper, _content.Text, start..end);
            _shaped = (segment, glyphs);
        }

        return _shaped.Glyphs;
    }

    /// <summary>Enters the inline boxes that go on from the line before, down to this one.</summary>
    private void Reenter(Box box)
    {
        if (box is InlineBox)
        {
            Reenter(box.Parent!);
            Enter(box);
        }
    }

    private void Enter(Box box)
    {
        var style = box.Style.Box;
        var offset =
            style.Position == Position.Relative
                ? Offsets.Relative(box.Style.Inset.Sides, _containerWidth, null, _line.IsRightToLeft)
                : default;
        var clones = box.Style.Border.ClonesOnBreak;
        _parent = new LineNode(box, _parent)
        {
            Offset = _parent.Offset + offset,
            HasStartEdge = clones,
            HasEndEdge = clones,
        };
        _line.Nodes.Add(_parent);
    }
}
