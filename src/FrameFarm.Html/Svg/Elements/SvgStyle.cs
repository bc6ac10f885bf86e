using FrameFarm.Html.Collections;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Syntax;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Elements;

/// <summary>
/// The properties that SVG elements inherit. They are handed down here, and not by the cascade, because what
/// a <c>use</c> element shows inherits from that element and not from the place where it is written.
/// </summary>
/// <remarks>Each starts with the initial value that SVG 2 gives it.</remarks>
internal sealed record SvgStyle
{
    public static SvgStyle Initial { get; } = new();

    public SvgPaint Fill { get; init; } = new(SKColors.Black);

    public float FillOpacity { get; init; } = 1;

    public SKPathFillType FillRule { get; init; }

    public SKPathFillType ClipRule { get; init; }

    public SvgPaint Stroke { get; init; }

    public float StrokeOpacity { get; init; } = 1;

    public Length StrokeWidth { get; init; } = Length.FromPixels(1);

    public SKStrokeCap Cap { get; init; }

    public SKStrokeJoin Join { get; init; }

    public float MiterLimit { get; init; } = 4;

    public ValueList<Length> Dashes { get; init; }

    public Length DashOffset { get; init; }

    /// <summary>
    /// Those of the marked shape or the <c>use</c> element, for <c>context-fill</c> and
    /// <c>context-stroke</c>.
    /// </summary>
    public (SvgPaint Fill, SvgPaint Stroke) ContextPaints { get; init; }

    public (string? Start, string? Middle, string? End) Markers { get; init; }

    public ValueList<PaintPart> Order { get; init; } = [PaintPart.Fill, PaintPart.Stroke, PaintPart.Markers];

    public bool IsAntialiased { get; init; } = true;

    public bool FiltersInLinearLight { get; init; } = true;

    /// <summary>The share of a text's width that lies before its position.</summary>
    public float Anchor { get; init; }

    public string Baseline { get; init; } = "auto";

    public bool KeepsSpaces { get; init; }

    /// <summary>Those of the element and of all round it.</summary>
    public DecorationLines Lines { get; init; }

    public SKColor Color { get; init; } = SKColors.Black;

    public bool IsVisible { get; init; } = true;

    public FontStyle Font { get; init; } = ComputedStyle.Initial.Font;

    public TextStyle Text { get; init; } = ComputedStyle.Initial.Text;

    /// <summary>The ids that these properties point to.</summary>
    public IEnumerable<string> References =>
        new[] { Fill.Server, Stroke.Server, Markers.Start, Markers.Middle, Markers.End }
            .Where(url => url is ['#', ..])
            .Select(url => url![1..]);

    /// <summary>For what a marker or a <c>use</c> element shows, given the style of what shows it.</summary>
    public SvgStyle InContextOf(SvgStyle user, PaintOwner owner)
    {
        var paints = (user.Settle(user.Fill).LentBy(owner), user.Settle(user.Stroke).LentBy(owner));
        return this with { ContextPaints = paints };
    }

    /// <summary>
    /// Glyphs are filled by their own rule and always smoothed, whatever is set for shapes.
    /// </summary>
    public SvgStyle ForText() => this with { FillRule = default, ClipRule = default, IsAntialiased = true };

    /// <summary>
    /// <c>currentColor</c> is inherited as a keyword, and takes the colour of where it is used.
    /// </summary>
    public SvgPaint Settle(SvgPaint paint) =>
        paint.IsCurrentColor ? paint with { Color = Color, IsCurrentColor = false } : paint;

    /// <summary>The style of an element that inherits this one.</summary>
    public SvgStyle With(SvgElement element)
    {
        var style = WithCascaded(element.Style, element.ParentStyle);
        if (element.Style.Decoration.Lines != DecorationLines.None)
        {
            style = style with { Lines = Lines | element.Style.Decoration.Lines };
        }

        foreach (var (name, value) in element.Properties)
        {
            if (value is not ("" or "inherit" or "unset"))
            {
                style = style.WithPaint(element, name)
                    ?? style.WithStroke(element, name, value)
                    ?? style.WithOther(element, name, value)
                    ?? style;
            }
        }

        return style;
    }

    private static T? Keyword<T>(SvgElement element, string name, params (string Word, T Value)[] choices)
        where T : struct
    {
        return element.Read(name, Find);

        T? Find(string text)
        {
            foreach (var (word, value) in choices)
            {
                if (Is(text, word))
                {
                    return value;
                }
            }

            return null;
        }
    }

    private static bool Is(string text, string keyword) =>
        text.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    private static SKPathFillType? Rule(SvgElement element, string name) =>
        Keyword(element, name, ("nonzero", SKPathFillType.Winding), ("evenodd", SKPathFillType.EvenOdd));

    private static SKStrokeCap? CapOf(SvgElement element, string name) =>
        Keyword(
            element,
            name,
            ("butt", SKStrokeCap.Butt),
            ("round", SKStrokeCap.Round),
            ("square", SKStrokeCap.Square)
        );

    private static SKStrokeJoin? JoinOf(SvgElement element, string name) =>
        Keyword(
            element,
            name,
            ("miter", SKStrokeJoin.Miter),
            ("round", SKStrokeJoin.Round),
            ("bevel", SKStrokeJoin.Bevel)
        );

    /// <summary>No mitre is shorter than its stroke is wide, so a limit under one is ignored.</summary>
    private static float? MiterLimitOf(SvgElement element, string name)
    {
        var limit = element.Number(name);
        return limit >= 1 ? limit : null;
    }

    private static float? AnchorOf(SvgElement element, string name) =>
        Keyword(element, name, ("start", 0f), ("middle", 0.5f), ("end", 1f));

    private static bool IsSmooth(string rendering) =>
        !Is(rendering, "crispEdges") && !Is(rendering, "optimizeSpeed");

    /// <summary>
    /// The parts that are named come first, and the others after them in their usual order.
    /// </summary>
    private static ValueList<PaintPart>? ReadOrder(string text)
    {
        var words = Is(text, "normal")
            ? []
            : text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var named = words
            .SelectMany(word => Initial.Order.Where(part => Is(word, $"{part}")))
            .Distinct()
            .ToList();
        return named.Count == words.Length ? new ValueList<PaintPart>([.. named.Union(Initial.Order)]) : null;
    }

    private static bool IsNegative(Length length) => length.Resolve(0) <= 0 && length.Resolve(100) < 0;

    /// <summary>A negative width counts as not given.</summary>
    private static Length? WidthOf(SvgElement element, string name) =>
        element.Length(name) is { } width && !IsNegative(width) ? width : null;

    /// <summary>
    /// Takes from the cascade what the element changes: that is, what differs from its parent where it is
    /// written.
    /// </summary>
    private SvgStyle WithCascaded(ComputedStyle own, ComputedStyle parent)
    {
        if (own.Ink == parent.Ink && own.Font == parent.Font && own.Text == parent.Text)
        {
            return this;
        }

        return this with
        {
            Color = Pick(style => style.Ink.Color, Color),
            IsVisible = Pick(style => style.Ink.IsVisible, IsVisible),
            Text = Pick(style => style.Text, Text),
            Font = own.Font with
            {
                Families = Pick(style => style.Font.Families, Font.Families),
                Size = Pick(style => style.Font.Size, Font.Size),
                Weight = Pick(style => style.Font.Weight, Font.Weight),
                Slant = Pick(style => style.Font.Slant, Font.Slant),
            },
        };

        T Pick<T>(Func<ComputedStyle, T> read, T inherited) =>
            EqualityComparer<T>.Default.Equals(read(own), read(parent)) ? inherited : read(own);
    }

    private SvgStyle? WithPaint(SvgElement element, string name) =>
        name switch
        {
            "fill" => this with { Fill = element.Read(name, ReadPaint) ?? Fill },
            "fill-opacity" => this with { FillOpacity = element.Share(name) ?? FillOpacity },
            "fill-rule" => this with { FillRule = Rule(element, name) ?? FillRule },
            "clip-rule" => this with { ClipRule = Rule(element, name) ?? ClipRule },
            "stroke" => this with { Stroke = element.Read(name, ReadPaint) ?? Stroke },
            "stroke-opacity" => this with { StrokeOpacity = element.Share(name) ?? StrokeOpacity },
            _ => null,
        };

    private SvgStyle? WithStroke(SvgElement element, string name, string value) =>
        name switch
        {
            "stroke-width" => this with { StrokeWidth = WidthOf(element, name) ?? StrokeWidth },
            "stroke-linecap" => this with { Cap = CapOf(element, name) ?? Cap },
            "stroke-linejoin" => this with { Join = JoinOf(element, name) ?? Join },
            "stroke-miterlimit" => this with { MiterLimit = MiterLimitOf(element, name) ?? MiterLimit },
            "stroke-dasharray" when Is(value, "none") => this with { Dashes = [] },
            "stroke-dasharray" => this with { Dashes = element.Lengths(name) ?? Dashes },
            "stroke-dashoffset" => this with { DashOffset = element.Length(name) ?? DashOffset },
            _ => null,
        };

    private SvgStyle? WithOther(SvgElement element, string name, string value) =>
        name switch
        {
            "marker-start" => this with { Markers = Markers with { Start = SvgValues.Url(value)?.Target } },
            "marker-mid" => this with { Markers = Markers with { Middle = SvgValues.Url(value)?.Target } },
            "marker-end" => this with { Markers = Markers with { End = SvgValues.Url(value)?.Target } },
            "paint-order" => this with { Order = element.Read(name, ReadOrder) ?? Order },
            "shape-rendering" => this with { IsAntialiased = IsSmooth(value) },
            "color-interpolation-filters" => this with { FiltersInLinearLight = Is(value, "linearRGB") },
            "text-anchor" => this with { Anchor = AnchorOf(element, name) ?? Anchor },
            "dominant-baseline" => this with { Baseline = value },
            "xml:space" => this with { KeepsSpaces = value == "preserve" },
            _ => null,
        };

    /// <summary>
    /// Null if the text is not a paint: https://www.w3.org/TR/SVG2/painting.html#SpecifyingPaint
    /// </summary>
    private SvgPaint? ReadPaint(string text, Budget budget)
    {
        if (Is(text, "none"))
        {
            return default(SvgPaint);
        }

        if (Is(text, "currentColor"))
        {
            return new SvgPaint(null, IsCurrentColor: true);
        }

        if (Is(text, "context-fill"))
        {
            return ContextPaints.Fill;
        }

        if (Is(text, "context-stroke"))
        {
            return ContextPaints.Stroke;
        }

        if (SvgValues.Url(text) is { } url)
        {
            var fallback = url.After == "" ? default(SvgPaint) : ReadPaint(url.After, budget);
            return fallback is { } valid ? valid with { Server = url.Target, Owner = null } : null;
        }

        return SvgValues.Color(text, Color, budget) is { } color ? new SvgPaint(color.ToSkia()) : null;
    }
}
