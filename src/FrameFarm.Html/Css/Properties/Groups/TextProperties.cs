using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>The inherited properties that decide how text is set in lines.</summary>
internal static class TextProperties
{
    /// <summary>The value of <c>text-align</c> that the cascade replaces with the parent's.</summary>
    public const string MatchParent = "match-parent";

    private const float InitialTabSize = 8;

    public static readonly PropertyGroup Group = new(StyleParts.Text, isInherited: true);

    private static readonly Keywords Aligns = Keywords.InOrder(
        typeof(TextAlign),
        "start end left right center justify -webkit-left -webkit-right -webkit-center"
    );

    private static readonly ValueKind Spacing = InPixels(reader =>
        reader.Keyword("normal") ?? (object?)reader.FontRelative()
    );

    public static readonly Longhand Direction = Group.Add("direction", "ltr", Flag("ltr rtl"));

    public static readonly Longhand LineHeight = Group.Add(
        "line-height",
        "normal",
        new(FontGrammar.LineHeight)
    );

    public static readonly Longhand LetterSpacing = Group.Add("letter-spacing", "normal", Spacing);
    public static readonly Longhand WordSpacing = Group.Add("word-spacing", "0px", Spacing);
    public static readonly Longhand Align = Group.Add(
        "text-align",
        "start",
        new(
            reader =>
                reader.Keyword(MatchParent, $"-webkit-{MatchParent}") is null
                    ? Aligns.Read(reader)
                    : MatchParent,
            value => Aligns.NameOf(value) ?? MatchParent
        )
    );

    public static readonly Longhand AlignLast = Group.Add(
        "text-align-last",
        "auto",
        new(reader => reader.Keyword("auto") ?? Aligns.Read(reader))
    );

    public static readonly Longhand Indent = Group.Add("text-indent", "0px", AnyLength);

    public static readonly Longhand Transform = Group.Add(
        "text-transform",
        "none",
        Choice(typeof(TextTransform), "none uppercase lowercase capitalize", "math-auto full-width")
    );

    public static readonly Longhand Collapse = Group.Add(
        "white-space-collapse",
        "collapse",
        Choice(typeof(WhiteSpaceCollapse), "collapse preserve preserve-breaks break-spaces")
    );

    public static readonly Longhand WrapMode = Group.Add("text-wrap-mode", "wrap", Flag("nowrap wrap"));

    public static readonly Longhand WrapStyle = Group.Add(
        "text-wrap-style",
        "auto",
        Choice(typeof(WrapStyle), "auto|stable balance pretty")
    );

    public static readonly Longhand WordBreak = Group.Add(
        "word-break",
        "normal",
        Choice(typeof(WordBreak), "normal break-all keep-all break-word", "auto-phrase")
    );

    public static readonly Longhand OverflowWrap = Group.Add(
        "overflow-wrap",
        "normal",
        Choice(typeof(OverflowWrap), "normal break-word anywhere")
    );

    public static readonly Longhand TabSize = Group.Add("tab-size", "8", new(reader => ReadTabSize(reader)));

    public static readonly Longhand WritingMode = Group.Add(
        "writing-mode",
        "horizontal-tb",
        Choice(
            typeof(WritingMode),
            "horizontal-tb|lr|lr-tb|rl|rl-tb vertical-rl|tb|tb-rl vertical-lr sideways-rl sideways-lr"
        )
    );

    public static readonly Longhand Orphans = Group.Add(
        "orphans",
        "2",
        new(reader => reader.Integer(min: 1))
    );

    public static readonly Longhand Widows = Group.Add("widows", "2", new(reader => reader.Integer(min: 1)));

    public static readonly Longhand Hyphens = Group.Add(
        "hyphens",
        "manual",
        Choice(typeof(Hyphens), "manual none auto")
    );

    public static readonly Longhand HyphenText = Group.Add(
        "hyphenate-character",
        "auto",
        new(reader => reader.String() is { } text ? new TextItem(text) : reader.Keyword("auto"))
    );

    public static readonly Longhand HyphenLimits = Group.Add(
        "hyphenate-limit-chars",
        "auto",
        new(reader => TextGrammar.HyphenLimits(reader), value => TextGrammar.Write((HyphenLimits)value))
    );

    public static readonly Longhand RubyAlign = Group.Add(
        "ruby-align",
        "space-around",
        Choice(typeof(RubyAlign), "space-around start center space-between")
    );

    public static readonly Longhand RubyPosition = Group.Add("ruby-position", "over", Flag("over under"));

    public static readonly Longhand Edges = Group.Add(
        "text-box-edge",
        "auto",
        new(TextGrammar.Edges, value => value is TextEdges edges ? TextGrammar.Write(edges) : "auto")
    );

    /// <summary>A parent's alignment, with its start and end as the sides that they are for it.</summary>
    public static TextAlign AlignAsSide(PropertyValues parent) =>
        (parent.Get<TextAlign>(Align), parent.Get<bool>(Direction)) switch
        {
            (TextAlign.Start, false) or (TextAlign.End, true) => TextAlign.Left,
            (TextAlign.Start, true) or (TextAlign.End, false) => TextAlign.Right,
            (var align, _) => align,
        };

    public static TextStyle Assemble(PropertyValues values) =>
        new()
        {
            IsRightToLeft = values.Get<bool>(Direction),
            WritingMode = values.Get<WritingMode>(WritingMode),
            Orphans = values.Get(Orphans, 2),
            Widows = values.Get(Widows, 2),
            LineHeight = values.Get<LineHeight>(LineHeight),
            LetterSpacing = values.Get<float>(LetterSpacing),
            WordSpacing = values.Get<float>(WordSpacing),
            Align = values.Get<TextAlign>(Align),
            AlignLast = values.Find<TextAlign>(AlignLast),
            Indent = values.Get<Length>(Indent),
            Transform = values.Get<TextTransform>(Transform),
            WhiteSpace = values.Get<WhiteSpaceCollapse>(Collapse),
            Wraps = values.Get(WrapMode, true),
            WrapStyle = values.Get<WrapStyle>(WrapStyle),
            WordBreak = values.Get<WordBreak>(WordBreak),
            OverflowWrap = values.Get<OverflowWrap>(OverflowWrap),
            Hyphens = values.Get<Hyphens>(Hyphens),
            HyphenText = (values[HyphenText] as TextItem)?.Text,
            HyphenLimits = values.Get<HyphenLimits>(HyphenLimits),
            RubyAlign = values.Get<RubyAlign>(RubyAlign),
            HasRubyUnder = values.Get<bool>(RubyPosition),
            Edges = values.Get<TextEdges>(Edges),
            TabSize = values.Get(TabSize, InitialTabSize),
        };

    private static float? ReadTabSize(ValueReader reader)
    {
        if (reader.Number(min: 0) is { } spaces)
        {
            return spaces;
        }

        return reader.Pixels(min: 0) is null ? null : reader.Unsupported("a length", InitialTabSize);
    }
}
