using System.Globalization;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

/// <summary>The values of text properties that are more than one keyword.</summary>
internal static class TextGrammar
{
    private static readonly Keywords OverEdges = Keywords.InOrder(typeof(TextEdge), "text cap ex");
    private static readonly Keywords UnderEdges = new(
        ("text", TextEdge.Text),
        ("alphabetic", TextEdge.Alphabetic)
    );

    /// <summary>https://drafts.csswg.org/css-text-4/#hyphenate-char-limits</summary>
    public static HyphenLimits? HyphenLimits(ValueReader reader) =>
        reader.Several<object>(each => each.Keyword("auto") ?? (object?)each.Integer(min: 1)) switch
        {
            [var word] => new(word as int?, null, null),
            [var word, var sides] => new(word as int?, sides as int?, sides as int?),
            [var word, var before, var after] => new(word as int?, before as int?, after as int?),
            _ => null,
        };

    /// <summary>https://drafts.csswg.org/css-inline-3/#text-box-edge</summary>
    public static object? Edges(ValueReader reader)
    {
        if (OverEdges.Read(reader) is not TextEdge over)
        {
            return reader.Keyword("auto");
        }

        if (UnderEdges.Read(reader) is TextEdge under)
        {
            return new TextEdges(over, under);
        }

        // Only "text" names both edges by itself.
        return over == TextEdge.Text ? default(TextEdges) : null;
    }

    public static string Write(TextEdges edges) =>
        edges == default ? "text" : $"{OverEdges.NameOf(edges.Over)} {UnderEdges.NameOf(edges.Under)}";

    public static string Write(HyphenLimits limits)
    {
        int?[] counts = limits switch
        {
            { Before: null, After: null } => [limits.Word],
            _ when limits.Before == limits.After => [limits.Word, limits.Before],
            _ => [limits.Word, limits.Before, limits.After],
        };
        return string.Join(
            ' ',
            counts.Select(count => count?.ToString(CultureInfo.InvariantCulture) ?? "auto")
        );
    }
}
