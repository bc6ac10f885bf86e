namespace FrameFarm.Html.Style;

/// <summary>
/// The legacy values come from <c>&lt;center&gt;</c> and <c>align</c> attributes, and align child blocks too.
/// </summary>
internal enum TextAlign : byte
{
    Start,
    End,
    Left,
    Right,
    Center,
    Justify,
    LegacyLeft,
    LegacyRight,
    LegacyCenter,
}

internal enum TextTransform : byte
{
    None,
    Uppercase,
    Lowercase,
    Capitalize,
}

internal enum WhiteSpaceCollapse : byte
{
    Collapse,
    Preserve,
    PreserveBreaks,
    BreakSpaces,
}

internal enum WrapStyle : byte
{
    Auto,
    Balance,
    Pretty,
}

internal enum WordBreak : byte
{
    Normal,
    BreakAll,
    KeepAll,
    BreakWord,
}

internal enum OverflowWrap : byte
{
    Normal,
    BreakWord,
    Anywhere,
}

internal enum Hyphens : byte
{
    Manual,
    None,
    Auto,
}

/// <summary>The fewest letters of a word that is hyphenated, and on each side. Null is <c>auto</c>.</summary>
internal readonly record struct HyphenLimits(int? Word, int? Before, int? After);

internal enum RubyAlign : byte
{
    SpaceAround,
    Start,
    Center,
    SpaceBetween,
}

/// <summary>The part that <c>display</c> gives an element in ruby.</summary>
internal enum RubyRole : byte
{
    None,
    Container,
    Annotation,
}

/// <summary>The ends of a block that <c>text-box-trim</c> trims.</summary>
[Flags]
internal enum TextTrim : byte
{
    None = 0,
    Start = 1,
    End = 2,
}

internal enum TextEdge : byte
{
    Text,
    Cap,
    Ex,
    Alphabetic,
}

/// <summary>What <c>text-box-trim</c> trims to, above and below.</summary>
internal readonly record struct TextEdges(TextEdge Over, TextEdge Under);

/// <summary><c>normal</c> when neither is set.</summary>
internal readonly record struct LineHeight(float? Pixels = null, float? Factor = null);

/// <summary>How text is set in lines.</summary>
internal sealed record TextStyle
{
    public bool IsRightToLeft { get; init; }

    /// <summary>
    /// The sides and sizes of an element are those that it has once its parent's lines are turned to be
    /// horizontal.
    /// </summary>
    public WritingMode WritingMode { get; init; }

    /// <summary>The fewest lines of a block to leave at the end of a column.</summary>
    public int Orphans { get; init; } = 2;

    /// <summary>The fewest to carry over to the next.</summary>
    public int Widows { get; init; } = 2;

    public LineHeight LineHeight { get; init; }

    public float LetterSpacing { get; init; }

    public float WordSpacing { get; init; }

    public TextAlign Align { get; init; }

    /// <summary>Null is <c>auto</c>.</summary>
    public TextAlign? AlignLast { get; init; }

    public Length Indent { get; init; }

    public TextTransform Transform { get; init; }

    public WhiteSpaceCollapse WhiteSpace { get; init; }

    public bool Wraps { get; init; } = true;

    public WrapStyle WrapStyle { get; init; }

    public WordBreak WordBreak { get; init; }

    public OverflowWrap OverflowWrap { get; init; }

    public Hyphens Hyphens { get; init; }

    /// <summary>Null is <c>auto</c>.</summary>
    public string? HyphenText { get; init; }

    public HyphenLimits HyphenLimits { get; init; }

    public RubyAlign RubyAlign { get; init; }

    /// <summary><c>ruby-position: under</c>.</summary>
    public bool HasRubyUnder { get; init; }

    public TextEdges Edges { get; init; }

    /// <summary>In spaces.</summary>
    public float TabSize { get; init; } = 8;
}
