using System.Text;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Colors;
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
            ModernColor color => ColorGrammar.ToCss(color.Exact),
            Length length => Write(length),
            LengthPair pair => $"{Write(pair.X)} {Write(pair.Y)}",
            FontSize size => Pixels(size.Pixels),
            LineHeight { Pixels: { } pixels } => Pixels(pixels),
            LineHeight { Factor: { } factor } => Tokens.Format(factor),
            LineHeight => "normal",
            RatioValue ratio => Ratio(ratio),
            Alignment { Safety: AlignSafety.Default, Keyword: AlignKeyword.LastBaseline } => "last baseline",
            Alignment { Safety: AlignSafety.Default } alignment => Write(alignment.Keyword),
            Alignment alignment => $"{Write(alignment.Safety)} {Write(alignment.Keyword)}",
            BoxArea area => Box(area),
            Enum keyword => Write(keyword),
            ValueList<FontFamily> families => string.Join(", ", families.Select(Family)),
            ValueList<FontSetting> settings => string.Join(", ", settings.Select(Setting)),
            ValueList<string> quotes => string.Join(' ', quotes.Select(Tokens.Quote)),
            ValueList<CounterChange> changes => string.Join(' ', changes.Select(Change)),
            ValueList<ContentItem> items => string.Join(' ', items.Select(Content)),
            ContentItem item => Content(item),
            CssImage image => ImageWriter.Write(image),
            _ => TransformWriter.Write(value) ?? EffectWriter.Write(value) ?? GridWriter.Write(value) ?? "",
        };

    public static string Pixels(double pixels) => $"{Tokens.Format(pixels)}px";

    public static string Write(Length length)
    {
        if (length.IsKeyword)
        {
            return Write(length.Kind);
        }

        // The author did not write this clamp, so it is not shown.
        if (length.Formula is MathFormula { Operation: MathFormula.NotNegative } clamp)
        {
            return Write(clamp.Operands[0].ToLength());
        }

        var text = Sum(CssQuantity.Of(length));
        var isFunction = length.Formula is MathFormula { Operation: not ("+" or "*") };
        var isOneTerm = length.IsFixed || length is { Formula: null, Pixels: 0 };
        return isFunction || isOneTerm ? text : $"calc({text})";
    }

    /// <summary>
    /// A member's name as a CSS keyword: in lower case, with hyphens between words and spaces between flags.
    /// </summary>
    public static string Write(Enum keyword) =>
        string.Join(' ', keyword.ToString().Split(", ").Select(Hyphenate));

    public static string Box(BoxArea area) => area == BoxArea.Text ? "text" : $"{Write(area)}-box";

    /// <summary>A corner whose two radii are equal is written with one.</summary>
    public static string Radius(object value) =>
        Write(value is LengthPair pair && pair.X == pair.Y ? pair.X : value);

    private static string Hyphenate(string name)
    {
        var text = new StringBuilder();
        foreach (var letter in name)
        {
            if (char.IsUpper(letter) && text.Length > 0)
            {
                text.Append('-');
            }

            text.Append(char.ToLowerInvariant(letter));
        }

        return text.ToString();
    }

    private static string Ratio(RatioValue ratio)
    {
        var text = $"{Write(ratio.Width)} / {Write(ratio.Height)}";
        return ratio.PrefersNatural ? $"auto {text}" : text;
    }

    private static string Setting(FontSetting setting) =>
        $"{Tokens.Quote(setting.Tag)} {Write(setting.Value)}";

    private static string Change(CounterChange change) => $"{change.Name} {Write(change.Amount)}";

    /// <summary>
    /// What goes inside a <c>calc()</c>. A percentage comes before a length, as in browsers.
    /// </summary>
    private static string Sum(CssQuantity quantity) =>
        quantity switch
        {
            { Formula: MathFormula formula } => Formula(formula),
            { Dimension: Dimension.Number } => Tokens.Format(quantity.Value),
            { Percent: null } => Pixels(quantity.Value),
            { Percent: { } percent, Value: 0 } => $"{Tokens.Format(percent)}%",
            { Percent: { } percent, Value: < 0 } => $"{Tokens.Format(percent)}% - {Pixels(-quantity.Value)}",
            { Percent: { } percent } => $"{Tokens.Format(percent)}% + {Pixels(quantity.Value)}",
        };

    private static string Formula(MathFormula formula)
    {
        var operation = formula.Operation;
        if (operation is "+" or "*")
        {
            return string.Join($" {operation} ", formula.Operands.Select(Term));
        }

        var arguments = string.Join(", ", formula.Operands.Select(Sum));
        var isRounding = operation is "nearest" or "up" or "down" or "to-zero";
        return isRounding ? $"round({operation}, {arguments})" : $"{operation}({arguments})";
    }

    /// <summary>An operand, in brackets if it is a sum itself.</summary>
    private static string Term(CssQuantity quantity) =>
        quantity is { Formula: MathFormula { Operation: "+" } } or { Percent: not null, Value: not 0 }
            ? $"({Sum(quantity)})"
            : Sum(quantity);

    /// <summary>A name needs quotes unless it would be read back as one identifier.</summary>
    private static string Family(FontFamily family) =>
        family.IsGeneric || IsIdentifier(family.Name) ? family.Name : Tokens.Quote(family.Name);

    private static bool IsIdentifier(string text) =>
        CssTokenizer.ReadOwn(text) is [{ Kind: CssTokenKind.Ident } word] && word.Text == text;

    private static string Content(ContentItem item) =>
        item switch
        {
            ImageItem picture => ImageWriter.Write(picture.Image),
            TextItem text => Tokens.Quote(text.Text),
            AttributeItem attribute => $"attr({attribute.Name})",
            CounterItem { Separator: { } separator } counter =>
                $"counters({counter.Name}, {Tokens.Quote(separator)}, {counter.Style})",
            CounterItem { Style: "decimal" } counter => $"counter({counter.Name})",
            CounterItem counter => $"counter({counter.Name}, {counter.Style})",
            QuoteItem quote => $"{(quote.IsShown ? "" : "no-")}{(quote.Opens ? "open" : "close")}-quote",
            _ => "",
        };
}
