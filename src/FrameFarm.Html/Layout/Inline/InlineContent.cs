using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using FrameFarm.Html.Text.Unicode;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>
/// A container's inline content, shaped and cut in pieces. It serves at any width, until the content changes.
/// </summary>
internal sealed class InlineContent
{
    /// <summary>
    /// The part of a layout unit that a sum of advances may be out by, from rounding alone.
    /// </summary>
    private const double RoundingSlack = 0.001;

    /// <summary>The width of all the text before each offset.</summary>
    private readonly double[] _widthsBefore;

    /// <summary>For each offset, its own bidi level and its paragraph's. Null if all are zero.</summary>
    private readonly (byte[] Own, byte[] Paragraph)? _levels;

    private InlineContent(
        BlockBox container,
        FontLibrary fonts,
        bool asFirstLine,
        InlineBox? annotation = null
    )
    {
        Container = container;
        Fonts = fonts;
        FontsVersion = fonts.Version;
        IsAnnotation = annotation is not null;

        // The order of CSS Text 3 appendix A, as far as it needs no width: white space and case, bidi levels,
        // glyphs and their spacing, and then the places where lines may end.
        (Text, var items) = annotation is null
            ? ItemCollector.Collect(container, asFirstLine)
            : ItemCollector.Collect(annotation);
        _levels = container.Style.Text.IsRightToLeft || Bidi.IsNeeded(Text) ? ResolveLevels() : null;
        Items = _levels is null ? items : [.. items.SelectMany(SplitByLevel)];
        _widthsBefore = Shape();
        Pieces = new PieceCutter(Text, WordCutter.Find(Text, Items, fonts)).Cut(Items);
        RubyColumns = Items.Exists(item => item.Column is not null) ? [.. RubyColumn.Find(this)] : [];
        FirstLine = this;
        if (
            !asFirstLine
            && !IsAnnotation
            && container.Children.Exists(child => child is InlineBox { IsFirstLine: true })
        )
        {
            // Lines go on from the first by the number of a piece. Capitals can be more letters than there
            // were, and cut in other places, and then the style is not used.
            var styled = new InlineContent(container, fonts, asFirstLine: true);
            FirstLine = styled.Pieces.Count == Pieces.Count ? styled : this;
        }
    }

    public BlockBox Container { get; }

    public FontLibrary Fonts { get; }

    public string Text { get; }

    public List<InlineItem> Items { get; }

    public List<InlinePiece> Pieces { get; }

    /// <summary>Each comes after those inside its base.</summary>
    public RubyColumn[] RubyColumns { get; }

    /// <summary>It is one ruby annotation in the container, and not the container's own lines.</summary>
    public bool IsAnnotation { get; }

    /// <summary>
    /// What the first line is taken from: this, or the same pieces in the style of <c>::first-line</c>.
    /// </summary>
    public InlineContent FirstLine { get; }

    /// <summary>
    /// Holds the ellipses, which are in the block's own style. Null until there has been one.
    /// </summary>
    public TextBox? EllipsisBox => Container.Children is [.., TextBox { Text: "" } box] ? box : null;

    public bool HasLevels => _levels is not null;

    private int FontsVersion { get; }

    public static InlineContent Of(BlockBox container, FontLibrary fonts)
    {
        if (container.LinesCache is not InlineContent content || content.FontsVersion != fonts.Version)
        {
            container.LinesCache = content = new InlineContent(container, fonts, asFirstLine: false);
        }

        return content;
    }

    /// <summary>
    /// The style of the block whose lines these are: an anonymous block among blocks stands in for its
    /// parent.
    /// </summary>
    public static ComputedStyle OwnerStyle(BlockBox container) =>
        container is { IsAnonymous: true, Parent: BlockBox { Formatting: Formatting.Blocks } parent }
            ? parent.Style
            : container.Style;

    /// <summary>Text takes whole layout units. The slack keeps rounding errors from adding one.</summary>
    public static float RoundUp(double width) =>
        LayoutUnits.Snap(Math.Ceiling((width / LayoutUnits.Step) - RoundingSlack) * LayoutUnits.Step);

    public InlineContent OfAnnotation(InlineBox box) => new(Container, Fonts, asFirstLine: false, box);

    public float WidthOf(int start, int end) => RoundUp(_widthsBefore[end] - _widthsBefore[start]);

    /// <summary>
    /// An opening bracket that was trimmed against the mark before it has its full width when it starts a
    /// line.
    /// </summary>
    public float WidthRegainedAtLineStart(in InlinePiece piece)
    {
        if (piece.Item.Segment is not { } segment || !Features.IsTrimmedOpener(Text, piece.Start))
        {
            return 0;
        }

        var alone = segment.Shape(Fonts.Shaper, Text, piece.Start..(piece.Start + 1));
        return LineRun.WidthOf(alone) - WidthOf(piece.Start, piece.Start + 1);
    }

    public byte LevelAt(int offset) => _levels?.Own[offset] ?? 0;

    public byte ParagraphLevelAt(int offset) => _levels?.Paragraph[offset] ?? 0;

    /// <summary>
    /// The width of a tab that starts this far into the line:
    /// https://drafts.csswg.org/css-text-3/#tab-size-property
    /// </summary>
    public float TabWidth(InlineItem tab, float position)
    {
        var style = Container.Style.Text;
        var space = Fonts.Primary(Container.Style.Font).AdvanceOf(' ') ?? 0;
        var interval = tab.Box.Style.Text.TabSize * (space + style.LetterSpacing + style.WordSpacing);
        if (interval <= 0)
        {
            return 0;
        }

        // The position is negative under a negative indent, and so is a plain remainder.
        var distance = interval - (((position % interval) + interval) % interval);

        // A stop that is too near is skipped. The spec's measure is half a "0"; Chromium's is half a space.
        return RoundUp(distance < space / 2 ? distance + interval : distance);
    }

    public TextBox AddEllipsisBox()
    {
        var box = new TextBox(Container.Source, "") { Parent = Container };
        Container.Children.Add(box);
        return box;
    }

    /// <summary>Shapes a mark that layout adds, in the style of a box.</summary>
    /// <param name="plain">Stands in if the style's first font lacks the mark.</param>
    public Glyph[] ShapeMark(char mark, string plain, Box box) =>
        ShapeMark(Fonts.Primary(box.Style.Font).AdvanceOf(mark) is null ? plain : mark.ToString(), box);

    /// <summary>What ends a line inside a word: <c>hyphenate-character</c>, or else U+2010 HYPHEN.</summary>
    public Glyph[] HyphenFor(Box box) =>
        box.Style.Text.HyphenText switch
        {
            null => ShapeMark('\u2010', "-", box),
            "" => [],
            var text => ShapeMark(text, box),
        };

    private Glyph[] ShapeMark(string text, Box box)
    {
        var style = ComputedStyle.Initial.Text;
        var fonts = Fonts.StackOf(box.Style.Font);
        return Fonts.Shaper.Shape(text, .., fonts, style, isRightToLeft: false, box.Source.Element);
    }

    /// <summary>
    /// Whether the edge of an inline box parts the letters on its two sides:
    /// https://drafts.csswg.org/css-text-3/#boundary-shaping
    /// </summary>
    private static bool InterruptsShaping(InlineItem item)
    {
        // Any basis will do to tell whether a percentage is zero.
        const float AnyBasis = 100;
        var style = item.Box.Style;
        var side = (item.Kind == ItemKind.Open) == style.Text.IsRightToLeft ? Side.Right : Side.Left;
        return style.Box.VerticalAlign.Kind != VerticalAlignKind.Baseline
            || style.Box.Margin[side].Resolve(AnyBasis) != 0
            || style.Box.Padding[side].Resolve(AnyBasis) != 0
            || style.Border.Widths[side] != 0;
    }

    /// <summary>Runs UAX #9 on each paragraph. A forced break ends one, and takes its level.</summary>
    private (byte[] Own, byte[] Paragraph) ResolveLevels()
    {
        var own = new byte[Text.Length + 1];
        var paragraph = new byte[Text.Length + 1];

        // With plaintext, each paragraph takes its direction from its first strong character.
        bool? isRightToLeft =
            OwnerStyle(Container).Box.UnicodeBidi == UnicodeBidi.Plaintext
                ? null
                : Container.Style.Text.IsRightToLeft;
        foreach (var range in Text.AsSpan().Split('\n'))
        {
            var level = Bidi.Resolve(Text.AsSpan(range), isRightToLeft, own.AsSpan(range));
            own[range.End] = level;
            paragraph.AsSpan(range.Start..(range.End.Value + 1)).Fill(level);
        }

        return (own, paragraph);
    }

    private IEnumerable<InlineItem> SplitByLevel(InlineItem item)
    {
        var start = item.Start;
        for (var offset = start + 1; offset < item.End; offset++)
        {
            if (LevelAt(offset) != LevelAt(start))
            {
                yield return item with
                {
                    Start = start,
                    End = offset,
                };
                start = offset;
            }
        }

        yield return item with
        {
            Start = start,
        };
    }

    /// <summary>Shapes each segment, and returns the width of the text before each offset.</summary>
    private double[] Shape()
    {
        var widths = new double[Text.Length + 1];
        foreach (var segment in FindSegments())
        {
            segment.Glyphs = segment.Shape(Fonts.Shaper, Text, segment.Start..segment.End);
            foreach (var glyph in segment.Glyphs)
            {
                widths[glyph.Cluster + 1] += glyph.Advance;
            }
        }

        for (var i = 1; i < widths.Length; i++)
        {
            widths[i] += widths[i - 1];
        }

        return widths;
    }

    private List<Segment> FindSegments()
    {
        List<Segment> segments = [];
        Segment? current = null;
        foreach (var item in Items)
        {
            if (item.Kind == ItemKind.Text)
            {
                var stack = Fonts.StackOf(item.Box.Style.Font);
                var level = LevelAt(item.Start);
                if (current is null || !current.GoesOnWith(item, stack, level))
                {
                    current = new Segment(item.Box, stack, item.Start, level);
                    segments.Add(current);
                }

                current.End = item.End;
                item.Segment = current;
            }
            else if (item.Kind is ItemKind.Open or ItemKind.Close && InterruptsShaping(item))
            {
                current = null;
            }
        }

        return segments;
    }
}
