using System.Text;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using FrameFarm.Html.Text.Unicode;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>
/// Flattens a container's inline boxes into items over one text, with white space collapsed (CSS Text 3
/// section 4.1.1): https://drafts.csswg.org/css-text-3/#white-space-phase-1
/// </summary>
/// <param name="asFirstLine">All of the text takes the style of <c>::first-line</c>.</param>
internal sealed class ItemCollector(bool asFirstLine)
{
    // The bidi formatting characters, by their names in UAX #9 section 2.
    private const string Lre = "\u202A";
    private const string Rle = "\u202B";
    private const string Pdf = "\u202C";
    private const string Lro = "\u202D";
    private const string Rlo = "\u202E";
    private const string Lri = "\u2066";
    private const string Rli = "\u2067";
    private const string Fsi = "\u2068";
    private const string Pdi = "\u2069";

    private readonly StringBuilder _text = new();
    private readonly List<InlineItem> _items = [];
    private readonly List<(string Open, string Close)> _bidiControls = [];

    /// <summary>A collapsible space here would follow another, or start a line.</summary>
    private bool _dropsSpace = true;

    /// <summary>The edges of the open boxes that repeat them on every line.</summary>
    private (float Start, float End) _cloned;

    private InlineBox? _firstLine;
    private bool _isAnnotation;

    public static (string Text, List<InlineItem> Items) Collect(BlockBox container, bool asFirstLine)
    {
        var collector = new ItemCollector(asFirstLine);
        var style = InlineContent.OwnerStyle(container);
        var overrides = style.Box.UnicodeBidi is UnicodeBidi.BidiOverride or UnicodeBidi.IsolateOverride;
        collector.AddChildren(container, overrides ? ControlsFor(style) : ("", ""));
        collector.RemoveTrailingSpace();
        return (collector._text.ToString(), collector._items);
    }

    /// <summary>Collects a ruby annotation, which is no part of its container's text.</summary>
    public static (string Text, List<InlineItem> Items) Collect(InlineBox annotation)
    {
        var collector = new ItemCollector(asFirstLine: false) { _isAnnotation = true };
        collector.AddInline(annotation);
        collector.RemoveTrailingSpace();
        return (collector._text.ToString(), collector._items);
    }

    /// <summary>
    /// The characters that <c>unicode-bidi</c> stands for (CSS Writing Modes 3, section 2.4.2).
    /// </summary>
    private static (string Open, string Close) ControlsFor(ComputedStyle style)
    {
        var isRightToLeft = style.Text.IsRightToLeft;
        return style.Box.UnicodeBidi switch
        {
            UnicodeBidi.Embed => (isRightToLeft ? Rle : Lre, Pdf),
            UnicodeBidi.Isolate => (isRightToLeft ? Rli : Lri, Pdi),
            UnicodeBidi.BidiOverride => (isRightToLeft ? Rlo : Lro, Pdf),
            UnicodeBidi.IsolateOverride => (isRightToLeft ? Fsi + Rlo : Fsi + Lro, Pdf + Pdi),
            UnicodeBidi.Plaintext => (Fsi, Pdi),
            _ => ("", ""),
        };
    }

    private void AddChildren(Box parent, (string Open, string Close) controls)
    {
        _bidiControls.Add(controls);
        _text.Append(controls.Open);

        // The doubles of text boxes are added to the end on the way.
        var baseStart = _items.Count;
        for (var i = 0; i < parent.Children.Count; i++)
        {
            if (parent.Children[i] is InlineBox { Style.Box.Ruby: RubyRole.Annotation } annotation)
            {
                AddRubyColumn(
                    annotation,
                    parent.Style.Box.Ruby == RubyRole.Container ? baseStart : _items.Count
                );
                baseStart = _items.Count;
            }
            else
            {
                Add(parent.Children[i]);
            }
        }

        _text.Append(controls.Close);
        _bidiControls.RemoveAt(_bidiControls.Count - 1);
    }

    /// <summary>Makes the items from this one on a ruby base, as far back as the start of their line.</summary>
    private void AddRubyColumn(InlineBox annotation, int baseStart)
    {
        var first = _items.Count;
        while (first > baseStart && _items[first - 1].Kind != ItemKind.ForcedBreak)
        {
            first--;
        }

        var start = first < _items.Count ? _items[first].Start : _text.Length;
        var end = new InlineItem(ItemKind.RubyEnd, annotation, _text.Length, _text.Length)
        {
            Column = new RubyColumn(annotation),
            ClonedEdges = _cloned,
        };
        _items.Insert(first, end with { Kind = ItemKind.RubyStart, Start = start, End = start });
        _items.Add(end);

        // As in Chromium, the annotation's text parts the spaces on its two sides.
        _dropsSpace &= annotation.Children is [] or [.., TextBox { Text: [.., ' ' or '\t' or '\n'] }];
    }

    private void Add(Box box)
    {
        switch (box)
        {
            case FirstLineText:
                break;
            case TextBox text:
                AddText(_firstLine is null ? text : FirstLineText.Of(text, _firstLine));
                break;
            case InlineBox { IsFirstLine: true } firstLine:
                AddItem(ItemKind.Open, box);
                _firstLine = asFirstLine ? firstLine : null;
                break;
            case InlineBox inline:
                AddInline(inline);
                break;
            case BreakBox { IsForced: true }:
                AddBreak(box);
                break;
            case BreakBox:
                AddItem(ItemKind.OptionalBreak, box);
                break;
            case BlockBox { IsAbsolute: true }:
                AddItem(ItemKind.Absolute, box);
                break;
            case BlockBox { IsFloat: true } when !_isAnnotation:
                AddItem(ItemKind.Float, box);
                break;
            default:
                // An atomic inline stands in the text as U+FFFC, for bidi and line breaking.
                AddItem(ItemKind.Atomic, box, Characters.Object);
                _dropsSpace = false;
                break;
        }
    }

    private void AddInline(InlineBox box)
    {
        var outside = _cloned;
        var inside = outside;
        if (box.Style.Border.ClonesOnBreak)
        {
            inside.Start += box.FixedEdgeWidth(isStart: true);
            inside.End += box.FixedEdgeWidth(isStart: false);
        }

        // A line that starts or ends with the box's real edge needs no copy of that edge.
        _cloned = (outside.Start, inside.End);
        AddItem(ItemKind.Open, box);
        _cloned = inside;
        AddChildren(box, ControlsFor(box.Style));
        _cloned = (inside.Start, outside.End);
        AddItem(ItemKind.Close, box);
        _cloned = outside;
    }

    private void AddText(TextBox box)
    {
        var style = box.Style;
        var start = _text.Length;
        var keepsSpaces =
            style.Text.WhiteSpace is WhiteSpaceCollapse.Preserve or WhiteSpaceCollapse.BreakSpaces;
        var previous = start > 0 ? _text[^1] : ' ';
        var transformed = CaseMapping.Apply(box.Text, style.Text.Transform, style.Font.Language, previous);
        foreach (var character in transformed)
        {
            if (character == '\n' && style.Text.WhiteSpace != WhiteSpaceCollapse.Collapse)
            {
                EndText();
                AddBreak(box);
                start = _text.Length;
            }
            else if (!keepsSpaces && character is ' ' or '\t' or '\n' or '\r')
            {
                // A space that is dropped after one that may not wrap still leaves its own chance to.
                if (_dropsSpace && start == _text.Length && style.Text.Wraps && EndsInUnwrappedText())
                {
                    AddItem(ItemKind.OptionalBreak, box);
                }

                // Tabs and segment breaks become spaces, and a space after another is dropped.
                _text.Append(_dropsSpace ? "" : " ");
                _dropsSpace = true;
            }
            else if (character == '\t')
            {
                EndText();
                AddItem(ItemKind.Tab, box, character);
                start = _text.Length;
                _dropsSpace = false;
            }
            else if (character is not ('\r' or '\f'))
            {
                _text.Append(character);
                _dropsSpace = false;
            }
        }

        EndText();

        void EndText()
        {
            if (start < _text.Length)
            {
                _items.Add(new InlineItem(ItemKind.Text, box, start, _text.Length) { ClonedEdges = _cloned });
            }
        }
    }

    private bool EndsInUnwrappedText()
    {
        var last = _items.FindLast(item => item.End > item.Start || item.Kind == ItemKind.OptionalBreak);
        return last is { Kind: ItemKind.Text, Box.Style.Text.Wraps: false };
    }

    /// <summary>
    /// A break ends the bidi paragraph, so the embeddings that are open start again after it.
    /// </summary>
    private void AddBreak(Box box)
    {
        RemoveTrailingSpace();
        AddItem(ItemKind.ForcedBreak, box, '\n');
        foreach (var controls in _bidiControls)
        {
            _text.Append(controls.Open);
        }

        _dropsSpace = true;
    }

    private void AddItem(ItemKind kind, Box box, char? character = null)
    {
        var start = _text.Length;
        if (character is { } written)
        {
            _text.Append(written);
        }

        _items.Add(new InlineItem(kind, box, start, _text.Length) { ClonedEdges = _cloned });
    }

    /// <summary>
    /// Done before shaping, so that the last letter is not kerned against a space that is not shown.
    /// </summary>
    private void RemoveTrailingSpace()
    {
        var last = _items.FindLastIndex(item => item.End > item.Start);
        if (!_dropsSpace || last < 0 || _items[last] is not { Kind: ItemKind.Text } text)
        {
            return;
        }

        _text.Remove(text.End - 1, 1);
        _items[last] = text with { End = text.End - 1 };
        for (var i = last + 1; i < _items.Count; i++)
        {
            _items[i] = _items[i] with { Start = _items[i].Start - 1, End = _items[i].End - 1 };
        }

        if (text.End - 1 == text.Start)
        {
            _items.RemoveAt(last);
        }
    }
}
