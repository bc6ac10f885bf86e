using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;

namespace FrameFarm.Html.Css.Properties.Shorthands;

/// <summary>The shorthands of fonts, white space and lists.</summary>
internal static class TextShorthands
{
    private static readonly (string Name, string Collapse, string Wrap)[] WhiteSpaces =
    [
        ("normal", "collapse", "wrap"),
        ("nowrap", "collapse", "nowrap"),
        ("pre", "preserve", "nowrap"),
        ("pre-wrap", "preserve", "wrap"),
        ("pre-line", "preserve-breaks", "wrap"),
        ("break-spaces", "break-spaces", "wrap"),
    ];

    /// <param name="longhands">
    /// Style, caps, weight, stretch, size, line height and family; then those that are only reset.
    /// </param>
    public static ValueList<CssToken>[]? Font(ValueReader reader, Longhand[] longhands)
    {
        if (
            reader.Keyword("caption", "icon", "menu", "message-box", "small-caption", "status-bar")
            is not null
        )
        {
            return Font(reader.Over(CssTokenizer.ReadOwn("16px Arial")), longhands);
        }

        var parts = new ValueList<CssToken>[longhands.Length];
        Grammar normal = each => each.Keyword("normal");
        var leading = CommonShorthands.Claim(
            reader,
            normal,
            normal,
            normal,
            normal,
            FontGrammar.Slant,
            each => each.Keyword("small-caps"),
            FontGrammar.Weight,
            FontGrammar.Widths.Read
        );
        leading?.AsSpan(^4..).CopyTo(parts);
        parts[4] = reader.Capture(FontGrammar.Size);
        var lacksLineHeight = reader.Take('/') && (parts[5] = reader.Capture(FontGrammar.LineHeight)).IsEmpty;
        parts[6] = reader.TakeRest();
        return parts[4].IsEmpty || lacksLineHeight || parts[6].IsEmpty ? null : parts;
    }

    public static string JoinFont(string[] values, Longhand[] longhands)
    {
        var leading = values[..4].Where((value, i) => value != longhands[i].Initial && value != "normal");
        return string.Join(
            ' ',
            [.. leading, values[5] == "normal" ? values[4] : $"{values[4]} / {values[5]}", values[6]]
        );
    }

    /// <summary>Each keyword belongs to one of the longhands, which may get several.</summary>
    public static ValueList<CssToken>[]? Variant(ValueReader reader, Longhand[] longhands)
    {
        var parts = new ValueList<CssToken>[longhands.Length];
        foreach (var token in reader.TakeRest())
        {
            var owner = Array.FindIndex(longhands, longhand =>
                reader.Over([token]).Whole(longhand.Kind.Read) is not null
            );
            if (owner < 0)
            {
                return null;
            }

            parts[owner] = [.. parts[owner], token];
        }

        return parts;
    }

    public static ValueList<CssToken>[]? Synthesis(ValueReader reader, Longhand[] longhands)
    {
        ValueList<string>? named = reader.Take("none")
            ? []
            : reader.Several<string>(each => each.Keyword("weight", "style", "small-caps"));
        return named is { } names
            ? [Switch(names.Contains("weight")), Switch(names.Contains("style"))]
            : null;

        static ValueList<CssToken> Switch(bool isOn) => [CssToken.Ident(isOn ? "auto" : "none")];
    }

    public static ValueList<CssToken>[]? WhiteSpace(ValueReader reader, Longhand[] longhands) =>
        reader.Keyword("normal", "pre", "pre-wrap", "pre-line") is { } name
        && Array.Find(WhiteSpaces, each => each.Name == name) is var found
            ?
            [
                [CssToken.Ident(found.Collapse)],
                [CssToken.Ident(found.Wrap)],
            ]
            : CommonShorthands.AnyOrder(reader, longhands);

    public static string JoinWhiteSpace(string[] values, Longhand[] longhands) =>
        Array.Find(WhiteSpaces, each => each.Collapse == values[0] && each.Wrap == values[1]).Name
        ?? string.Join(' ', values);

    /// <summary>A <c>none</c> is the type's unless the type is given too.</summary>
    public static ValueList<CssToken>[]? ListStyle(ValueReader reader, Longhand[] longhands)
    {
        var parts = CommonShorthands.AnyOrder(reader, longhands);
        return parts is [var position, [{ Name: "none" }] none, []] ? [position, none, none] : parts;
    }
}
