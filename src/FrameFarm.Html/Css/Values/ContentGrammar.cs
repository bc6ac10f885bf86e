using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Values;

/// <summary>A piece of a pseudo-element's <c>content</c>.</summary>
internal abstract record ContentItem;

internal sealed record TextItem(string Text) : ContentItem;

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
        return !reader.Take('/') || reader.Several<ContentItem>(Item) is not null ? items : null;
    }

    public static object? Counters(ValueReader reader, int byDefault) =>
        reader.Keyword("none")
        ?? (object?)
            reader.Several<CounterChange>(each =>
                each.CustomIdent("none") is { } name
                    ? new CounterChange(name, each.Integer() ?? byDefault)
                    : null
            );

    public static object? Quotes(ValueReader reader) =>
        reader.Keyword("auto", "none")
        ?? (
            reader.Several<string>(each => each.String()) is { } marks && marks.Count % 2 == 0
                ? (object)marks
                : null
        );

    /// <summary>The name of a counter style. One that is not known counts in decimal.</summary>
    public static string? CounterStyle(ValueReader reader) =>
        reader.CustomIdent()?.ToLowerInvariant() switch
        {
            null => null,
            var name => CounterStyles.Has(name)
                ? name
                : reader.Unsupported($"the counter style '{name}'", "decimal"),
        };

    private static object? Item(ValueReader reader)
    {
        if (reader.Keyword("open-quote", "close-quote", "no-open-quote", "no-close-quote") is { } quote)
        {
            return new QuoteItem(quote.Contains("open", StringComparison.Ordinal), IsShown: quote[0] != 'n');
        }

        return reader.String() is { } text ? new TextItem(text)
            : reader.Function(Call) is { } call ? call
            : reader.Next?.Kind != CssTokenKind.Ident && reader.ImageOrNone() is not null
                ? reader.Unsupported("an image", new TextItem(""))
            : null;
    }

    private static ContentItem? Call(string function, ValueReader reader)
    {
        if (function is not ("attr" or "counter" or "counters") || reader.CustomIdent() is not { } name)
        {
            return null;
        }

        if (function == "attr")
        {
            return (reader.Take(',') ? reader.String() : "") is { } fallback
                ? new AttributeItem(name, fallback)
                : null;
        }

        var separator = function == "counters" && reader.Take(',') ? reader.String() : null;
        var style = reader.Take(',') ? CounterStyle(reader) : "decimal";
        return style is null || (function == "counters" && separator is null)
            ? null
            : new CounterItem(name, style, separator);
    }
}
