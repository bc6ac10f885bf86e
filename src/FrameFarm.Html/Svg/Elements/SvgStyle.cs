using FrameFarm.Html.Collections;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Syntax;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Elements;

internal enum PaintPart : byte
{
    Fill,
    Stroke,
    Markers,
}

/// <summary>A value of <c>fill</c> or <c>stroke</c>. The default is <c>none</c>.</summary>
/// <param name="Server">A gradient or pattern, for which the colour stands in if it is missing.</param>
internal readonly record struct SvgPaint(SKColor? Color, bool IsCurrentColor = false, string? Server = null);

/// <summary>
/// The properties that SVG elements inherit. They are handed down here, and not by the cascade, because what
/// a <c>use</c> element shows inherits from that element and not from the place where it is written.
/// </summary>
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
    public SvgStyle InContextOf(SvgStyle user) =>
        this with
        {
            ContextPaints = (user.Settle(user.Fill), user.Settle(user.Stroke)),
        };

    /// <summary>
    /// Glyphs are filled by their own rule and always smoothed, whatever is set for shapes.
    /// </summary>
    public SvgStyle ForText() => this with { FillRule = default, ClipRule = default, IsAntialiased = true };

    public SvgPaint Settle(SvgPaint paint) =>
        paint.IsCurrentColor ? new SvgPaint(Color, Server: paint.Server) : paint;

    public SvgStyle With(SvgElement element)
    {
        var style = WithCascaded(element.Style, element.ParentStyle);
        style = element.Style.Decoration.Lines is var lines and not DecorationLines.None
            ? style with
            {
                Lines = Lines | lines,
            }
            : style;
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
        where T : struct =>
        element.Read(name, text =>
            Array.FindIndex(choices, choice => Is(text, choice.Word)) is >= 0 and var at
                ? choices[at].Value
                : (T?)null
        );

    private static bool Is(string text, string keyword) =>
        text.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    private static SKPathFillType? Rule(SvgElement element, string name) =>
        Keyword(element, name, ("nonzero", SKPathFillType.Winding), ("evenodd", SKPathFillType.EvenOdd));

    private static ValueList<PaintPart> ReadOrder(string text) =>
        [
            .. Initial.Order.OrderBy(part =>
                (uint)text.IndexOf(part.ToString(), StringComparison.OrdinalIgnoreCase)
            ),
        ];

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
            "stroke-width" => this with { StrokeWidth = element.Length(name) ?? StrokeWidth },
            "stroke-linecap" => this with
            {
                Cap = Keyword(
                    element,
                    name,
                    ("butt", SKStrokeCap.Butt),
                    ("round", SKStrokeCap.Round),
                    ("square", SKStrokeCap.Square)
                ) ?? Cap,
            },
            "stroke-linejoin" => this with
            {
                Join = Keyword(
                    element,
                    name,
                    ("miter", SKStrokeJoin.Miter),
                    ("round", SKStrokeJoin.Round),
                    ("bevel", SKStrokeJoin.Bevel)
                ) ?? Join,
            },
            "stroke-miterlimit" => this with
            {
                MiterLimit = element.Number(name) is >= 1 and var limit ? limit : MiterLimit,
            },
            "stroke-dasharray" => this with
            {
                Dashes = Is(value, "none") ? [] : element.Lengths(name) ?? Dashes,
            },
            "stroke-dashoffset" => this with { DashOffset = element.Length(name) ?? DashOffset },
            _ => null,
        };

    private SvgStyle? WithOther(SvgElement element, string name, string value) =>
        name switch
        {
            "marker" when SvgValues.Url(value)?.Target is var all => this with { Markers = (all, all, all) },
            "marker-start" => this with { Markers = Markers with { Start = SvgValues.Url(value)?.Target } },
            "marker-mid" => this with { Markers = Markers with { Middle = SvgValues.Url(value)?.Target } },
            "marker-end" => this with { Markers = Markers with { End = SvgValues.Url(value)?.Target } },
            "paint-order" => this with { Order = ReadOrder(value) },
            "shape-rendering" => this with
            {
                IsAntialiased = !Is(value, "crispEdges") && !Is(value, "optimizeSpeed"),
            },
            "color-interpolation-filters" => this with { FiltersInLinearLight = Is(value, "linearRGB") },
            "text-anchor" => this with
            {
                Anchor = Keyword(element, name, ("start", 0f), ("middle", 0.5f), ("end", 1f)) ?? Anchor,
            },
            "dominant-baseline" => this with { Baseline = value },
            "xml:space" => this with { KeepsSpaces = value == "preserve" },
            _ => null,
        };

    private SvgPaint? ReadPaint(string text, Budget budget) =>
        Is(text, "none") ? default(SvgPaint)
        : Is(text, "currentColor") ? new SvgPaint(null, IsCurrentColor: true)
        : Is(text, "context-fill") ? ContextPaints.Fill
        : Is(text, "context-stroke") ? ContextPaints.Stroke
        : SvgValues.Url(text) is var (server, fallback)
            ? (ReadPaint(fallback, budget) ?? default) with
            {
                Server = server,
            }
        : SvgValues.Color(text, Color, budget) is { } color ? new SvgPaint(color)
        : null;
}
