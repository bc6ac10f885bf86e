using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Css.Writing;

/// <summary>Writes computed values as Chromium's <c>getComputedStyle</c> does.</summary>
internal static class ValueWriter
{
    public static string Write(object value) =>
        value switch
        {
            string text => text,
            float number => Tokens.Format(number),
            int number => Tokens.Format(number),
            SKColor color => ColorGrammar.ToCss(color),
            Length length => Write(length),
            LengthPair pair => $"{Write(pair.X)} {Write(pair.Y)}",
            FontSize size => Pixels(size.Pixels),
            LineHeight height => height.Pixels is { } pixels ? Pixels(pixels)
            : height.Factor is { } factor ? Write(factor)
            : "normal",
            RatioValue ratio =>
                $"{(ratio.PrefersNatural ? "auto " : "")}{Write(ratio.Width)} / {Write(ratio.Height)}",
            Alignment { Safety: AlignSafety.Default, Keyword: var keyword } => keyword
            == AlignKeyword.LastBaseline
                ? "last baseline"
                : Write(keyword),
            Alignment alignment => $"{Write(alignment.Safety)} {Write(alignment.Keyword)}",
            BoxArea area => area == BoxArea.Text ? "text" : $"{Write((Enum)area)}-box",
            Enum keyword => Write(keyword),
            ValueList<FontFamily> families => string.Join(", ", families.Select(Family)),
            ValueList<FontSetting> settings => string.Join(
                ", ",
                settings.Select(setting => $"{Tokens.Quote(setting.Tag)} {Write(setting.Value)}")
            ),
            ValueList<string> quotes => string.Join(' ', quotes.Select(Tokens.Quote)),
            ValueList<CounterChange> changes => string.Join(
                ' ',
                changes.Select(change => $"{change.Name} {Write(change.Amount)}")
            ),
            ValueList<ContentItem> items => string.Join(' ', items.Select(Content)),
            ContentItem item => Content(item),
            CssImage image => ImageWriter.Write(image),
            _ => TransformWriter.Write(value) ?? EffectWriter.Write(value) ?? GridWriter.Write(value) ?? "",
        };

    public static string Pixels(double pixels) => $"{Tokens.Format(pixels)}px";

    public static string Write(Length length) =>
        length switch
        {
            { IsKeyword: true } => Write(length.Kind),
            { Formula: MathFormula { Operation: MathFormula.NotNegative } clamp } => Write(
                clamp.Operands[0].ToLength()
            ),
            { Formula: MathFormula { Operation: not ("+" or "*") } }
            or { Formula: null, Pixels: 0 }
            or { IsFixed: true } => Sum(CssQuantity.Of(length)),
            _ => $"calc({Sum(CssQuantity.Of(length))})",
        };

    /// <summary>
    /// A member's name as a CSS keyword: in lower case, with hyphens between words and spaces between flags.
    /// </summary>
    public static string Write(Enum keyword) =>
        string.Join(
            ' ',
            keyword
                .ToString()
                .Split(", ")
                .Select(name =>
                    string.Concat(name.Select((c, i) => char.IsUpper(c) && i > 0 ? $"-{c}" : $"{c}"))
                        .ToLowerInvariant()
                )
        );

    public static string Radius(object value) =>
        Write(value is LengthPair pair && pair.X == pair.Y ? pair.X : value);

    private static string Sum(CssQuantity quantity) =>
        quantity switch
        {
            { Formula: MathFormula { Operation: "+" or "*" } formula } => string.Join(
                $" {formula.Operation} ",
                formula.Operands.Select(Term)
            ),
            { Formula: MathFormula { Operation: "nearest" or "up" or "down" or "to-zero" } formula } =>
                $"round({formula.Operation}, {string.Join(", ", formula.Operands.Select(Sum))})",
            { Formula: MathFormula formula } =>
                $"{formula.Operation}({string.Join(", ", formula.Operands.Select(Sum))})",
            { Dimension: Dimension.Number } => Tokens.Format(quantity.Value),
            { Percent: null } => Pixels(quantity.Value),
            { Percent: { } percent, Value: 0 } => $"{Tokens.Format(percent)}%",
            { Percent: { } percent } =>
                $"{Tokens.Format(percent)}% {(quantity.Value < 0 ? '-' : '+')} {Pixels(Math.Abs(quantity.Value))}",
        };

    private static string Term(CssQuantity quantity) =>
        quantity is { Formula: MathFormula { Operation: "+" } } or { Percent: not null, Value: not 0 }
            ? $"({Sum(quantity)})"
            : Sum(quantity);

    private static string Family(FontFamily family) =>
        family.IsGeneric
        || (
            CssTokenizer.ReadOwn(family.Name) is [{ Kind: CssTokenKind.Ident } word]
            && word.Text == family.Name
        )
            ? family.Name
            : Tokens.Quote(family.Name);

    private static string Content(ContentItem item) =>
        item switch
        {
            TextItem text => Tokens.Quote(text.Text),
            AttributeItem attribute => $"attr({attribute.Name})",
            CounterItem { Separator: { } separator } counter =>
                $"counters({counter.Name}, {Tokens.Quote(separator)}, {counter.Style})",
            CounterItem counter => counter.Style == "decimal"
                ? $"counter({counter.Name})"
                : $"counter({counter.Name}, {counter.Style})",
            QuoteItem quote => $"{(quote.IsShown ? "" : "no-")}{(quote.Opens ? "open" : "close")}-quote",
            _ => "",
        };
}
