using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

/// <summary>A piece of a pseudo-element's <c>content</c>.</summary>
internal abstract record ContentItem;

internal record TextItem(string Text) : ContentItem;

/// <summary>In the text it leaves a mark, where layout puts the image.</summary>
internal sealed record ImageItem(CssImage Image) : TextItem(BoxStyle.ImageMark);

internal sealed record AttributeItem(string Name, string Fallback) : ContentItem;

/// <param name="Separator">Set by <c>counters()</c>, which shows the nested counters too.</param>
internal sealed record CounterItem(string Name, string Style, string? Separator) : ContentItem;

internal sealed record QuoteItem(bool Opens, bool IsShown) : ContentItem;

internal sealed record CounterChange(string Name, int Amount);

/// <summary>Generated content and counters.</summary>
internal static class ContentGrammar
{
    public static object? Content(ValueReader reader)
    {
        if (reader.Keyword("normal", "none") is { } keyword)
        {
            return keyword;
        }

        var items = reader.Several<ContentItem>(Item);

        // A slash brings in alternative text for speech, which is checked and then dropped.
        if (reader.Take('/') && reader.Several<ContentItem>(Item) is null)
        {
            return null;
        }

        return items;
    }

    /// <param name="byDefault">The amount for a counter that is named without one.</param>
    public static object? Counters(ValueReader reader, int byDefault)
    {
        if (reader.Take("none"))
        {
            return "none";
        }

        return reader.Several<CounterChange>(each => Change(each, byDefault));
    }

    public static object? Quotes(ValueReader reader)
    {
        if (reader.Keyword("auto", "none") is { } keyword)
        {
            return keyword;
        }

        // Each level of quotation has an opening and a closing mark.
        var marks = reader.Several<string>(each => each.String());
        return marks?.Count % 2 == 0 ? marks : null;
    }

    /// <summary>The name of a counter style. One that is not known counts in decimal.</summary>
    public static string? CounterStyle(ValueReader reader)
    {
        var name = reader.CustomIdent()?.ToLowerInvariant();
        if (name is null || CounterStyles.Has(name))
        {
            return name;
        }

        return reader.Unsupported($"the counter style '{name}'", "decimal");
    }

    private static CounterChange? Change(ValueReader reader, int byDefault) =>
        reader.CustomIdent("none") is { } name ? new(name, reader.Integer() ?? byDefault) : null;

    private static object? Item(ValueReader reader)
    {
        if (reader.Keyword("open-quote", "close-quote", "no-open-quote", "no-close-quote") is { } quote)
        {
            var opens = quote is "open-quote" or "no-open-quote";
            return new QuoteItem(opens, IsShown: quote is "open-quote" or "close-quote");
        }

        if (reader.String() is { } text)
        {
            return new TextItem(text);
        }

        if (reader.Function(Call) is { } call)
        {
            return call;
        }

        // A keyword is ruled out first, or "none" would pass for an image.
        return (reader.Next?.Kind == CssTokenKind.Ident ? null : reader.ImageOrNone()) switch
        {
            null => null,
            CssImage image => new ImageItem(image),
            _ => new TextItem(""),
        };
    }

    private static ContentItem? Call(string function, ValueReader reader)
    {
        if (function is not ("attr" or "counter" or "counters") || reader.CustomIdent() is not { } name)
        {
            return null;
        }

        if (function == "attr")
        {
            var fallback = reader.Take(',') ? reader.String() : "";
            return fallback is null ? null : new AttributeItem(name, fallback);
        }

        var separator = function == "counters" && reader.Take(',') ? reader.String() : null;
        var style = reader.Take(',') ? CounterStyle(reader) : "decimal";
        var lacksSeparator = function == "counters" && separator is null;
        return style is null || lacksSeparator ? null : new CounterItem(name, style, separator);
    }
}
