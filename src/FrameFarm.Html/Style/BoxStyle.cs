using FrameFarm.Html.Collections;

namespace FrameFarm.Html.Style;

/// <summary>
/// The computed <c>display</c>: floats, absolute boxes, flex and grid items and the root are already
/// blockified.
/// </summary>
internal enum Display : byte
{
    Inline,
    Block,
    InlineBlock,
    FlowRoot,
    ListItem,
    Flex,
    InlineFlex,
    Grid,
    InlineGrid,
    Table,
    InlineTable,
    TableCaption,
    TableHeaderGroup,
    TableRowGroup,
    TableFooterGroup,
    TableRow,
    TableCell,
    TableColumnGroup,
    TableColumn,
    Contents,
    None,
}

internal enum Position : byte
{
    Static,
    Relative,
    Absolute,
    Fixed,
    Sticky,
}

internal enum FloatSide : byte
{
    None,
    Left,
    Right,
}

internal enum Clear : byte
{
    None,
    Left,
    Right,
    Both,
}

internal enum BoxSizing : byte
{
    ContentBox,
    BorderBox,
}

internal enum Overflow : byte
{
    Visible,
    Hidden,
    Clip,
    Scroll,
    Auto,
}

internal enum VerticalAlignKind : byte
{
    Baseline,
    Sub,
    Super,
    TextTop,
    TextBottom,
    Middle,
    Top,
    Bottom,
    Length,
}

internal readonly record struct VerticalAlign(VerticalAlignKind Kind, Length Raise = default);

internal enum UnicodeBidi : byte
{
    Normal,
    Embed,
    Isolate,
    BidiOverride,
    IsolateOverride,
    Plaintext,
}

/// <param name="Ratio">Width over height, or null for none.</param>
/// <param name="PrefersNatural">
/// <c>auto</c> was given: a replaced element's own ratio wins, and the ratio is the content box's.
/// </param>
internal readonly record struct AspectRatio(float? Ratio, bool PrefersNatural);

/// <summary>From the weakest to the strongest.</summary>
internal enum BreakRule : byte
{
    Auto,
    Avoid,
    Column,
}

/// <param name="FillsInTurn"><c>column-fill: auto</c>.</param>
internal readonly record struct ColumnStyle(int? Count, float? Width, bool FillsInTurn)
{
    public bool IsSet => Count is not null || Width is not null;
}

/// <summary>What kind of box an element makes, and its size.</summary>
internal sealed record BoxStyle
{
    /// <summary>Unicode's object replacement character.</summary>
    public const string ImageMark = "\uFFFC";

    public Display Display { get; init; }

    /// <summary>
    /// The element was inline-level before being blockified, which decides an absolute box's static position.
    /// </summary>
    public bool WasInline { get; init; }

    public Position Position { get; init; }

    public FloatSide Float { get; init; }

    public Clear Clear { get; init; }

    public BoxSizing BoxSizing { get; init; }

    public Length Width { get; init; } = Length.Auto;

    public Length Height { get; init; } = Length.Auto;

    public Length MinWidth { get; init; } = Length.Auto;

    public Length MinHeight { get; init; } = Length.Auto;

    public Length MaxWidth { get; init; } = Length.Auto;

    public Length MaxHeight { get; init; } = Length.Auto;

    public AspectRatio AspectRatio { get; init; } = new(null, PrefersNatural: true);

    public Sides<Length> Margin { get; init; }

    public Sides<Length> Padding { get; init; }

    public Overflow OverflowX { get; init; }

    public Overflow OverflowY { get; init; }

    public VerticalAlign VerticalAlign { get; init; }

    public UnicodeBidi UnicodeBidi { get; init; }

    public RubyRole Ruby { get; init; }

    public TextTrim TextTrim { get; init; }

    /// <summary><c>text-overflow: ellipsis</c>.</summary>
    public bool HasEllipsis { get; init; }

    /// <summary>
    /// The most lines to show. A vertical <c>-webkit-box</c> with a clamp computes to a flow root.
    /// </summary>
    public int? LineClamp { get; init; }

    /// <summary><c>table-layout: fixed</c>.</summary>
    public bool HasFixedTableLayout { get; init; }

    public ColumnStyle Columns { get; init; }

    public bool SpansColumns { get; init; }

    public BreakRule BreakBefore { get; init; }

    public BreakRule BreakAfter { get; init; }

    public bool AvoidsBreakInside { get; init; }

    public ClipShape? ShapeOutside { get; init; }

    public Length ShapeMargin { get; init; }

    public ContainStyle Contain { get; init; }

    /// <summary>
    /// The images in <c>content</c>. In a pseudo-element's text, each has a <see cref="ImageMark"/>.
    /// </summary>
    public ValueList<CssImage> ContentImages { get; init; }

    /// <summary>
    /// The image that is all of <c>content</c>, which an element shows in place of its children.
    /// </summary>
    public CssImage? Replacement { get; init; }

    public bool IsAbsolute => Position is Position.Absolute or Position.Fixed;

    public bool IsPositioned => Position != Position.Static;

    public bool ClipsAcross => OverflowX != Overflow.Visible || Contain.HasAny(Containment.Paint);

    public bool ClipsDown => OverflowY != Overflow.Visible || Contain.HasAny(Containment.Paint);
}
