using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>The properties that give a box its kind, its size and its place.</summary>
internal static class BoxProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Box);

    /// <summary>
    /// The insets are a part of their own, so that moving a box leaves the rest of its style as it is.
    /// </summary>
    public static readonly PropertyGroup InsetGroup = new(StyleParts.Inset);

    private static readonly Keywords Intrinsic = new(
        ("min-content", new Length(LengthKind.MinContent)),
        ("-webkit-min-content", new Length(LengthKind.MinContent)),
        ("max-content", new Length(LengthKind.MaxContent)),
        ("-webkit-max-content", new Length(LengthKind.MaxContent)),
        ("fit-content", new Length(LengthKind.FitContent)),
        ("-webkit-fit-content", new Length(LengthKind.FitContent)),
        ("stretch", new Length(LengthKind.Stretch)),
        ("-webkit-fill-available", new Length(LengthKind.Stretch))
    );

    private static readonly Keywords Baselines = Keywords.InOrder(
        typeof(VerticalAlignKind),
        "baseline sub super text-top text-bottom middle|-webkit-baseline-middle top bottom"
    );

    private static readonly ValueKind Size = new(ReadSize);
    private static readonly ValueKind MaxSize = new(ReadMaxSize);

    private static readonly ValueKind Overflows = Choice(
        typeof(Overflow),
        "visible hidden clip scroll auto|overlay"
    );

    /// <summary>A story has no pages, so the keywords for those do nothing.</summary>
    private static readonly ValueKind Breaks = Choice(
        typeof(BreakRule),
        "auto|page|left|right|recto|verso|avoid-page avoid|avoid-column column|always"
    );

    public static readonly Longhand Display = Group.Add("display", "inline", new(DisplayGrammar.Read));

    public static readonly Longhand Position = Group.Add(
        "position",
        "static",
        Choice(typeof(Position), "static relative absolute fixed sticky")
    );

    public static readonly Longhand Float = Group.Add(
        "float",
        "none",
        Words("none", "left", "right", "inline-start", "inline-end")
    );

    public static readonly Longhand Clear = Group.Add(
        "clear",
        "none",
        Words("none", "left", "right", "both", "inline-start", "inline-end")
    );

    public static readonly Longhand Sizing = Group.Add(
        "box-sizing",
        "content-box",
        Choice(typeof(BoxSizing), "content-box border-box")
    );

    public static readonly Longhand Width = Group.Add("width", "auto", Size);
    public static readonly Longhand Height = Group.Add("height", "auto", Size);
    public static readonly Longhand MinWidth = Group.Add("min-width", "0px", Size);
    public static readonly Longhand MinHeight = Group.Add("min-height", "0px", Size);
    public static readonly Longhand MaxWidth = Group.Add("max-width", "none", MaxSize);
    public static readonly Longhand MaxHeight = Group.Add("max-height", "none", MaxSize);
    public static readonly Longhand Ratio = Group.Add("aspect-ratio", "auto", new(ReadRatio));
    public static readonly Longhand[] Inset = InsetGroup.AddSides("*", "auto", LengthOrAuto);
    public static readonly Longhand[] Margin = Group.AddSides("margin-*", "0px", LengthOrAuto);
    public static readonly Longhand[] Padding = Group.AddSides("padding-*", "0px", PositiveLength);
    public static readonly Longhand OverflowX = Group.Add("overflow-x", "visible", Overflows);
    public static readonly Longhand OverflowY = Group.Add("overflow-y", "visible", Overflows);

    public static readonly Longhand VerticalAlign = Group.Add(
        "vertical-align",
        "baseline",
        new(reader => Baselines.Read(reader) ?? reader.LengthOrPercent())
    );

    public static readonly Longhand Bidi = Group.Add(
        "unicode-bidi",
        "normal",
        Choice(
            typeof(UnicodeBidi),
            "normal embed isolate|-webkit-isolate bidi-override isolate-override plaintext"
        )
    );

    public static readonly Longhand TextOverflow = Group.Add("text-overflow", "clip", Flag("clip ellipsis"));
    public static readonly Longhand TableLayout = Group.Add("table-layout", "auto", Flag("auto fixed"));

    public static readonly Longhand Orient = Group.Add(
        "-webkit-box-orient",
        "horizontal",
        Flag("horizontal|inline-axis vertical|block-axis")
    );

    public static readonly Longhand LineClamp = Group.Add(
        "-webkit-line-clamp",
        "none",
        new(reader => reader.Keyword("none") ?? (object?)reader.Integer(min: 1))
    );

    public static readonly Longhand TextTrim = Group.Add(
        "text-box-trim",
        "none",
        Choice(typeof(TextTrim), "none trim-start trim-end trim-both")
    );

    public static readonly Longhand ColumnWidth = Group.Add(
        "column-width",
        "auto",
        InPixels(reader => reader.Keyword("auto") ?? (object?)reader.Pixels(min: 0))
    );

    public static readonly Longhand ColumnCount = Group.Add(
        "column-count",
        "auto",
        new(reader => reader.Keyword("auto") ?? (object?)reader.Integer(min: 1))
    );

    public static readonly Longhand ColumnFill = Group.Add("column-fill", "balance", Flag("balance auto"));
    public static readonly Longhand ColumnSpan = Group.Add("column-span", "none", Flag("none all"));
    public static readonly Longhand BreakBefore = Group.Add("break-before", "auto", Breaks);
    public static readonly Longhand BreakAfter = Group.Add("break-after", "auto", Breaks);

    public static readonly Longhand BreakInside = Group.Add(
        "break-inside",
        "auto",
        Flag("auto|avoid-page avoid|avoid-column")
    );

    public static readonly Longhand ShapeOutside = Group.Add(
        "shape-outside",
        "none",
        new(EffectGrammar.ShapeOutside)
    );

    public static readonly Longhand ShapeMargin = Group.Add("shape-margin", "0px", PositiveLength);

    public static object? ReadSize(ValueReader reader) =>
        reader.LengthOrAuto(min: 0) ?? Intrinsic.Read(reader);

    /// <summary>
    /// Whether the element asks for the flexible box of 2009 for more than clamping its lines.
    /// </summary>
    public static bool IsLegacyFlex(PropertyValues values) =>
        values[Display] is "-webkit-box" or "-webkit-inline-box" && !values.Get<bool>(Orient);

    /// <param name="isBlockified">The element is the root, or a flex or grid item.</param>
    public static BoxStyle Assemble(PropertyValues values, bool isBlockified)
    {
        var position = values.Get<Position>(Position);
        var isAbsolute = position is Style.Position.Absolute or Style.Position.Fixed;

        // An absolute box does not float: https://www.w3.org/TR/CSS2/visuren.html#dis-pos-flo
        var side = isAbsolute ? FloatSide.None : (FloatSide)SideOf(values, Float);
        var isOutOfFlow = isAbsolute || side != FloatSide.None;
        var ownDisplay = OwnDisplay(values);
        var display = isBlockified || isOutOfFlow ? DisplayGrammar.Blockify(ownDisplay) : ownDisplay;
        var overflowX = values.Get<Overflow>(OverflowX);
        var overflowY = values.Get<Overflow>(OverflowY);
        return new()
        {
            Display = display,
            WasInline = isOutOfFlow && !isBlockified && DisplayGrammar.IsInlineLevel(ownDisplay),
            Position = position,
            Float = side,
            Clear = SideOf(values, Clear),
            BoxSizing = values.Get<BoxSizing>(Sizing),
            Width = values.Get(Width, Length.Auto),
            Height = values.Get(Height, Length.Auto),
            MinWidth = values.Get(MinWidth, Length.Auto),
            MinHeight = values.Get(MinHeight, Length.Auto),
            MaxWidth = values.Get(MaxWidth, Length.Auto),
            MaxHeight = values.Get(MaxHeight, Length.Auto),
            AspectRatio = RatioOf(values),
            Margin = values.Sides<Length>(Margin),
            Padding = values.Sides<Length>(Padding),
            OverflowX = Reconcile(overflowX, overflowY),
            OverflowY = Reconcile(overflowY, overflowX),
            VerticalAlign = values[VerticalAlign] is Length raise
                ? new(VerticalAlignKind.Length, raise)
                : new(values.Get<VerticalAlignKind>(VerticalAlign)),
            UnicodeBidi = values.Get<UnicodeBidi>(Bidi),
            Ruby = DisplayGrammar.RubyRoleOf(values[Display]),
            TextTrim = values.Get<TextTrim>(TextTrim),
            HasEllipsis = values.Get<bool>(TextOverflow),
            LineClamp = ClampsLines(values) ? values.Find<int>(LineClamp) : null,
            HasFixedTableLayout = values.Get<bool>(TableLayout),
            Columns = new(
                values.Find<int>(ColumnCount),
                values.Find<float>(ColumnWidth),
                values.Get<bool>(ColumnFill)
            ),
            SpansColumns = values.Get<bool>(ColumnSpan),
            BreakBefore = values.Get<BreakRule>(BreakBefore),
            BreakAfter = values.Get<BreakRule>(BreakAfter),
            AvoidsBreakInside = values.Get<bool>(BreakInside),
            ShapeOutside = values[ShapeOutside] as ClipShape,
            ShapeMargin = values.Get<Length>(ShapeMargin),
            Contain = ContainProperties.Assemble(values, display),
            ContentImages = ContentProperties.Images(values),
            Replacement = ContentProperties.Replacement(values),
        };
    }

    public static InsetStyle AssembleInset(PropertyValues values) =>
        new() { Sides = values.Sides(Inset, Length.Auto) };

    /// <summary><c>-webkit-line-clamp</c> works only on a vertical <c>-webkit-box</c>.</summary>
    private static bool ClampsLines(PropertyValues values) =>
        values[Display] is "-webkit-box" or "-webkit-inline-box" && values.Get<bool>(Orient);

    private static Display OwnDisplay(PropertyValues values) =>
        values[Display] switch
        {
            "-webkit-box" when IsLegacyFlex(values) => Style.Display.Flex,
            "-webkit-box" => Style.Display.FlowRoot,
            "-webkit-inline-box" when IsLegacyFlex(values) => Style.Display.InlineFlex,
            "-webkit-inline-box" => Style.Display.InlineBlock,
            "block ruby" => Style.Display.Block,
            _ => values.Get<Display>(Display),
        };

    /// <summary>A ratio with a zero or an infinite side is degenerate, and acts as <c>auto</c>.</summary>
    private static AspectRatio RatioOf(PropertyValues values)
    {
        if (values[Ratio] is RatioValue ratio && float.IsNormal(ratio.Width / ratio.Height))
        {
            return new(ratio.Width / ratio.Height, ratio.PrefersNatural);
        }

        return new(null, PrefersNatural: true);
    }

    /// <summary>The physical side that <c>float</c> or <c>clear</c> names.</summary>
    private static Clear SideOf(PropertyValues values, Longhand longhand) =>
        (values[longhand], IsRightToLeft(values)) switch
        {
            (null, _) => Style.Clear.None,
            ("left", _) or ("inline-start", false) or ("inline-end", true) => Style.Clear.Left,
            ("right", _) or ("inline-start", true) or ("inline-end", false) => Style.Clear.Right,
            ("both", _) => Style.Clear.Both,
            _ => Style.Clear.None,
        };

    private static bool IsRightToLeft(PropertyValues values) => values.Get<bool>(TextProperties.Direction);

    /// <summary>A box that scrolls along one axis cannot let its content spill along the other.</summary>
    private static Overflow Reconcile(Overflow own, Overflow other) =>
        own == Overflow.Visible && other is not (Overflow.Visible or Overflow.Clip) ? Overflow.Auto : own;

    /// <summary>A maximum takes <c>none</c> where a size takes <c>auto</c>.</summary>
    private static object? ReadMaxSize(ValueReader reader)
    {
        if (reader.Take("auto"))
        {
            return null;
        }

        return reader.Keyword("none") ?? ReadSize(reader);
    }

    private static object? ReadRatio(ValueReader reader)
    {
        var auto = reader.Keyword("auto");
        if (reader.Number(min: 0) is not { } width)
        {
            return auto;
        }

        var denominator = reader.Take('/') ? reader.Number(min: 0) : 1;
        if (denominator is not { } height)
        {
            return null;
        }

        return new RatioValue(width, height, PrefersNatural: auto is not null || reader.Take("auto"));
    }
}
